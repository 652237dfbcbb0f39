import { sql } from 'kysely';
import type { Session, Sql } from '../../connection/session';
import { namesPlace } from '../../inference/owners';
import { cast, field, from, inScope, isAnyOf, isOurLink, jsonbMap } from '../../schema/fragments';
import { positionColumn } from '../../schema/names';
import { dataColumns, type LinkPlan, type Row } from '../../schema/plan';
import type { Push } from '../push/push';
import { assign, selectRows, auditValues } from '../push/rows';

/** By item, its tags, or a map that has them as keys. */
type TagsByRef = Map<string, string[] | Map<string, string>>;

/** Picks tags for each of these items, and leaves out those that get none. */
export function byItem<Value, Some extends string[] | Map<string, string>>(
	byRef: Map<string, Value>,
	refs: string[],
	pick: (value: Value) => Some
): Map<string, Some> {
	const found = new Map<string, Some>();
	for (const ref of refs) {
		const some = pick(byRef.get(ref)!);
		if ((Array.isArray(some) ? some.length : some.size) > 0) found.set(ref, some);
	}
	return found;
}

/** The items that the source's links tie to any of these tags. */
export async function linkedRefs(
	session: Session,
	plan: LinkPlan,
	tags: Iterable<string>,
	condition: Sql = sql`true`
): Promise<string[]> {
	const { links } = plan;
	const isLinked = sql`${isOurLink(plan)} and ${isAnyOf(links, links.tag, tags)} and ${condition}`;
	const rows = await selectRows(session, links, isLinked, [links.item]);
	return [...new Set(rows.map((row) => row[links.item.name]!))];
}

/** `heirs` has each item's new tags, by its old ones. */
export async function moveLinks(
	push: Push<LinkPlan>,
	heirs: Map<string, Map<string, string>>
): Promise<void> {
	const { session, plan } = push;
	const { links } = plan;
	const [free, blocked] = [new Map(heirs), new Map<string, Map<string, string>>()];
	for (const [ref, moves] of heirs) {
		// A unique index is checked row by row, so a link waits for the one whose tag it takes.
		const waiting = moves.size > 1 ? [...moves].filter(([, to]) => moves.has(to)) : [];
		if (waiting.length === 0 || waiting.length === moves.size) continue;
		blocked.set(ref, new Map(waiting));
		free.set(ref, new Map([...moves].filter(([, to]) => !moves.has(to))));
	}
	if (free.size > 0) {
		const heir = sql`${jsonbMap(free)} -> ${field(links, links.item)}::text ->> ${field(links, links.tag)}::text`;
		const isMoving = isListed(plan, free);
		const statement = links.tag.mayUpdate
			? sql`update ${from(links)} set ${assign(session, links, new Map([[links.tag, heir]]))} where ${isMoving}`
			: reinsertion(session, plan, isMoving, heir);
		await session.query('UPDATE', links.table, statement);
	}
	if (blocked.size > 0) await moveLinks(push, blocked);
}

/** New links, each with the place after its item's last, and any site or language that the others repeat. */
export async function newLinks(
	{ session, inference, plan: { links } }: Push<LinkPlan>,
	added: Map<string, string[]>,
	restoredOn: (ref: string) => Row[]
): Promise<Map<string, Row[]>> {
	const free = dataColumns(links).filter((column) => column !== links.item && column !== links.tag);
	const position = free.find((column) => column === positionColumn(links.table));
	const repeated = free.filter(namesPlace);
	const wanted = added.size === 0 ? [] : [position ?? [], repeated].flat();
	const siblings = new Map<string, Row>();
	let first = 0;
	if (wanted.length > 0) {
		const values = wanted.map((column) => {
			const value = field(links, column);
			const only = sql`case when count(distinct ${value}::text) = 1 then max(${value}::text) end`;
			return sql`${column === position ? sql`max(${value})::text` : only} as ${sql.id(column.name)}`;
		});
		const found = await session.select<Row>(
			links.table,
			sql`select ${field(links, links.item)}::text as ${sql.id(links.item.name)}, ${sql.join(values)} from ${from(links)}
				where ${inScope(links)} and ${isAnyOf(links, links.item, added.keys())} group by ${field(links, links.item)}`
		);
		for (const row of found) siblings.set(row[links.item.name]!, row);
		const places = position ? await inference.profiler.sampleRows(links, [position]) : [];
		if (places.length > 0 && places.every((row) => row[position!.name] !== '0')) first = 1;
	}
	const rowsFor = (ref: string, tags: string[]): Row[] => {
		const shared = Object.fromEntries(
			Object.entries(siblings.get(ref) ?? {}).filter(([, value]) => value !== null)
		);
		const places = [shared, ...restoredOn(ref)].map((row) =>
			Number(row[position?.name ?? ''] ?? first - 1)
		);
		return tags.map((tag, at) => ({
			...shared,
			...(position && { [position.name]: `${Math.max(...places) + 1 + at}` }),
			[links.item.name]: ref,
			[links.tag.name]: tag
		}));
	};
	return new Map([...added].map(([ref, tags]) => [ref, rowsFor(ref, tags)]));
}

/** Matches links by their exact text, so that a column that ignores case still tells two spellings apart. */
export function isListed(plan: LinkPlan, listed: TagsByRef): Sql {
	const { links } = plan;
	const tags = new Set<string>();
	for (const each of listed.values())
		for (const tag of Array.isArray(each) ? each : each.keys()) tags.add(tag);
	// The tags spare most look-ups. Used in an index, they would be probed for with every item.
	return sql`${isOurLink(plan)} and ${isAnyOf(links, links.item, listed.keys())}
		and (${isAnyOf(links, links.tag, tags)}) is true
		and (${jsonbMap(listed)} -> ${field(links, links.item)}::text) ? ${field(links, links.tag)}::text`;
}

/** Many applications' accounts may only add and delete links. The copy keeps every other column. */
function reinsertion(session: Session, { links }: LinkPlan, condition: Sql, heir: Sql): Sql {
	const columns = links.table.columns.filter(({ isComputed }) => !isComputed);
	const changed = auditValues(session, links).set(links.tag, cast(heir, links.tag));
	return sql`with gone as (delete from ${from(links)} where ${condition} returning *)
		insert into ${from(links)} (${sql.join(columns.map(({ name }) => sql.id(name)))}) overriding system value
		select ${sql.join(columns.map((column) => changed.get(column) ?? field(links, column)))}
		from gone as ${sql.id(links.alias)}`;
}
