-- What the TAG service holds, as last seen, and which of our tags each entry leads to.
create table shared_tag (
	tenant_id text not null,
	id text not null,
	text text not null,
	name_key text collate "C" not null,
	description text not null,
	occ_lock bigint not null,
	is_gone boolean not null default false,
	tag_key int references tag (key),
	-- The text, description and is_gone that the catalogue has accounted for.
	settled jsonb,
	primary key (tenant_id, id)
);
create index shared_tag_name on shared_tag (tenant_id, name_key);
create index shared_tag_tag on shared_tag (tag_key);

-- Ids that a tag had before it took the service's.
create table tag_former_id (
	tenant_id text not null,
	id text not null,
	tag_key int not null references tag (key),
	primary key (tenant_id, id)
);

-- Names that an operation is writing to the service, so that a sync does not call them outside changes.
create table tag_intent (
	operation_key int not null references operation (key),
	name_key text collate "C" not null,
	primary key (name_key, operation_key)
);

create table tag_sync (
	tenant_id text primary key,
	due_at timestamptz not null,
	synced_at timestamptz,
	is_reachable boolean,
	error jsonb
);
