-- An invited person or an API key. A row outlives its removal, so that its queued work can be refused.
create table account (
	id uuid primary key default gen_random_uuid(),
	tenant_id text not null,
	kind text not null check (kind in ('person', 'key')),
	name text not null,
	role text not null check (role in ('administrator', 'editor', 'support')),
	created_at timestamptz not null default now(),
	created_by text not null,
	created_by_name text not null,
	expires_at timestamptz,
	used_at timestamptz,
	ended_at timestamptz
);
create index account_by_tenant on account (tenant_id, kind);

-- The hash of each secret that lets an account in. Backups leave this table out.
create table credential (
	hash text primary key,
	account_id uuid not null references account,
	kind text not null check (kind in ('link', 'sign-in', 'key')),
	created_by text not null,
	expires_at timestamptz not null,
	used_at timestamptz not null default now(),
	ended_at timestamptz,
	ended_because text
);
create index credential_by_account on credential (account_id);
