-- The open duplicates at the first and the latest look of each day (UTC).
create table duplicate_count (
	tenant_id text not null,
	day date not null,
	first_count int not null,
	first_at timestamptz not null default now(),
	last_count int not null,
	last_at timestamptz not null default now(),
	primary key (tenant_id, day)
);

-- A mark stays on the tag that was marked, and is read through any merges since.
create table tag_mark (
	tenant_id text not null,
	person_id text not null,
	mark text not null check (mark in ('favourite', 'follow')),
	tag_key int not null,
	primary key (tenant_id, person_id, mark, tag_key)
);
