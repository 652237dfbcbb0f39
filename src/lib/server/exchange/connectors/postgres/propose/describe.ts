import { sql } from 'kysely';
import type { MappingProposal } from '$lib/contract/source-mapping';
import type { Session, Sql } from '../connection/session';
import { beginInference, withMarks } from '../inference/infer-schema';
import { isOurItem, readItems } from '../read/items';
import { readTagRows } from '../read/tag-rows';
import { markOf } from '../schema/cells';
import { field, from, isOurLink, isSame } from '../schema/fragments';
import { hasTagRows, type Plan } from '../schema/plan';
import { tryProbe } from './probe';

const SAMPLE_SIZE = 5;
const ESTIMATE_FROM = 1_000;

type Counts = Pick<MappingProposal, 'items' | 'tagged_items'>;

export async function describe(session: Session, mapped: Plan): Promise<MappingProposal> {
	const inference = await beginInference(session, mapped);
	const plan = (await tryProbe(session, () => withMarks(inference, mapped))) ?? mapped;
	const counts =
		(await tryProbe(session, () => count(session, plan))) ?? (await estimate(session, plan));
	const sample = await sampleOf(session, plan, counts.tagged_items > 0);
	return { label: labelOf(plan), mapping: plan.mapping, ...counts, sample };
}

function labelOf(plan: Plan): string {
	const { items } = plan;
	const where =
		'links' in plan ? `through ${plan.links.table.label}` : `in its column ${plan.column.name}`;
	const fixed = [...items.fixed, ...('links' in plan ? plan.links.fixed : [])];
	if (hasTagRows(plan)) fixed.push(...plan.tags.fixed);
	const values = new Set(fixed.map(([{ name }, value]) => `${name.replace(/_id$/, '')} ${value}`));
	const which = values.size > 0 ? ` (${[...values].join(', ')})` : '';
	return `${items.table.label}, tagged ${where}${which}`;
}

function isTagged(plan: Plan): Sql {
	const { items } = plan;
	if ('links' in plan) {
		const { links } = plan;
		return sql`exists (select from ${from(links)}
			where ${isSame(links, links.item, items, items.id)} and ${isOurLink(plan)})`;
	}
	const cell = field(items, plan.column);
	if (plan.separator) return sql`btrim(${cell}::text, ${`${markOf(plan.separator)} \t\r\n`}) <> ''`;
	const json = plan.column.kind === 'list' ? sql`to_json(${cell})` : cell;
	return sql`${json}::text ~ '^[[:space:]]*[[].*"[^",]'`;
}

async function count(session: Session, plan: Plan, amongFirst?: number): Promise<Counts> {
	const { items } = plan;
	const needed = 'links' in plan ? [items.id] : [items.id, plan.column];
	const columns = sql.join(needed.map((column) => field(items, column)));
	const rows = sql`(select ${columns} from ${from(items)} where ${isOurItem(items)}
		${amongFirst ? sql`limit ${amongFirst}` : sql``}) as ${sql.id(items.alias)}`;
	const [counts] = await session.select<Counts>(
		items.table,
		sql`select (select count(*) from ${rows})::float8 as items,
			(select count(*) from ${rows} where ${isTagged(plan)})::float8 as tagged_items`
	);
	return counts!;
}

/** Estimates the counts of a table that is too large to count in time. */
async function estimate(session: Session, plan: Plan): Promise<Counts> {
	const first = await count(session, plan, ESTIMATE_FROM);
	if (first.items < ESTIMATE_FROM) return first;
	const items = Math.max(first.items, plan.items.table.estimatedRows);
	return { items, tagged_items: Math.round((items * first.tagged_items) / first.items) };
}

async function sampleOf(
	session: Session,
	plan: Plan,
	hasTagged: boolean
): Promise<MappingProposal['sample']> {
	const { items } = plan;
	const id = field(items, items.id);
	const chosen = await session.select<{ ref: string }>(
		items.table,
		sql`select ${id}::text as ref from ${from(items)}
			where ${isOurItem(items)} and ${hasTagged ? isTagged(plan) : sql`true`}
			order by ${id} limit ${SAMPLE_SIZE}`
	);
	const refs = chosen.map(({ ref }) => ref);
	const found = await readItems(session, plan, refs, { withContent: true });
	const ids = found.flatMap(({ tags }) => tags);
	const rows = hasTagRows(plan) ? await readTagRows(session, plan, { ids, names: [] }) : [];
	const names = new Map(rows.map((row) => [row.id, row.name]));
	return found.map(({ ref, title, description, image_url, tags }) => ({
		ref,
		title: title?.slice(0, 200) || ref,
		description: description?.slice(0, 200) || undefined,
		image_url: image_url || undefined,
		tags: tags.map((tag) => names.get(tag) ?? tag)
	}));
}
