-- A staged batch is read once, so compressing it only costs time.
alter table import_batch alter groups set storage external;

-- Every page asks for the few tags that have a colour.
create index tag_coloured on tag (tenant_id) where colour is not null;

-- Counting items reads this in place of the table, which is six times its size.
create index item_live on item (tenant_id, key) include (type) where not is_deleted;
