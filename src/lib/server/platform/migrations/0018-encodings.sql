-- Encodings are no longer guessed, so a source's guess becomes its answer. A byte-order mark was no guess.
create function with_encoding(file jsonb) returns jsonb language sql as $$
	select case
		when file #>> '{layout,encoding}' <> 'utf-8' and not exists (
			select from source_file
			where file_id::text = file ->> 'id' and position = 0
				and substring(bytes for 2) in ('\xfffe', '\xfeff'))
		then jsonb_set(file, '{choices}',
			jsonb_build_object('encoding', file #> '{layout,encoding}') || (file -> 'choices'))
		else file
	end
$$;
update source set file = with_encoding(file) where file is not null;
update source_version set file = with_encoding(file);
drop function with_encoding;
