import { sql } from 'kysely';
import type { Session } from '../connection/session';
import { formatOf } from '../read/cells';
import { readRows } from '../read/items';
import { field, from, inScope, isAnyOf, lookUp } from '../schema/fragments';
import type { ColumnPlan } from '../schema/plan';
import { assign } from './bookkeeping';
import type { Editor } from './link-editor';
import { Skipped } from './refusals';

const SAMPLE_SIZE = 10_000;

export async function columnEditor(session: Session, plan: ColumnPlan): Promise<Editor> {
	const { items, column } = plan;
	const format = formatOf(plan);
	const emptied = (await prefersNull(session, plan, format.empty)) ? null : format.empty;
	return {
		whyNot: () => undefined,
		async apply(edits) {
			const byRef = new Map(edits);
			const cells = new Map<string, string | null | undefined>();
			for (const { ref, cell } of await readRows(session, plan, [...byRef.keys()])) {
				const edit = byRef.get(ref);
				const edited = edit && format.edit(cell, edit);
				cells.set(ref, edited === format.empty ? emptied : edited);
			}
			const odd = edits.filter(([ref]) => cells.has(ref) && cells.get(ref) === undefined);
			if (odd.length > 0) {
				throw new Skipped(`The item’s ${column.name} holds something other than a list.`, odd);
			}
			const id = field(items, items.id);
			const cell = sql`${lookUp(cells)} ->> ${id}::text`;
			const refs = edits.map(([ref]) => ref).filter((ref) => cells.has(ref));
			await session.query(
				'UPDATE',
				items.table,
				sql`update ${from(items)} set ${assign(session, items, column, cell)}
					where ${inScope(items)} and ${isAnyOf(items, items.id, refs)}`
			);
		}
	};
}

/** An item that loses its last tag is written as the application writes its untagged ones. */
async function prefersNull(
	session: Session,
	{ items, column }: ColumnPlan,
	empty: string
): Promise<boolean> {
	if (!column.isNullable || column.hasDefault) return false;
	const [found] = await session.query<{ prefers: boolean }>(
		'SELECT',
		items.table,
		sql`select count(*) filter (where cell is null) > count(*) filter (where cell = ${empty}) as prefers
			from (select ${field(items, column)}::text as cell from ${from(items)}
				where ${inScope(items)} limit ${SAMPLE_SIZE}) as sample`
	);
	return found!.prefers;
}
