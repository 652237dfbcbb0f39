-- What kind of work an operation's changes are, which decides whether they are ever pushed.
alter table operation add origin text;
alter table operation disable trigger stamp;
update operation set origin = case
	when kind in ('save_item', 'tag_items', 'add_tags', 'delete_items') then 'edit'
	when kind in ('undo', 'undo_many') then 'undo'
	when kind = 'rewind' then 'restore'
	when kind = 'pull_source' then 'pull'
	when kind = 'import' then 'import'
	else 'curation' end;
alter table operation enable trigger stamp;
alter table operation alter origin set not null;

-- The source's own tags, and the tag that each stands for here.
create table source_tag (
	source_key int not null,
	id text collate "C" not null,
	name text,
	tag int,
	text text,
	sent text,
	is_renamed boolean,
	version int,
	pushed json,
	primary key (source_key, id)
);
create index source_tag_by_tag on source_tag (tag);

-- A rename that a pull has followed is no longer waiting to be.
insert into source_tag
select source_key, id, name, tag, case when not is_followed then text end, sent,
	case when renamed_at is not null and not is_followed then true end, version,
	case when was_taken_off then '{"tookOff": true}'::json end
from source_term as term, lateral (
	select renamed_at is not null and exists (
		select from tag_change join change_set using (seq) join operation on operation.key = change_set.root_key
		where tag_key = term.tag and seq > renamed_at and kind = 'pull_source' and after ->> 'text' = term.name
	) as is_followed
) as rename;
drop table source_term;

-- A link named the pulls that brought and dropped it. It now says whether a push put it there or took it off.
create temporary table pull_seq on commit drop as
select operation_key as key, min(seq) - 1 as seq from change_set
where operation_key in (select key from operation where kind = 'pull_source') group by operation_key;
create unique index on pull_seq (key);

create or replace function links_of(item int, entries json) returns json language sql stable as $$
	select coalesce(json_strip_nulls(json_agg(json_build_object(
		'id', entry -> 'id', 'version', entry -> 'version', 'tag', entry -> 'tag',
		'state', case when is_removed then 'removed' else entry ->> 'state' end,
		'heir', case when is_removed then entry -> 'heir' end,
		'isPushed', case when (is_removed or entry ->> 'state' is null) and (entry -> 'pull' is null or is_heir) then true end,
		'seq', case when entry ->> 'state' = 'gone' and not is_removed then (entry ->> 'seq')::bigint
			else (select seq from pull_seq where key = (entry ->> 'pull')::int) end
	) order by position)), '[]')
	from json_array_elements(entries) with ordinality as listed (entry, position), lateral (
		select entry ->> 'state' = 'gone' and (entry -> 'pull' is not null or entry -> 'drop' is null)
				and not exists (select from json_array_elements(entries) as heir
					where heir ->> 'id' = entry ->> 'heir' and heir ->> 'state' = 'gone'
						and heir -> 'drop' is not null and heir -> 'pull' is null) as is_removed,
			-- An heir carries the pull of what it replaced. If that pull gave its tag too, it is the source's own.
			exists (select from json_array_elements(entries) as other where other ->> 'heir' = entry ->> 'id'
				and (other ->> 'tag' = entry ->> 'tag' or not exists (
					select from link_change join change_set using (seq)
					where tag_key = (entry ->> 'tag')::int and operation_key = (entry ->> 'pull')::int
						and effect in ('added', 'confirmed') and item = any(item_keys)))) as is_heir
	) as facts
$$;

alter table source_item rename entries to links;
alter table source_item
	drop titled_by,
	-- The names in the change that was refused.
	add refused json,
	-- Its links' ids are those of a source that was removed, or mapped anew.
	add is_detached boolean not null default false;
alter table source_sent rename entries to links;
update source_item set links = links_of(item_key, links);
update source_sent set links = links_of(item_key, links);
drop function links_of;

-- Each update of a file source, with what to put in place when it is undone or, once it is, redone.
create table source_version (
	operation_key int primary key,
	source_key int not null references source (key) on delete cascade,
	is_applied boolean not null,
	file jsonb not null,
	item_count int not null
);
create table source_item_version (
	operation_key int not null references source_version on delete cascade,
	item_key int not null,
	-- A row of source_item, or null for an item that had none.
	snapshot json,
	primary key (operation_key, item_key)
);

alter table source add takes_over int not null default 0;
