alter table operation
	-- After a redo, only the change sets from this one on say what the operation wants.
	add stands_from bigint not null default 0,
	add undo_role text,
	-- Where an operation that commits in parts has got to.
	add bookmark jsonb,
	-- The new tags that count towards an editor's limit.
	add limited_tags int not null default 0;

alter table change_set
	-- The operation whose wishes these are: its own, or the one redone. An undo has none.
	add root_key int references operation (key),
	-- The items that it speaks of lie between these two, and it has this many rows and links.
	add first_item int,
	add last_item int,
	add weight int;

-- What each undo did to each operation.
create table reversal (
	operation_key int not null references operation (key),
	root_key int not null references operation (key),
	is_redo boolean not null,
	primary key (operation_key, root_key)
);
create index reversal_by_root on reversal (root_key, operation_key);

-- On these items, one tag was given in place of another.
create table replacement (
	seq bigint not null,
	from_key int not null,
	to_key int not null,
	item_keys int[] not null
);
create index replacement_by_set on replacement (seq);

-- A wish about links that link_change does not show. Most are links that an undo left as they were,
-- and that now rest on the later operation that was the reason.
create table link_claim (
	seq bigint not null,
	root_key int not null,
	tag_key int not null,
	is_given boolean not null,
	item_keys int[] not null,
	-- The operation whose undo a lock or a limit held up. Its redo ends the claim.
	delayed_key int
);
create index link_claim_by_tag on link_claim (tag_key);
create index link_claim_by_root on link_claim (root_key);

-- The operation wanted these fields of these rows as it found them.
create table confirmation (
	seq bigint not null,
	root_key int not null,
	subject text not null check (subject in ('tag', 'item')),
	fields text[] not null,
	keys int[] not null
);
create index confirmation_by_root on confirmation (root_key);
create index confirmation_by_key on confirmation using gin (keys);

create table tag_skip (
	seq bigint not null,
	reason text not null,
	tag_keys int[] not null,
	primary key (seq, reason)
);

-- Imports made before confirmations were logged. With no item_keys, the file may have named any item.
create table unlogged_import (
	root_key int primary key,
	seq bigint not null,
	item_keys int[]
);

create index tag_change_by_former_parent on tag_change (((before ->> 'parent_key')::int))
	where before ->> 'parent_key' is not null;

create trigger keep before update or delete or truncate on replacement execute function keep_history();
create trigger keep before update or delete or truncate on link_claim execute function keep_history();
create trigger keep before update or delete or truncate on confirmation execute function keep_history();
create trigger keep before update or delete or truncate on tag_skip execute function keep_history();

-- The writer stamps the rows that it updates by the thousand, which spares a call for each.
drop trigger stamp on tag;
drop trigger stamp on item;
create trigger stamp before update of occ_lock on tag for each row
	when (new.updated_at = old.updated_at) execute function stamp_update();
create trigger stamp before update of occ_lock on item for each row
	when (new.updated_at = old.updated_at) execute function stamp_update();

-- Waits only briefly, so that the caller can give its connection back and look for a cancel.
create function lock_soon(id bigint) returns boolean language plpgsql set lock_timeout = '250ms' as $$
begin
	perform pg_advisory_xact_lock(id);
	return true;
exception when lock_not_available then
	return false;
end $$;

-- The rest works out, for the history so far, what is recorded from now on.

alter table operation disable trigger stamp;
update operation set
	undo_role = case
		when root.kind in ('sync_tags', 'publish_tags', 'delete_tag') then null
		when root.kind in ('save_item', 'tag_items', 'delete_items', 'import', 'create_tag', 'undo') then 'editor'
		else 'administrator' end,
	is_reverted = operation.is_reverted or (operation.kind = 'undo' and operation.undone_by is not null),
	bookmark = case when operation.status = 'running' and operation.kind = 'import'
		then jsonb_build_object('at', operation.progress_done) end
from operation as root where root.key = coalesce(operation.root_key, operation.key);
alter table operation enable trigger stamp;

insert into reversal
select key, root_key, row_number() over (partition by root_key order by key) % 2 = 0
from operation where root_key is not null;

-- Those redos left the first change sets standing, so only the latest one adds to them.
update change_set set root_key = case
		when operation.kind <> 'undo' then operation.key
		when operation.undone_by is null and reversal.is_redo then reversal.root_key end,
	(first_item, last_item, weight) = (
		select min(item), max(item), count(*) from (
			select unnest(item_keys) from link_change where seq = change_set.seq and effect <> 'relabelled'
			union all select item_key from item_change where seq = change_set.seq
			union all select null from tag_change where seq = change_set.seq
		) as touched (item))
from operation left join reversal on reversal.operation_key = operation.key
where operation.key = change_set.operation_key;

alter table change_set alter weight set not null;
create index change_set_root on change_set (root_key);

-- Each operation's place in the log, also if it changed nothing.
create temporary table placed on commit drop as
select key, tenant_id, kind, input, result, coalesce(
	(select max(seq) from change_set where operation_key = operation.key),
	(select seq from change_set where tenant_id = operation.tenant_id and committed_at <= finished_at
		order by committed_at desc limit 1),
	0) as seq
from operation where status in ('done', 'running') and kind in ('save_item', 'tag_items', 'import');

create or replace function had_name(tag int, at bigint, name text) returns boolean language sql stable as $$
	select exists (
		select from jsonb_array_elements_text(coalesce(
			(select after -> 'aliases' || (after -> 'text') from tag_change
				where tag_key = tag and seq <= at order by seq desc limit 1),
			(select jsonb_build_array(text) from tag as stored where key = $1)
		)) as held where lower(held) = lower(name))
$$;

insert into replacement
select edit.seq, edit.tag_key, (after ->> 'successor_key')::int, item_keys
from tag_change as edit
join change_set using (seq)
join link_change as link using (seq, tag_key)
where root_key is not null and after ->> 'successor_key' is not null
	and before ->> 'status' <> after ->> 'status' and effect in ('removed', 'relabelled');

insert into replacement
select distinct taken.seq, taken.tag_key, given.tag_key, taken.item_keys
from placed
cross join jsonb_to_recordset(input -> 'replace') as pair ("from" text, "to" text)
join change_set on root_key = placed.key
join link_change as taken on taken.seq = change_set.seq and taken.effect = 'removed'
join link_change as given on given.seq = change_set.seq and given.effect in ('added', 'confirmed')
where kind = 'tag_items' and had_name(taken.tag_key, placed.seq, pair."from")
	and had_name(given.tag_key, placed.seq, pair."to");

-- A save's request names every tag that it wanted.
create temporary table saved on commit drop as
select placed.key as root_key, seq, item.key as item_key, input -> 'tags' as names,
	result ->> 'items_skipped' = '0' as is_whole
from placed join item on item.id = (result ->> 'item_id')::uuid where kind = 'save_item';

insert into confirmation
select seq, root_key, 'item', '{is_deleted}', array[item_key] from saved
where not exists (select from item_change join change_set using (seq)
	where item_key = saved.item_key and operation_key = saved.root_key);

select gin_clean_pending_list('link_change_by_item');
insert into link_claim (seq, root_key, tag_key, is_given, item_keys)
select saved.seq, root_key, tag_key, true, array[item_key]
from saved cross join lateral (
	select distinct on (tag_key) tag_key, effect, operation_key
	from link_change join change_set using (seq)
	where item_keys @> array[item_key] and seq <= saved.seq and effect in ('added', 'removed')
	order by tag_key, seq desc
) as link
where is_whole and jsonb_typeof(names) = 'array' and effect = 'added' and operation_key <> root_key
	and exists (select from jsonb_array_elements_text(names) as name where had_name(tag_key, saved.seq, name));

-- Those undos could leave a link that no operation in force had asked for. It now rests on the one
-- that made its item, or else on the undo that left it.
create temporary table wish on commit drop as
select seq, tag_key, item_key, is_given, wished.root_key, operation_key, not is_reverted as stands,
	(select max(operation_key) from reversal where root_key = root.key) as undo_key
from (
	select seq, tag_key, item_keys, effect <> 'removed' as is_given, root_key, operation_key
	from link_change join change_set using (seq) where effect in ('added', 'confirmed', 'removed')
	union all select seq, tag_key, item_keys, true, root_key, root_key from link_claim
) as wished join operation as root on root.key = wished.root_key, unnest(item_keys) as item_key
where tag_key in (
	select tag_key from link_change join change_set using (seq) join reversal on reversal.root_key = change_set.root_key);
create index on wish (tag_key, item_key, seq);
analyze wish;

insert into link_claim (seq, root_key, tag_key, is_given, item_keys)
select seq, root_key, tag_key, true, array_agg(item_key) from (
	select seq, tag_key, item_key, coalesce(
		(select min(root.key) from item_change join change_set using (seq) join operation as root on root.key = change_set.root_key
			where item_key = unasked.item_key and not is_reverted),
		(select max(undo_key) from wish where tag_key = unasked.tag_key and item_key = unasked.item_key)) as root_key
	from (
		select (select max(seq) from change_set) as seq, tag_key, item_key
		from (
			select distinct on (tag_key, item_key) tag_key, item_key, is_given and stands as is_asked
			from wish order by tag_key, item_key, stands desc, seq desc
		) as last_wish join item__tag using (tag_key, item_key) where not is_asked
		union all
		select seq - 1, tag_key, item_key from wish as taking
		where stands and not is_given and not exists (
			select from wish where tag_key = taking.tag_key and item_key = taking.item_key and seq < taking.seq
				and is_given and (stands or undo_key > taking.operation_key))
	) as unasked
) as owned where root_key is not null group by seq, root_key, tag_key;

insert into unlogged_import
select key, seq, case when cardinality(touched) >= (input ->> 'total')::int then touched end
from placed cross join lateral (
	select array(
		select unnest(item_keys) from change_set join link_change using (seq) where operation_key = placed.key
		union select item_key from change_set join item_change using (seq) where operation_key = placed.key
	) as touched
) as items
where kind = 'import' and input ->> 'content' = 'items';

drop function had_name;
drop table placed, saved, wish;
