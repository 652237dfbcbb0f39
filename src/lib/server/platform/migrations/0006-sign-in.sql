-- Only the browser's cookie can find a row, by its hash, or open it.
create table sign_in (
	id text primary key,
	sealed text not null,
	expires_at timestamptz not null
);
create index sign_in_expiry on sign_in (expires_at);

create index operation_by_person on operation (tenant_id, created_by, created_at);

-- What was stored in local mode can pass to a tenant. Nothing else in a change set can change.
drop trigger keep on change_set;
create trigger keep before delete or truncate or update of seq, operation_key, committed_at
	on change_set execute function keep_history();
