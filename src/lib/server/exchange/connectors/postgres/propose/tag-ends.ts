import { sql } from 'kysely';
import type { Session } from '../connection/session';
import type { Column, Table } from '../schema/catalogue';
import { from, isAnyOf } from '../schema/fragments';
import { columnLike, isReference, snakeCase } from '../schema/names';
import { anyWordScore, SURELY_TAGS, tagScore } from '../schema/tag-words';
import { someValues, tryProbe } from './probe';
import type { Reference } from './references';
import { isNamedFor, namesPerson, placeOf, tagNameColumn } from './vocabulary';

/** The column of a link table that may hold the tag, and what it holds. */
export interface TagEnd {
	column: Column;
	score: number;
	target?: Table;
	layout:
		| { layout: 'tag_ids' | 'names' }
		| { layout: 'tag_table'; table: { schema: string; table: string; id: string; name: string } };
}

/** The score of a table of pairs whose names say nothing of tags. */
export const UNLIKELY = 10;

/** The link table's likeliest tag column, if it has any. */
export async function findTagEnd(
	session: Session,
	links: Table,
	references: Reference[]
): Promise<TagEnd | undefined> {
	const ends: TagEnd[] = [];
	for (const reference of references) {
		const end = rowEnd(links, reference);
		if (end && (await refersToTarget(session, links, reference, end))) ends.push(end);
	}
	const ids = columnLike(links, /^tag_(id|uuid)$/, 'text', 'uuid');
	if (ids && !isReference(links, ids) && !ends.some(({ column }) => column === ids)) {
		ends.push({ column: ids, score: 100, layout: { layout: 'tag_ids' } });
	}
	const names = nameEnd(links);
	if (names && !ends.some(({ score }) => score >= tagScore(links.name) && score > UNLIKELY)) {
		ends.push(names);
	}
	// Of two that sound alike, a link table's name and columns usually give the tag last.
	return ends.reverse().sort((a, b) => b.score - a.score)[0];
}

function rowEnd(links: Table, { column, table, id, isDeclared }: Reference): TagEnd | undefined {
	// A tag table without names is still the tag end, so that the refusal can give that cause.
	const isTags = isDeclared && tagScore(table.name) === SURELY_TAGS && id.kind === 'integer';
	const name = tagNameColumn(table) ?? (isTags ? id : undefined);
	if (!name) return undefined;
	const byColumn = tagScore(snakeCase(column.name).replace(/_id$/, '')) - 5;
	// `post_tags` holds tags whatever its other end is called.
	const isOtherEnd = !isNamedFor(links, table) && !namesPerson(table.name);
	const byLinks = isOtherEnd && tagScore(links.name) === SURELY_TAGS ? 40 : 0;
	return {
		column,
		target: table,
		score: Math.max(tagScore(table.name), byColumn, byLinks, UNLIKELY),
		layout: { layout: 'tag_table', table: { ...placeOf(table), id: id.name, name: name.name } }
	};
}

function nameEnd(links: Table): TagEnd | undefined {
	const named = columnLike(links, /^(tag|hashtag|label|keyword)(_(name|text|value))?$/, 'text');
	const byTable = tagScore(links.name);
	const column = named ?? (byTable > 0 ? tagNameColumn({ ...links, keys: [] }) : undefined);
	if (!column || isReference(links, column)) return undefined;
	// Without the table's word for it, a `label` is just a row's caption.
	const score =
		byTable || (anyWordScore(column.name) === SURELY_TAGS ? 50 : anyWordScore(links.name));
	return score > 0 ? { column, score: score - 5, layout: { layout: 'names' } } : undefined;
}

/** A table called `tag` may be the TAG service's or another application's, whatever the link's name. */
async function refersToTarget(
	session: Session,
	links: Table,
	{ column, table, id, isDeclared }: Reference,
	{ score }: TagEnd
): Promise<boolean> {
	if (isDeclared) return true;
	const isNear = table.schema === links.schema;
	if (score === UNLIKELY || (isNear && column.kind === 'integer')) return isNear;
	if (columnLike(table, /^text$/) && columnLike(table, /^(occ_lock|description)$/)) return false;
	const values = await someValues(session, links, column);
	if (values.length === 0) return isNear && column.type === id.type && !links.name.includes('__');
	const target = { table, alias: 't' };
	const found = await tryProbe(session, () =>
		session.select(table, sql`select from ${from(target)} where ${isAnyOf(target, id, values)}`)
	);
	return (found?.length ?? 0) >= values.length / 2;
}
