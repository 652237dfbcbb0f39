import { sql } from 'kysely';
import type { Session } from '../connection/session';
import type { Column } from '../schema/catalogue';
import { field, from, inScope, isAnyOf, isSame } from '../schema/fragments';
import { wordsOf } from '../schema/names';
import type { RowPlan } from '../schema/plan';

export type LinkEvent = 'INSERT' | 'UPDATE' | 'DELETE';

/** A column of the tag table that says how often each tag is used. */
export interface Counter {
	column: Column;
	/** Whether it surely counts the whole link table. Any other is moved by the difference. */
	countsAllLinks: boolean;
	/** The events on which a trigger of the application keeps it. */
	keptOn: LinkEvent[];
}

const COUNTING_WORDS = ['count', 'cnt', 'num', 'number', 'of', 'total', 'n', 'cache', 'cached'];
const USE = /^(|use|usage|used|time|time_used|frequency|freq|item|link|tagging|ref|reference|tag)$/;
const SURE_WITHOUT_COUNT = /^(use|usage|time_used|frequency|freq)$/;

export async function findCounters(session: Session, plan: RowPlan): Promise<Counter[]> {
	const { items, links, tags } = plan;
	const itemWords = wordsOf(items.table.name);
	const linkName = wordsOf(links.table.name).join('_');
	const seesAllLinks =
		!links.table.hidesRows && tags.table.keys.some((key) => key.join() === tags.id.name);
	const counters: Counter[] = [];
	for (const column of tags.table.columns) {
		if (column.kind !== 'integer' || column.isComputed || column === tags.id) continue;
		const words = wordsOf(column.name);
		const counted = words.filter((word) => !COUNTING_WORDS.includes(word));
		const what = counted.join('_');
		if (counted.length === words.length && !SURE_WITHOUT_COUNT.test(what)) continue;
		const isPlain = USE.test(what) || [linkName, itemWords.join('_')].includes(what);
		const counts =
			isPlain || what === itemWords.at(-1) || (await followsLinks(session, plan, column, counted));
		if (!counts) continue;
		const keptOn = await triggerEvents(session, plan, column);
		counters.push({ column, countsAllLinks: what === linkName && seesAllLinks, keptOn });
	}
	return counters;
}

/** A name such as `public_topic_count` may count some of the links or none, so the data decides. */
async function followsLinks(
	session: Session,
	{ items, links, tags }: RowPlan,
	column: Column,
	counted: string[]
): Promise<boolean> {
	if (counted.at(-1) !== wordsOf(items.table.name).at(-1)) return false;
	const tag = field(links, links.tag);
	const [found] = await session.query<{ agrees: boolean | null }>(
		'SELECT',
		tags.table,
		sql`select avg((${field(tags, column)} = l.uses)::int) > 0.5 as agrees from ${from(tags)}
			join (select ${tag} as tag, count(*) as uses from ${from(links)} group by 1) as l
				on ${isSame(links, { ...links.tag, name: 'tag' }, tags, tags.id)}
			where ${inScope(tags)}`
	);
	return found?.agrees === true;
}

async function triggerEvents(
	session: Session,
	{ links, tags }: RowPlan,
	column: Column
): Promise<LinkEvent[]> {
	if (!links.table.hasTriggers) return [];
	const found = await session.query<{ event: LinkEvent }>(
		'SELECT',
		{ label: 'pg_catalog' },
		sql`select event from (values ('INSERT', 4), ('DELETE', 8), ('UPDATE', 16)) as events(event, bit)
			where exists (select from pg_catalog.pg_trigger join pg_catalog.pg_proc p on p.oid = tgfoid
				where tgrelid = ${links.table.oid} and tgenabled in ('O', 'A') and tgtype & bit > 0
					and prosrc ~* '[[:<:]]update[[:>:]]'
					and strpos(lower(prosrc), lower(${column.name})) > 0
					and strpos(lower(prosrc), lower(${tags.table.name})) > 0)`
	);
	return found.map(({ event }) => event);
}

export async function countLinks(
	session: Session,
	{ links }: RowPlan,
	ids: string[]
): Promise<Map<string, number>> {
	const found = await session.query<{ id: string; uses: number }>(
		'SELECT',
		links.table,
		sql`select ${field(links, links.tag)}::text as id, count(*)::int as uses from ${from(links)}
			where ${isAnyOf(links, links.tag, ids)} group by ${field(links, links.tag)}`
	);
	return new Map(found.map(({ id, uses }) => [id, uses]));
}
