import { sql, type RawBuilder } from 'kysely';
import { latestSeq } from '$lib/server/engine/changes/clock';
import type { Plan } from '$lib/server/engine/changes/plan';
import { opaqueKeyArray, selectJson, type Scope } from '$lib/server/platform/database';
import { CHANGE_COLUMNS, Timeline, type Change } from './timeline';

// Retiring a tag says that sources are to lose it wherever it had been pulled by then. Retiring it
// again says the same of the uses since. That changes no row, so it is logged as a decision.

const PREFIX = 'take-off ';
const IS_TAKE_OFF = sql`starts_with(decision_change.name, ${sql.lit(PREFIX)})`;
const TAG_KEY = sql`split_part(decision_change.name, ' ', 2)::int`;

/** The last standing word that a retired tag is to be taken off. */
export interface Retirement {
	seq: number;
	/** Whether that holds for later uses too. */
	always: boolean;
}

/** Each decision has a name of its own, so that any of them can be undone. */
export async function planTakeOffs(
	scope: Scope,
	plan: Plan,
	alwaysByTag: Map<number, boolean>
): Promise<void> {
	const seq = await latestSeq(scope);
	for (const [key, always] of alwaysByTag) plan.decide(`${PREFIX}${key} ${seq}`, null, { always });
}

export async function retirementsOf(
	scope: Scope,
	tagKeys: number[]
): Promise<Map<number, Retirement>> {
	if (tagKeys.length === 0) return new Map();
	const logged = sql`join change_set using (seq) join operation as root on root.key = change_set.root_key`;
	const rows = await selectJson<Change & Retirement & { key: number }>(
		scope.db,
		sql`select * from (
				select ${CHANGE_COLUMNS}, tag_key as key, false as always from tag_change ${logged}
				where tag_key = any(${opaqueKeyArray(tagKeys)}) and root.origin <> 'restore'
					and after ->> 'status' = 'retired' and before ->> 'status' is distinct from 'retired'
				union all
				select ${CHANGE_COLUMNS}, ${TAG_KEY}, (after ->> 'always')::boolean from decision_change ${logged}
				where change_set.tenant_id = ${scope.tenantId} and ${IS_TAKE_OFF}
			) as word order by seq, always`
	);
	const [timeline, wanted] = [await Timeline.of(scope), new Set(tagKeys)];
	const standing = rows.filter((row) => wanted.has(row.key) && timeline.stands(row));
	return new Map(standing.map(({ key, seq, always }) => [key, { seq, always }]));
}

/** Selects the tags that were to be taken off in one of these change sets. */
export function takenOffIn(seqs: RawBuilder<unknown>): RawBuilder<unknown> {
	return sql`(select ${TAG_KEY} from decision_change where seq in ${seqs} and ${IS_TAKE_OFF})`;
}
