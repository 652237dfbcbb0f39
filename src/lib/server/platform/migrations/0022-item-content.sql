alter table item add description text, add image_url text;

-- The words of each description, as `markedWords` writes them. A search reads them all, so they are
-- kept apart from the rest of the item, and are never compressed.
create table item_words (
	item_key int primary key,
	words text collate "C" not null
);
alter table item_words alter words set storage external;

-- A push rewrites these rows, so they hold only a digest of the description.
alter table source_item add description text, add image_url text;

alter table saved_view add layout text not null default 'list';
