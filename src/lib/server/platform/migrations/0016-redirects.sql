-- The tags that a tag was split into, in order. A split of an unused tag leaves no other trace of them.
create table split (
	seq bigint not null,
	tag_key int not null,
	part_keys int[] not null,
	primary key (tag_key, seq)
);

-- These items were to have one tag, and were given the next one on its way instead. The change set
-- wishes for that only while every operation in `via` stands. The last of them made this step.
create table redirect (
	seq bigint not null,
	from_key int not null,
	to_key int not null,
	via int[] not null,
	-- Whether the items have the first tag too, as they do a retired one.
	keeps_from boolean not null,
	item_keys int[] not null
);
create index redirect_by_set on redirect (seq, to_key);
create index redirect_by_item on redirect using gin (item_keys);
create index redirect_by_cause on redirect using gin (via);

create trigger keep before update or delete or truncate on split execute function keep_history();
create trigger keep before update or delete or truncate on redirect execute function keep_history();

-- The parts of earlier splits: the tags that got the items, and those that the request's names led to.
insert into split
with recursive earlier as (
	select seq, tag_key, root.tenant_id, root.input -> 'into' as names
	from operation as root join change_set on change_set.root_key = root.key join tag_change using (seq)
	where root.kind = 'split_tag' and before ->> 'status' = 'active' and after ->> 'status' = 'retired'
), named (seq, tag_key, place, part_key, hops) as (
	select earlier.seq, earlier.tag_key, place, held.tag_key, 0
	from earlier
	cross join jsonb_array_elements_text(names) with ordinality as part (name, place)
	cross join lateral (
		select edit.tag_key from tag_change as edit join change_set using (seq)
		where tenant_id = earlier.tenant_id and edit.seq <= earlier.seq and after ->> 'status' in ('active', 'retired')
			and exists (
				select from jsonb_array_elements_text(after -> 'aliases' || (after -> 'text')) as held
				where lower(held) = lower(name))
		order by edit.seq desc limit 1
	) as held
	union all
	select named.seq, named.tag_key, place, successor_key, hops + 1
	from named cross join lateral (
		select (after ->> 'successor_key')::int as successor_key from tag_change as edit
		where edit.tag_key = part_key and edit.seq <= named.seq order by edit.seq desc limit 1
	) as state
	where successor_key is not null and hops < 100
), found as (
	(select distinct on (seq, place) seq, tag_key, part_key, place from named order by seq, place, hops desc)
	union all
	select seq, tag_key, to_key, null from earlier join replacement using (seq)
	union all
	select seq, earlier.tag_key, created.tag_key, null from earlier join tag_change as created using (seq)
	where before is null
)
select seq, tag_key, array_agg(part_key order by place, part_key)
from (select seq, tag_key, part_key, min(place) as place from found group by 1, 2, 3) as parts
group by seq, tag_key;

-- An import from before schema 11 did not log what it found already there. It now claims every link
-- and item that it may have found, so that undoing an earlier change leaves them.
create temporary table maybe_named on commit drop as
select root.key as root_key, seq, item_key
from unlogged_import join operation as root on root.key = unlogged_import.root_key
cross join unnest(coalesce(item_keys, array(select key from item where tenant_id = root.tenant_id))) as item_key
where not is_reverted and seq >= stands_from;
analyze maybe_named;

-- Naming the import as delayed_key keeps a redo from repeating the claim, which is only a precaution.
insert into link_claim (seq, root_key, tag_key, is_given, item_keys, delayed_key)
select named.seq, named.root_key, tag_key, true, array_agg(item_key), named.root_key
from maybe_named as named join (
	select tag_key, item_key, effect, operation_key, seq,
		lead(seq) over (link order by seq) as next_seq,
		max(seq) filter (where effect = 'removed' and not root.is_reverted and seq >= root.stands_from) over link as removed_at
	from link_change join change_set using (seq) left join operation as root on root.key = change_set.root_key,
		unnest(item_keys) as item_key
	where effect in ('added', 'removed') and change_set.tenant_id in (
		select tenant_id from unlogged_import join operation on operation.key = unlogged_import.root_key)
	window link as (partition by tag_key, item_key)
) as change using (item_key)
where effect = 'added' and operation_key <> named.root_key
	and change.seq <= named.seq and coalesce(next_seq > named.seq, true)
	-- What an undo has already taken off is not to come back.
	and (removed_at > named.seq or exists (
		select from item__tag as link where link.item_key = change.item_key and link.tag_key = change.tag_key))
group by named.seq, named.root_key, tag_key;

insert into confirmation (seq, root_key, subject, fields, keys)
select named.seq, named.root_key, 'item', '{}', array_agg(item_key order by item_key)
from maybe_named as named join item on item.key = item_key
where (
		select after ->> 'is_deleted' = 'false' and operation_key <> named.root_key
		from item_change as edit join change_set using (seq)
		where edit.item_key = named.item_key and seq <= named.seq order by seq desc limit 1)
	and (not is_deleted or exists (
		select from item_change as edit join change_set using (seq) join operation as root on root.key = change_set.root_key
		where edit.item_key = named.item_key and seq > named.seq and after ->> 'is_deleted' = 'true'
			and not is_reverted and seq >= stands_from))
group by named.seq, named.root_key;

drop table maybe_named;
drop table unlogged_import;

alter table item_skip disable trigger keep;
with doubted as (delete from item_skip where reason = 'maybe_wanted' returning seq, item_keys)
insert into item_skip (seq, reason, item_keys) select seq, 'wanted_since', item_keys from doubted
on conflict (seq, reason) do update
	set item_keys = array(select unnest(item_skip.item_keys) union select unnest(excluded.item_keys));
alter table item_skip enable trigger keep;

-- These rows changed no link, and were no one's wish.
alter table link_change disable trigger keep;
delete from link_change where effect = 'released';
alter table link_change enable trigger keep,
	drop constraint link_change_effect_check,
	add constraint link_change_effect_check check (effect in ('added', 'removed', 'confirmed', 'relabelled'));
