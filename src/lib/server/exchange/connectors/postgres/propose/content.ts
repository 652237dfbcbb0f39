import { sql } from 'kysely';
import { CONTENT_ROLES } from '$lib/contract/import';
import type { SourceMapping } from '$lib/contract/source-mapping';
import { guessDescription, guessImage, type Sampled } from '../../../formats/guess-content';
import { contentRank } from '../../../formats/headers';
import type { Session } from '../connection/session';
import { isOurItem } from '../read/items';
import { field, from } from '../schema/fragments';
import type { Plan } from '../schema/plan';
import { tryProbe } from './probe';

const ROWS_READ = 500;
const START_LENGTH = 500;

/** The plan's mapping, with the columns whose names and values show a description and a picture. */
export async function withContent(session: Session, plan: Plan): Promise<SourceMapping> {
	const { items, mapping } = plan;
	const taken = [items.id, items.title, 'column' in plan && plan.column];
	const columns = items.table.columns.filter(
		(column) =>
			column.mayRead &&
			['text', 'list', 'json'].includes(column.kind) &&
			!taken.includes(column) &&
			(column === items.url || CONTENT_ROLES.some((role) => contentRank(role, column.name) > 0))
	);
	if (columns.length === 0) return mapping;
	const starts = columns.map((column) => sql`left(${field(items, column)}::text, ${START_LENGTH})`);
	const rows = await tryProbe(session, () =>
		session.select<{ cells: (string | null)[] }>(
			items.table,
			sql`select array[${sql.join(starts)}] as cells from ${from(items)}
				where ${isOurItem(items)} limit ${ROWS_READ}`
		)
	);
	const sampled = columns.map(({ name }, at): Sampled => {
		const values = rows?.flatMap(({ cells }) => cells[at] || []) ?? [];
		return { name, filled: values.length, values };
	});
	const description = guessDescription(sampled.filter((_, at) => columns[at]?.kind === 'text'));
	const found = { description: description?.name, image: guessImage(sampled)?.name };
	return { ...mapping, items: { ...mapping.items, ...found } };
}
