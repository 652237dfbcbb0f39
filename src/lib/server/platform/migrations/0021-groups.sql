-- The bits of `library/tags/group-flags.ts`. They are 0 for a tag that is not a group.
alter table tag add group_flags smallint not null default 0;
create index tag_group on tag (tenant_id) where group_flags > 0;

-- The address of the concept that a tag was imported from.
alter table tag add uri text;
create index tag_uri on tag using hash (uri) where uri is not null;
