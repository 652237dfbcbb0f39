import type { Refusal } from '../../../connector';
import type { Counter } from '../../inference/counters';
import type { LinkEnd } from '../../read/profiler';
import { isAnyOf } from '../../schema/fragments';
import type { Row } from '../../schema/plan';
import { lockRows } from './locks';
import type { Push } from './push';
import { mayNot } from './refusals';
import { selectRows, updateRows } from './rows';

/** How many links each item and each tag gains, by its id. */
export type CountDeltas = Record<LinkEnd, Map<string, number>>;

export function whyNotCounted(
	{ counters }: Push,
	event: 'insert' | 'update' | 'delete'
): Refusal | undefined {
	const stuck = counters.find(({ column, keptOn }) => !column.mayUpdate && !keptOn.has(event));
	return stuck && mayNot(`update the count ${stuck.column.name} in`, stuck.part.table);
}

/** Changes links, and then corrects each count that no trigger has seen to. */
export async function keepingCounts(
	push: Push,
	deltas: CountDeltas,
	changeLinks: () => Promise<void>
): Promise<void> {
	const { session, counters } = push;
	const before = new Map<Counter, Map<string, Row>>();
	for (const counter of counters) {
		const { part, end } = counter;
		await lockRows(session, part, isAnyOf(part, part.id, deltas[end].keys()), 'no key update');
		before.set(counter, await readCounts(push, counter, deltas));
	}
	await changeLinks();
	// A deferred trigger would otherwise count the links a second time.
	if (counters.length > 0) await session.control('set constraints all immediate');
	for (const [counter, earlier] of before) {
		const { part, column, end } = counter;
		const updates = [...(await readCounts(push, counter, deltas))].flatMap(([id, row]) => {
			const count = Math.max(0, Number(earlier.get(id)?.[column.name]) + deltas[end].get(id)!);
			return count === Number(row[column.name]) ? [] : { row, set: { [column.name]: `${count}` } };
		});
		await updateRows(session, part, [part.id], updates);
	}
}

async function readCounts(
	{ session }: Push,
	{ part, column, end }: Counter,
	deltas: CountDeltas
): Promise<Map<string, Row>> {
	const isCounted = isAnyOf(part, part.id, deltas[end].keys());
	const rows = await selectRows(session, part, isCounted, [part.id, column]);
	return new Map(rows.map((row) => [row[part.id.name]!, row]));
}
