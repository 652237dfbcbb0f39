import type { Session } from '../connection/session';
import type { Table } from '../schema/catalogue';
import { snakeCase, positionColumn, wordsOf } from '../schema/names';
import { anyWordScore, SURELY_TAGS } from '../schema/tag-words';
import { contextColumn, polymorphicColumns, polymorphicEnds, type ItemEnd } from './polymorphic';
import { commonValues } from './probe';
import type { Reference, References } from './references';
import { findTagEnd, UNLIKELY, type TagEnd } from './tag-ends';
import { isNamedFor, itemsIn, namesPerson, placeOf, type Candidate } from './vocabulary';

const BOOKKEEPING = /^(id|uuid|tenant(_id)?|occ_lock|context)$|_(at|on|by|by_id)$/;

export async function linkCandidates(
	session: Session,
	references: References,
	links: Table
): Promise<Candidate[]> {
	const polymorphic = polymorphicColumns(links);
	const others = references
		.in(links)
		.filter(({ column }) => column !== polymorphic?.item && column !== polymorphic?.type)
		.filter(({ table }) => table !== links);
	if (!polymorphic && others.length === 0) return [];
	// An article with an author and a category also refers to two tables.
	const isPairs = otherColumnCount(links) <= (polymorphic ? 3 : 2);
	if (!isPairs && anyWordScore(links.name) === 0) return [];
	const tag = await findTagEnd(session, links, others);
	if (!tag || (tag.score === UNLIKELY && !isPairs)) return [];
	const ends = polymorphic
		? await polymorphicEnds(session, references, links, polymorphic)
		: await plainEnds(session, links, tag, others);
	return ends.map((end) => ({
		score: scoreOf(links, tag, end),
		mapping: {
			items: itemsIn(end.table, end.id),
			tags: {
				...tag.layout,
				links: { ...placeOf(links), item: end.column.name, tag: tag.column.name, fixed: end.fixed }
			}
		}
	}));
}

function otherColumnCount(links: Table): number {
	const position = positionColumn(links);
	return links.columns.filter(
		(column) =>
			column !== position && column.kind !== 'time' && !BOOKKEEPING.test(snakeCase(column.name))
	).length;
}

async function plainEnds(
	session: Session,
	links: Table,
	tag: TagEnd,
	references: Reference[]
): Promise<ItemEnd[]> {
	const likelihood = ({ table, column }: Reference): number =>
		Number(isNamedFor(links, table)) * 2 + Number(!namesPerson(column.name));
	const [item, ...others] = references
		.filter(({ column, table }) => column !== tag.column && table !== tag.target)
		.sort((a, b) => likelihood(b) - likelihood(a));
	if (!item) return [];
	const context = contextColumn(links);
	// Some tables have a column for each type of item, and fill one of them.
	const alternatives = others.filter(
		({ column }) => item.column.isNullable && column.isNullable && !namesPerson(column.name)
	);
	if (!context) return [item, ...alternatives].map((end) => ({ ...end, fixed: {} }));
	const used = (await commonValues(session, links, [context], { most: 10 })).flat();
	if (used.length === 0 && context.isNullable) return [{ ...item, fixed: {} }];
	return (used.length > 0 ? used : ['tags']).map((value) => ({
		...item,
		fixed: { [context.name]: value }
	}));
}

function scoreOf(links: Table, tag: TagEnd, { table, fixed, isGuess }: ItemEnd): number {
	if (tag.score === UNLIKELY) return UNLIKELY;
	const isPolymorphic = Object.keys(fixed).length > 0;
	const doubts = [
		// Such as the tags that a user follows.
		namesPerson(table.name) && 45,
		// Such as the groups that tags are sorted into, or tags on categories.
		anyWordScore(table.name) === SURELY_TAGS && 50,
		wordsOf(table.name).at(-1) === 'category' && 15,
		!isPolymorphic && !isNamedFor(links, table) && 10,
		anyWordScore(links.name) === 0 && !(tag.target && isNamedFor(links, tag.target)) && 10,
		isGuess && 20
	];
	const score = doubts.reduce((left: number, doubt) => left - (doubt || 0), tag.score + 5);
	return Math.max(score, UNLIKELY + 1);
}
