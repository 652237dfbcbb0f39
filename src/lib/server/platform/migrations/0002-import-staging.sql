-- A checked file, cut into the batches that an import commits. The rows go when the import ends.
create table import_batch (
	stage_id uuid not null,
	-- How many of the file's items or tags are done once this batch is.
	done int not null,
	tenant_id text not null,
	created_at timestamptz not null default clock_timestamp(),
	-- For each item or tag, the rows that name it.
	groups json not null,
	primary key (stage_id, done)
);
