import { sql } from 'kysely';
import { mismatch } from '../connection/failures';
import type { Session } from '../connection/session';
import type { Column } from './catalogue';
import { field, from, inScope } from './fragments';
import { snakeCase } from './names';
import type { ColumnPlan, Items, Part } from './plan';
import { SURELY_TAGS, tagScore } from './tag-words';

// A push rewrites the names of tags, so they must be plain text, and must not be anything else.

const SAMPLE_SIZE = 200;
const JSON_OBJECT = /^\s*\{\s*"[^"]*"\s*:/;
/** Median lengths in characters. Most tags are shorter than a phrase, and hardly any is a sentence. */
const PHRASE = 16;
const SENTENCE = 35;

export async function requireTagNames(
	session: Session,
	items: Items,
	part: Part,
	column: Column
): Promise<void> {
	const name = `${part.table.label}.${column.name}`;
	const names = await sampleOf(session, part, column);
	const objects = names.filter((each) => JSON_OBJECT.test(each));
	if (column.kind === 'json' || objects.length > names.length / 2) {
		throw mismatch(
			`The tags’ names in ${name} are JSON, such as one name for each language. Tagwright can only work with names that are plain text.`
		);
	}
	if (column.kind !== 'text') {
		throw mismatch(
			`The column ${name} is not text. Choose the column that holds the tags’ names. Names that are kept in another table, such as translations, are not supported.`
		);
	}
	if (await looksLikeTitles(session, items, part, names)) {
		throw mismatch(
			`The values of ${name} look like titles, not tags, and a push would rewrite them. Check that the items and the tags are not swapped.`
		);
	}
}

export function requireNotTitle({ items, column }: ColumnPlan): void {
	if (column !== items.title && !/^(title|headline)$/.test(snakeCase(column.name))) return;
	throw mismatch(
		`The column ${items.table.label}.${column.name} holds the items’ titles, and a push would rewrite them. Choose the column that holds their tags.`
	);
}

async function looksLikeTitles(
	session: Session,
	items: Items,
	{ table }: Part,
	names: string[]
): Promise<boolean> {
	const [ofItems, ofTags] = [tagScore(items.table.name), tagScore(table.name)];
	if (ofItems === SURELY_TAGS && ofTags < SURELY_TAGS) return true;
	// Subject headings can be long too, so a table that is called tags is believed.
	if (ofTags > ofItems || ofTags === SURELY_TAGS) return false;
	const length = medianLength(names);
	if (length >= SENTENCE) return true;
	const titles = items.title ? await sampleOf(session, items, items.title) : [];
	const isLonger = titles.length > 0 && length > 2 * medianLength(titles);
	return isLonger && (length >= PHRASE || ofItems > ofTags);
}

async function sampleOf(session: Session, part: Part, column: Column): Promise<string[]> {
	const value = field(part, column);
	const rows = await session.select<{ text: string }>(
		part.table,
		sql`select left(${value}::text, 200) as text from ${from(part)}
			where ${inScope(part)} and ${value}::text <> '' limit ${SAMPLE_SIZE}`
	);
	return rows.map(({ text }) => text);
}

function medianLength(texts: string[]): number {
	return texts.map(({ length }) => length).sort((a, b) => a - b)[texts.length >> 1] ?? 0;
}
