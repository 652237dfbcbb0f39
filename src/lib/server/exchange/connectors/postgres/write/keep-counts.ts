import { sql } from 'kysely';
import type { Session } from '../connection/session';
import { field, from, inScope, isAnyOf, lookUp } from '../schema/fragments';
import type { RowPlan } from '../schema/plan';
import { assign } from './bookkeeping';
import { countLinks, type Counter, type LinkEvent } from './counters';
import { lockRows } from './locks';
import { ignoredBy, Skipped } from './refusals';

/** One statement on the link table. */
export interface LinkChange {
	event: LinkEvent;
	tags: Set<string>;
	/** Gives the tag of each link that it took away or made. */
	run(): Promise<{ lost?: string; gained?: string }[]>;
}

/** Runs the change, and then corrects each count that no trigger has seen to. */
export async function runAndCount(
	session: Session,
	plan: RowPlan,
	counters: Counter[],
	{ event, tags: touched, run }: LinkChange
): Promise<void> {
	const { tags } = plan;
	const ours = counters.filter(({ keptOn }) => !keptOn.includes(event));
	if (ours.length === 0) return void (await run());
	const ids = [...touched];
	await lockRows(session, tags, isAnyOf(tags, tags.id, ids), 'no key update');
	const before = await readCounts(session, plan, ours, ids);
	const shifts = new Map<string | undefined, number>();
	for (const { lost, gained } of await run()) {
		shifts.set(lost, (shifts.get(lost) ?? 0) - 1);
		shifts.set(gained, (shifts.get(gained) ?? 0) + 1);
	}
	const after = await readCounts(session, plan, ours, ids);
	for (const [at, counter] of ours.entries()) {
		const stored = (id: string): number => after.get(id)?.[at] ?? 0;
		// A trigger may keep it through a function that its own source does not show.
		if (ids.some((id) => stored(id) !== (before.get(id)?.[at] ?? 0))) continue;
		const totals = counter.countsAllLinks ? await countLinks(session, plan, ids) : undefined;
		const counts = [...after.keys()].map((id): [string, number] => [
			id,
			totals ? (totals.get(id) ?? 0) : Math.max(0, stored(id) + (shifts.get(id) ?? 0))
		]);
		const changed = new Map(counts.filter(([id, count]) => count !== stored(id)));
		if (changed.size > 0) await writeCounts(session, plan, counter, changed);
	}
}

async function readCounts(
	session: Session,
	{ tags }: RowPlan,
	counters: Counter[],
	ids: string[]
): Promise<Map<string, (number | null)[]>> {
	const columns = sql.join(counters.map(({ column }) => field(tags, column)));
	const found = await session.query<{ id: string; counts: (number | null)[] }>(
		'SELECT',
		tags.table,
		sql`select ${field(tags, tags.id)}::text as id, json_build_array(${columns}) as counts
			from ${from(tags)} where ${inScope(tags)} and ${isAnyOf(tags, tags.id, ids)}`
	);
	return new Map(found.map(({ id, counts }) => [id, counts]));
}

async function writeCounts(
	session: Session,
	{ tags }: RowPlan,
	{ column }: Counter,
	counts: Map<string, number>
): Promise<void> {
	const count = sql`${lookUp(counts)} ->> ${field(tags, tags.id)}::text`;
	const written = await session.query(
		'UPDATE',
		tags.table,
		sql`update ${from(tags)} set ${assign(session, tags, column, count)}
			where ${inScope(tags)} and ${isAnyOf(tags, tags.id, counts.keys())} returning 1`
	);
	if (written.length < counts.size) throw new Skipped(ignoredBy(tags.table));
}
