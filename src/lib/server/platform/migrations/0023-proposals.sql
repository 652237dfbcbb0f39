-- What became of a proposal is a decision, so that an undo opens it again.
create table proposal (
	id uuid primary key default gen_random_uuid(),
	tenant_id text not null,
	title text not null,
	reason text,
	steps jsonb not null,
	-- Lists show these two without reading thousands of steps.
	step_count int not null,
	first_steps jsonb not null,
	created_at timestamptz not null default now(),
	updated_at timestamptz not null default now(),
	created_by text not null,
	created_by_name text not null,
	updated_by text not null,
	occ_lock int not null default 0
);

create index proposal_by_age on proposal (tenant_id, created_at);
