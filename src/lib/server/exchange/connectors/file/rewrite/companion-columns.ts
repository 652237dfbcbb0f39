import type { ImportLayout } from '$lib/contract/import';
import { headerWords } from '../../../formats/headers';

/** What may end the header of a column of names, as in `labels/0/name` or `tag_list`. */
const OF_NAMES = /^(name|title|text|value|list|string)$/;
/** Without a number, only these are surely about the tag. `tag_count` is about the item. */
const OF_THE_TAG = /^(id|uuid|guid|gid|slug|url|uri|key|colou?r|description)$/;

/** A tag column, with the columns that say more about its tags. */
export interface CompanionColumns {
	/** The same for all tag columns of one list. */
	list: string;
	isNumbered: boolean;
	/** Each companion's header, by its field: "id" for `labels/0/id`, `Label ID 2` or `idLabels`. */
	fields: Map<string, string>;
}

/** One for each tag column. */
export function companionColumns(layout: ImportLayout, columns: string[]): CompanionColumns[] {
	const mapped = [layout.ref, layout.type, layout.title, layout.url, ...layout.tags];
	const others = columns.filter((name) => !mapped.includes(name)).map(parseHeader);
	return layout.tags.map(parseHeader).map(({ words, number }) => {
		const hasEnding = words.length > 1 && OF_NAMES.test(words.at(-1) ?? '');
		const list = (hasEnding ? words.slice(0, -1) : words).join(' ');
		const related = others.flatMap((other) => {
			const field = fieldOf(other.words.join(' '), list);
			return field ? [{ ...other, field }] : [];
		});
		// Of repeated headers, the first has no number.
		const repeated = related.filter((other) => other.number === '2').map(({ field }) => field);
		const own = related
			.filter((other) => other.number === number)
			.filter(({ field }) => number || OF_THE_TAG.test(field) || repeated.includes(field));
		const fields = new Map(own.map(({ field, header }) => [field, header]));
		return { list, isNumbered: number !== undefined, fields };
	});
}

/** The words are in the singular, and without the first number. */
function parseHeader(header: string): { header: string; words: string[]; number?: string } {
	const parts = [...(headerWords(header).match(/\d+|[^\d ]+/g) ?? [])];
	const at = parts.findIndex((part) => /^\d/.test(part));
	const words = parts
		.filter((_, index) => index !== at)
		.map((word) => word.replace(/ies$/, 'y').replace(/(?<=.)s$/, ''));
	return { header, words, number: parts[at] };
}

function fieldOf(words: string, list: string): string | undefined {
	if (words.startsWith(`${list} `)) return words.slice(list.length + 1);
	return words === `id ${list}` ? 'id' : undefined;
}
