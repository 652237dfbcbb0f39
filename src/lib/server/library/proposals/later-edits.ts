import { sql } from 'kysely';
import { listed, quoted } from '$lib/contract/wording';
import type { Plan } from '$lib/server/engine/changes/plan';
import { isAnyKey, selectJson, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { groupBy } from '$lib/server/platform/group-by';
import type { StoredStep, TagState } from '$lib/server/platform/tables';

const FIELD_NAMES = {
	text: 'name',
	description: 'description',
	parent_key: 'parent',
	colour: 'colour',
	toggle_role: 'setting',
	group_flags: 'group setting'
} as const;
const FIELDS = Object.keys(FIELD_NAMES) as (keyof typeof FIELD_NAMES)[];

/** The kinds that set a field to a given value, whatever it holds by now. */
export const SETTERS: string[] = ['rename_tag', 'update_tag', 'set_parent'];

/** The pairs that are marked as not the same, and that a checked plan joins all the same. */
export function markedPairsOf({ overridesDistinct, distinctPairs }: Plan): string[] {
	return overridesDistinct
		? distinctPairs.map((pair) =>
				pair
					.map(({ id }) => id)
					.sort()
					.join()
			)
		: [];
}

/**
 * Gives a check that a step overrides no value or mark which its author did not see. A tag's `occ_lock`
 * would be too strict for a step that may wait for days, since gaining an alias moves it.
 */
export async function overwriteCheck(
	{ db }: Scope,
	steps: StoredStep[],
	tagKeys: number[]
): Promise<(step: StoredStep, plan: Plan) => void> {
	const since = Math.min(...steps.map(({ seq }) => seq), Number.MAX_SAFE_INTEGER);
	const edits = await selectJson<{ key: number; seq: number; before: TagState; after: TagState }>(
		db,
		sql`select tag_key as key, seq, before, after from tag_change
			where ${isAnyKey('tag_key', tagKeys)} and seq > ${since}::bigint order by seq`
	);
	const histories = groupBy(edits, ({ key }) => key);
	return ({ input, seq, joinsMarked }, plan) => {
		const seen = new Set(joinsMarked);
		const pair = plan.distinctPairs[markedPairsOf(plan).findIndex((ids) => !seen.has(ids))];
		if (pair)
			throw new AppError('STEP_JOINS_DISTINCT', { names: listed(pair.map(({ text }) => text)) });
		for (const { key, before, after } of SETTERS.includes(input.kind) ? plan.tags : []) {
			const later = histories.get(key)?.filter((edit) => edit.seq > seq) ?? [];
			const [then, now] = [later[0]?.before, later.at(-1)?.after];
			if (!before || !then || !now) continue;
			const field = FIELDS.find((each) => before[each] !== after[each] && then[each] !== now[each]);
			if (field)
				throw new AppError('STEP_OVERWRITES', { field: FIELD_NAMES[field], tag: quoted(now.text) });
		}
	};
}
