create table source (
	key serial primary key,
	id uuid not null unique default gen_random_uuid(),
	tenant_id text not null,
	created_at timestamptz not null default now(),
	updated_at timestamptz not null default now(),
	created_by text not null,
	updated_by text not null,
	-- Also moves whenever the base does.
	occ_lock int not null default 0,
	name text not null,
	name_key text collate "C" not null,
	kind text not null check (kind in ('postgres', 'wordpress', 'file')),
	item_type text not null,
	url text,
	user_name text,
	mapping jsonb,
	has_password boolean not null default false,
	file jsonb,
	carries_system_tags boolean not null default false,
	pull_every_minutes int,
	due_at timestamptz not null default now(),
	item_count int not null default 0,
	checked_at timestamptz,
	-- Why the timer's last look failed.
	check_error jsonb,
	-- The pull or push that has the source to itself, until it ends.
	held_by int,
	-- The change log has been accounted for up to these.
	pulled_seq bigint not null default 0,
	pushed_seq bigint not null default 0,
	unique (tenant_id, name_key)
);
create trigger stamp before update on source for each row execute function stamp_update();

create index operation_by_source on operation ((input ->> 'source_id'), key)
	where kind in ('pull_source', 'push_source');
create index operation_rewinds on operation (tenant_id, key) where kind = 'rewind';

-- Encrypted, and a table of its own so that backups leave it out.
create table source_password (
	source_key int primary key references source (key) on delete cascade,
	sealed text not null
);

-- The base: each item as the source had it when they last met.
create table source_item (
	item_key int primary key,
	source_key int not null,
	title text,
	url text,
	-- The pull that last took the title or the URL.
	titled_by int,
	presence text not null,
	entries json not null,
	-- Whether a push must look at it, whatever the change log says.
	may_wait boolean not null,
	refusal text
) with (fillfactor = 80);
create index source_item_waiting on source_item (source_key) where may_wait;

-- The source's own tags, and the tag that each stands for here.
create table source_term (
	source_key int not null,
	id text collate "C" not null,
	name text,
	tag int,
	text text,
	sent text,
	renamed_at bigint,
	version int,
	was_taken_off boolean,
	primary key (source_key, id)
);
create index source_term_sent on source_term (source_key) where sent is not null;

-- An item's entries as they will be if a push arrives. It is written before the push is sent.
create table source_sent (
	item_key int not null,
	operation_key int not null,
	source_key int not null,
	entries json not null
);
create index source_sent_by_item on source_sent (item_key);

create table source_file (
	file_id uuid not null,
	position int not null,
	created_at timestamptz not null default clock_timestamp(),
	bytes bytea not null,
	primary key (file_id, position)
);
