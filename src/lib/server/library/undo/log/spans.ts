import { sql, type RawBuilder } from 'kysely';
import { selectJson, type Scope } from '$lib/server/platform/database';
import { dependsOn } from './redirects';
import { isOwn, LOGGED, type Range, type UndoTarget } from './standing';

/** Rows and links in one part, which then holds the tenant's lock for a fraction of a second. */
const PART_WEIGHT = 20_000;
const SLACK = 1.7;
export const TAGS_PER_PART = 4_000;

/** A piece of the log: the keys that its items lie between, and its number of rows and links. */
export interface Span {
	first: number | null;
	last: number | null;
	weight: number;
}

export const SPAN = sql`first_item as first, last_item as last, weight`;

export function spansWhere({ db }: Scope, isChosen: RawBuilder<unknown>): Promise<Span[]> {
	const spanOf = (table: string, keys: string, condition = sql`true`): RawBuilder<unknown> => sql`
		select min(item), max(item), count(*)
		from ${sql.table(table)} as note join operation as root on root.key = note.root_key, unnest(${sql.ref(keys)}) as item
		where ${isChosen} and ${condition} group by seq`;
	// Confirmations that an operation logged itself are in the span of their change set.
	const isForOtherRoot = sql`not exists (select from change_set where seq = note.seq and root_key = note.root_key)`;
	return selectJson(
		db,
		sql`select ${SPAN} from ${LOGGED} where ${isChosen}
			union all ${spanOf('link_claim', 'item_keys')}
			union all ${spanOf('confirmation', 'keys', sql`subject = 'item' and ${isForOtherRoot}`)}`
	);
}

/**
 * The spans that an undo must read: the target's own log, and other operations' links that it
 * redirected.
 */
export async function spansOf(scope: Scope, target: UndoTarget): Promise<Span[]> {
	const redirected = await selectJson<Span>(
		scope.db,
		sql`select min(item) as first, max(item) as last, count(*) as weight
			from ${LOGGED} join redirect using (seq), unnest(item_keys) as item
			where ${dependsOn(target)} and not ${isOwn(target)} group by seq`
	);
	return [...(await spansWhere(scope, isOwn(target))), ...redirected];
}

export function isHeavy(spans: Span[]): boolean {
	return spans.reduce((sum, { weight }) => sum + weight, 0) > PART_WEIGHT;
}

/** The next items from this key on that make up about so many parts, or undefined when none are left. */
export function nextRange(spans: Span[], from: number, parts = 1): Range | undefined {
	const budget = parts * PART_WEIGHT;
	const left = spans.flatMap(({ first, last, weight }) =>
		first !== null && last !== null && last >= from ? [{ first, last, weight }] : []
	);
	if (left.length === 0) return undefined;
	const start = Math.max(
		from,
		left.reduce((least, { first }) => Math.min(least, first), Infinity)
	);
	const weightTo = (end: number): number =>
		left.reduce((sum, { first, last, weight }) => {
			const shared = Math.min(last, end) - Math.max(first, start) + 1;
			return sum + (weight * Math.max(shared, 0)) / (last - first + 1);
		}, 0);
	let [low, high] = [start, left.reduce((most, { last }) => Math.max(most, last), 0)];
	while (low < high) {
		const middle = Math.ceil((low + high) / 2);
		if (weightTo(middle) <= budget) low = middle;
		else high = middle - 1;
	}
	// End the range where a change set ends, or the next part would read that change set again.
	const ends = left.map(({ last }) => last).filter((last) => last >= low);
	const nearest = ends.reduce((least, last) => Math.min(least, last));
	return [start, weightTo(nearest) <= budget * SLACK ? nearest : low];
}
