alter table item add description text, add image_url text;

-- The words of each description, as `splitWords` gives them. A search reads every row, so they are kept
-- apart from the rest of the item, uncompressed, and in the row wherever they fit. A `tsvector` is
-- searched by halves. An index would slow every import, and be of no help with a common word.
create table item_words (
	item_key int primary key,
	simple tsvector not null,
	others text collate "C" not null
) with (toast_tuple_target = 8160);
alter table item_words alter simple set storage external, alter others set storage external;

-- A push rewrites these rows, so they hold only a digest of the description.
alter table source_item add description text, add image_url text;

alter table saved_view add layout text not null default 'list';
