import type { ImportLayout } from '$lib/contract/import';
import { headerWords } from '../../../formats/headers';
import { LINK_COLUMN } from '../../../formats/table';

const ID_WORD = /(^| )(id|key|handle)$/;

/**
 * What else an importer may know an item by: its URL, or `Issue key` beside `Issue id`. Without it,
 * the importer would reject the row, or make a second item.
 */
export function otherIdColumns(
	{ ref, type, title, url, tags }: ImportLayout,
	columns: string[]
): string[] {
	const subjectOf = (name = ''): string | undefined =>
		ID_WORD.test(headerWords(name)) ? headerWords(name).replace(ID_WORD, '') : undefined;
	const subject = subjectOf(ref);
	return columns
		.filter((name) => ![ref, type, title, LINK_COLUMN, ...tags].includes(name))
		.filter((name) => name === url || (subject !== undefined && subjectOf(name) === subject));
}

/** The columns of a file of the changed items alone. */
export function columnsToExcerpt(
	layout: ImportLayout,
	columns: string[],
	companions: string[]
): string[] {
	// With no header, a column is known only by its position.
	if (layout.format === 'csv' && layout.header === 0) return columns;
	const { ref, type, title, tags } = layout;
	const wanted = [ref, type, title, ...tags, ...companions, ...otherIdColumns(layout, columns)];
	return columns.filter((name) => wanted.includes(name));
}
