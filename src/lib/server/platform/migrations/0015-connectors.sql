-- A connector declares its own settings, so a new kind of source needs no column.
alter table source
	drop constraint source_kind_check,
	add settings jsonb not null default '{}',
	add questions jsonb not null default '[]',
	-- Until then, the source has asked the running pull or push to wait.
	add waiting_until timestamptz;

alter table source disable trigger stamp;
update source set settings = jsonb_build_object('url', url) || case kind
	when 'postgres' then jsonb_build_object('mapping', mapping)
	else jsonb_build_object('user', user_name) end
where kind <> 'file';
alter table source enable trigger stamp;
alter table source drop url, drop user_name, drop mapping;

-- What a connector keeps between runs, such as the copies of rows that a push changed.
create table source_memory (
	source_key int not null references source (key) on delete cascade,
	name text collate "C" not null,
	value json not null,
	primary key (source_key, name)
);
