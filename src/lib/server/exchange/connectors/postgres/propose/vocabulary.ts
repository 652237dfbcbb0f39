import type { SourceMapping } from '$lib/contract/source-mapping';
import type { Column, Table } from '../schema/catalogue';
import { columnLike, snakeCase, tenantColumn, wordsOf } from '../schema/names';
import { tagScore } from '../schema/tag-words';

/** A mapping that the catalogue suggests. */
export interface Candidate {
	mapping: SourceMapping;
	/** The higher, the likelier it is to be the application's tags. */
	score: number;
}

const PERSON = /^(user|account|owner|author|creator|tagger|member|person|profile|by)$/;
const TITLES = [
	/^title$/,
	/^(name|subject|headline|(display|full)_name)$/,
	/_(title|name)$|^(label|caption|filename|username)$/,
	/^(summary|description|text|slug|content|body|url)$/
];
const TAG_NAMES = [
	/^(tag_?)?name$/,
	/^(tag|label|keyword|title|text|value|term|word|caption)$/,
	/_(name|title|text|label)$/,
	/^slug$/
];

export function namesPerson(name: string): boolean {
	return PERSON.test(wordsOf(snakeCase(name).replace(/_id$/, '')).at(-1) ?? '');
}

export function isNamedFor(links: Table, table: Table): boolean {
	const noun = wordsOf(table.name).at(-1)!;
	// Some run their words together, as in `entrytag`.
	const isJoined = (word: string): boolean =>
		(word.startsWith(noun) && tagScore(word.slice(noun.length)) > 0) ||
		(tagScore(noun) > 0 && word.endsWith(noun));
	return wordsOf(links.name).some((word) => word === noun || isJoined(word));
}

export function titleColumn(table: Table, except?: Column): Column | undefined {
	const rest = { ...table, columns: table.columns.filter((column) => column !== except) };
	return firstText(rest, TITLES);
}

export function tagNameColumn(table: Table): Column | undefined {
	const isUnique = ({ kind, name }: Column): boolean =>
		kind === 'text' && table.keys.some((key) => key.join() === name);
	// A name in JSON is found too, so that it is refused and the slug is not taken in its place.
	const named = TAG_NAMES.map((name) => columnLike(table, name, 'text', 'json')).find(Boolean);
	return named ?? table.columns.findLast(isUnique);
}

export function idColumn(table: Table): Column | undefined {
	const tenant = tenantColumn(table)?.name;
	const keys = table.keys.map((key) => key.filter((name) => name !== tenant));
	const [first, ...others] = keys.map((key) =>
		key.length === 1 ? table.columns.find(({ name }) => name === key[0]) : undefined
	);
	return first ?? columnLike(table, /^id$/) ?? others.find(Boolean);
}

export function placeOf({ schema, name }: Table): { schema: string; table: string } {
	return { schema, table: name };
}

export function itemsIn(table: Table, id: Column, tagsAt?: Column): SourceMapping['items'] {
	return {
		...placeOf(table),
		id: id.name,
		title: titleColumn(table, tagsAt)?.name ?? null,
		url: firstText(table, [/^url$/, /^(link|permalink|href|uri|(web|page)_url)$/])?.name ?? null
	};
}

function firstText(table: Table, names: RegExp[]): Column | undefined {
	return names.map((name) => columnLike(table, name, 'text')).find(Boolean);
}
