create table replay_setting (
	tenant_id text primary key,
	max_active_sessions int not null,
	max_playback_range int not null,
	earliest_valid_timestamp timestamptz not null
);

create table replay_session (
	id uuid primary key default gen_random_uuid(),
	tenant_id text not null,
	created_at timestamptz not null default now(),
	updated_at timestamptz not null default now(),
	created_by text not null,
	updated_by text not null,
	occ_lock int not null default 0,
	user_name text not null,
	status text not null default 'ACTIVE' check (status in ('ACTIVE', 'INACTIVE')),
	has_expired boolean not null default false,
	last_seen_at timestamptz not null default now()
);
create index replay_session_user on replay_session (tenant_id, created_by, created_at);
create unique index replay_session_active on replay_session (tenant_id, created_by)
	where status = 'ACTIVE';
create trigger stamp before update of occ_lock on replay_session
	for each row execute function stamp_update();
