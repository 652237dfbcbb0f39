import type { SourceMapping } from '$lib/contract/source-mapping';
import type { Column, Table } from '../schema/catalogue';
import { columnLike, plain, tenantColumn, wordsOf } from '../schema/names';

/** A mapping that the catalogue suggests. */
export interface Candidate {
	mapping: SourceMapping;
	/** The higher, the likelier it is to be the application's tags. */
	score: number;
}

const TAG_WORDS: [word: RegExp, score: number][] = [
	[/^(tag|hashtag|tagging|taggable|tagged)$/, 100],
	[/^(label|keyword)$/, 80],
	[/^(category|topic|term|genre|subject|theme|skill|interest)$/, 60]
];
/** As in `tag_option`, the table of the tags that may be chosen. */
const LIST_OF = /^(option|definition|def|master|vocabulary|dictionary|name|value)$/;
const PERSON = /^(user|account|owner|author|creator|tagger|member|person|profile|by)$/;
const TITLES = [
	/^title$/,
	/^(name|subject|headline|(display|full)_name)$/,
	/_(title|name)$|^(label|caption|filename|username)$/,
	/^(summary|description|text|slug|content|body|url)$/
];
const TAG_NAMES = [
	/^(tag_?)?name$/,
	/^(tag|label|keyword|title|text|value|term|word)$/,
	/_(name|title|text|label)$/,
	/^slug$/
];

/** How much a name sounds like tags, by its last word. */
export function tagScore(name: string): number {
	const word = wordsOf(name).findLast((each) => !LIST_OF.test(each)) ?? '';
	return TAG_WORDS.find(([pattern]) => pattern.test(word))?.[1] ?? 0;
}

export function anyWordScore(name: string): number {
	return Math.max(...wordsOf(name).map(tagScore));
}

export function namesPerson(name: string): boolean {
	return PERSON.test(wordsOf(plain(name).replace(/_id$/, '')).at(-1) ?? '');
}

export function isNamedFor(links: Table, table: Table): boolean {
	return wordsOf(links.name).includes(wordsOf(table.name).at(-1)!);
}

export function titleColumn(table: Table, except?: Column): Column | undefined {
	const rest = { ...table, columns: table.columns.filter((column) => column !== except) };
	return firstText(rest, TITLES);
}

export function tagNameColumn(table: Table): Column | undefined {
	const isUnique = ({ kind, name }: Column): boolean =>
		kind === 'text' && table.keys.some((key) => key.join() === name);
	return firstText(table, TAG_NAMES) ?? table.columns.findLast(isUnique);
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
