-- A tenant's operations, numbered in the order in which they ended. Older ones have no number.
alter table operation add end_number int;
create index operation_ends on operation (tenant_id, end_number) where end_number is not null;

-- The lock lasts until the commit, so whoever sees a number can see every lower one. A failure or
-- a cancel does not hold the tenant's lock, and neither keys nor times follow the order of commits.
create function number_end() returns trigger language plpgsql as $$
begin
	perform pg_advisory_xact_lock(hashtextextended(tg_table_schema || ':ends ' || new.tenant_id, 0));
	new.end_number = 1 + coalesce((
		select end_number from operation where tenant_id = new.tenant_id and end_number is not null
		order by end_number desc limit 1
	), 0);
	return new;
end $$;

create trigger number_end before update of status on operation for each row
	when (old.status in ('queued', 'running') and new.status not in ('queued', 'running'))
	execute function number_end();

create table saved_view (
	id uuid primary key default gen_random_uuid(),
	tenant_id text not null,
	person_id text not null,
	name text not null,
	name_key text collate "C" not null,
	list text not null check (list in ('items', 'tags')),
	-- Without its tags. Those are held by key in tag_keys, and read through any merges since.
	filter jsonb not null,
	tag_keys jsonb not null,
	sort text,
	constraint saved_view_name unique (tenant_id, person_id, name_key)
);
