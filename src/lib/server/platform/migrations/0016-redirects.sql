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
create index redirect_by_set on redirect (seq);
create index redirect_by_target on redirect (to_key);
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
