alter table tag
	add parent_key int,
	add colour text,
	add is_pending boolean not null default false;
create index tag_parent on tag (parent_key) where parent_key is not null;
create index tag_retired on tag (tenant_id) where status = 'retired';

-- Decisions about the vocabulary as a whole: its policy, and which tags are not the same.
create table decision (
	tenant_id text not null,
	name text collate "C" not null,
	value jsonb not null,
	primary key (tenant_id, name)
);

create table decision_change (
	seq bigint not null,
	name text collate "C" not null,
	before jsonb,
	after jsonb,
	primary key (seq, name)
);
create index decision_change_by_name on decision_change (name, seq);
create trigger keep before update or delete or truncate on decision_change
	execute function keep_history();
