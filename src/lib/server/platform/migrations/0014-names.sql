-- Left empty, it has the search and sort keys of every row rebuilt once the migrations have run.
alter table tag add sort_key text collate "C" not null default '';
alter table item add sort_key text collate "C" not null default '';

-- A name without its invisible characters, if it has any. Names that were two stay two.
alter table tag_name add visible_key text collate "C";
create index tag_name_visible on tag_name (tenant_id, visible_key) where visible_key is not null;
