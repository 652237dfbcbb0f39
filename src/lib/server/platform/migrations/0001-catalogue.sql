create table module_info (
	id uuid primary key default gen_random_uuid(),
	created_at timestamptz not null default now(),
	updated_at timestamptz not null default now(),
	occ_lock int not null default 0,
	key text not null unique,
	value text,
	comment text
);

create table tenant (tenant_id text primary key);

create table tag (
	key serial primary key,
	-- Text, because the TAG service may mint it.
	id text not null default gen_random_uuid()::text,
	tenant_id text not null,
	created_at timestamptz not null default now(),
	updated_at timestamptz not null default now(),
	created_by text not null,
	updated_by text not null,
	occ_lock int not null default 0,
	text text not null,
	description text not null,
	status text not null check (status in ('active', 'retired', 'merged', 'removed')),
	aliases text[] not null,
	successor_key int,
	-- The name and then each alias, one to a line, without case or accents.
	search_text text collate "C" not null,
	is_system boolean not null,
	is_builtin boolean not null default false,
	-- Left unindexed, so that counting a link rewrites no index entry.
	usage_count int not null default 0 check (usage_count >= 0),
	last_used_at timestamptz,
	unique (tenant_id, id)
) with (fillfactor = 80);
create index tag_successor on tag (successor_key) where successor_key is not null;

-- Every name and alias of an active or retired tag: what keeps names unique.
create table tag_name (
	tenant_id text not null,
	name_key text collate "C" not null,
	tag_key int not null,
	primary key (tenant_id, name_key)
);
create index tag_name_tag on tag_name (tag_key);

create table item (
	key serial primary key,
	id uuid not null unique default gen_random_uuid(),
	tenant_id text not null,
	created_at timestamptz not null default now(),
	updated_at timestamptz not null default now(),
	created_by text not null,
	updated_by text not null,
	occ_lock int not null default 0,
	type text collate "C" not null,
	ref text collate "C" not null,
	title text not null,
	url text,
	is_deleted boolean not null,
	search_text text collate "C" not null,
	unique (tenant_id, ref, type)
);

create index item_deleted on item (key) where is_deleted;

-- No foreign keys here or in the change log: tag and item rows are never deleted, and a check per
-- link would cost more than writing the link.
create table item__tag (
	item_key int not null,
	tag_key int not null,
	primary key (item_key, tag_key)
);
create index item__tag_by_tag on item__tag (tag_key, item_key);

create table operation (
	key serial primary key,
	id uuid not null unique default gen_random_uuid(),
	tenant_id text not null,
	created_at timestamptz not null default now(),
	updated_at timestamptz not null default now(),
	created_by text not null,
	updated_by text not null,
	occ_lock int not null default 0,
	kind text not null,
	status text not null default 'queued'
		check (status in ('queued', 'running', 'done', 'failed', 'cancelled')),
	input jsonb not null,
	summary text not null,
	reason text,
	created_by_name text not null,
	roles text[] not null,
	correlation_id uuid not null,
	idempotency_key text,
	attempts int not null default 0,
	progress_done int not null default 0,
	progress_total int not null default 0,
	cancel_requested boolean not null default false,
	finished_at timestamptz,
	result jsonb,
	error jsonb,
	error_status int,
	undoes uuid references operation (id),
	undone_by uuid references operation (id),
	-- For an undo or a redo, the operation at the start of that chain.
	root_key int references operation (key),
	-- Whether this operation's work is taken back now, after any undos and redos.
	is_reverted boolean not null default false
);
create index operation_history on operation (tenant_id, key);
create index operation_correlation on operation (correlation_id);
create index operation_unfinished on operation (key) where status in ('queued', 'running');
create unique index operation_idempotency on operation (tenant_id, created_by, idempotency_key)
	where idempotency_key is not null;

-- The change log. Within a tenant, seq and committed_at both follow the order of commits.
create table change_set (
	seq bigserial primary key,
	tenant_id text not null,
	operation_key int not null references operation (key),
	committed_at timestamptz not null
);
create index change_set_order on change_set (tenant_id, seq);
create index change_set_time on change_set (tenant_id, committed_at);
create index change_set_operation on change_set (operation_key);

create table tag_change (
	seq bigint not null,
	tag_key int not null,
	before jsonb,
	after jsonb not null,
	primary key (seq, tag_key)
);
create index tag_change_by_tag on tag_change (tag_key, seq);

create table item_change (
	seq bigint not null,
	item_key int not null,
	before jsonb,
	after jsonb not null,
	primary key (seq, item_key)
);
create index item_change_by_item on item_change (item_key, seq);

create table link_change (
	seq bigint not null,
	tag_key int not null,
	effect text not null check (effect in ('added', 'removed', 'confirmed', 'released', 'relabelled')),
	item_keys int[] not null,
	usage_after int not null,
	primary key (seq, tag_key, effect)
);
create index link_change_by_tag on link_change (tag_key, seq);
create index link_change_by_item on link_change using gin (item_keys);

create table item_skip (
	seq bigint not null,
	reason text not null,
	item_keys int[] not null,
	primary key (seq, reason)
);

create function stamp_update() returns trigger language plpgsql as $$
begin
	new.updated_at = now();
	return new;
end $$;

create trigger stamp before update on module_info for each row execute function stamp_update();
create trigger stamp before update on operation for each row execute function stamp_update();
create trigger stamp before update of occ_lock on tag for each row execute function stamp_update();
create trigger stamp before update of occ_lock on item for each row execute function stamp_update();

create function keep_history() returns trigger language plpgsql as $$
begin
	raise exception 'History is never edited or deleted';
end $$;

create trigger keep before delete or truncate
	or update of kind, input, reason, created_by, created_at, correlation_id
	on operation execute function keep_history();
create trigger keep before update or delete or truncate on change_set execute function keep_history();
create trigger keep before update or delete or truncate on tag_change execute function keep_history();
create trigger keep before update or delete or truncate on item_change execute function keep_history();
create trigger keep before update or delete or truncate on link_change execute function keep_history();
create trigger keep before update or delete or truncate on item_skip execute function keep_history();
