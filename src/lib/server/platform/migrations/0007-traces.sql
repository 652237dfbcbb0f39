-- A trace has no tenant when its caller had not signed in.
create table trace (
	key bigint generated always as identity primary key,
	tenant_id text,
	correlation_id uuid not null,
	started_at timestamptz not null,
	person_id text,
	error_code text,
	bytes integer not null,
	entry jsonb not null
);
create index trace_correlation on trace (correlation_id);
create index trace_age on trace (started_at);
create index trace_size on trace (tenant_id, key) include (bytes);
create index trace_failures on trace (tenant_id, started_at) where error_code is not null;
