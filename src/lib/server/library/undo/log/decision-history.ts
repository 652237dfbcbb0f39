import { sql } from 'kysely';
import { selectJson, type Scope } from '$lib/server/platform/database';
import { stands, isOwn, LOGGED, type UndoTarget } from './standing';

export interface DecisionEntry {
	name: string;
	rootKey: number;
	isOwn: boolean;
	stands: boolean;
	before: unknown;
	after: unknown;
}

/** The changes to a decision, oldest first. Without a name, to every decision that the target changed. */
export function decisionEntries(
	{ db, tenantId }: Scope,
	target: UndoTarget,
	name?: string
): Promise<DecisionEntry[]> {
	const logged = sql`${LOGGED} join decision_change using (seq)`;
	return selectJson(
		db,
		sql`select name, root.key as "rootKey", ${isOwn(target)} as "isOwn", ${stands(target)} as stands, before, after
			from ${logged} where change_set.tenant_id = ${tenantId}
				and name in (${name ?? sql`select name from ${logged} where ${isOwn(target)}`})
			order by seq`
	);
}
