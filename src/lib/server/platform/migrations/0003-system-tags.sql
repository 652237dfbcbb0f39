alter table tag add toggle_role text not null default 'editor'
	check (toggle_role in ('editor', 'administrator'));
update tag set toggle_role = 'administrator' where is_builtin and text = '$locked';
create index tag_system on tag (tenant_id) where is_system;
