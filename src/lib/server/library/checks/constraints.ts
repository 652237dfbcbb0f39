import { sql } from 'kysely';
import type { Policy } from '$lib/contract/policy';
import { asPolicy, POLICY } from '$lib/server/library/policy/policy';
import { selectGroups } from '$lib/server/library/tags/groups';
import { selectValue, type Scope } from '$lib/server/platform/database';
import { PREPARED } from '$lib/server/platform/prepared';
import type { TagState } from '$lib/server/platform/tables';

export interface Option extends Pick<TagState, 'text' | 'toggle_role'> {
	key: number;
	usage_count: number;
}

/** What a tenant has set up that limits an edit. */
export interface Constraints {
	/** A retired option counts, since restoring it would show what had been done to it. */
	options: Option[];
	policy: Policy;
	hasGroups: boolean;
}

/** In one statement, since round trips are most of a small edit's time. */
export async function readConstraints(scope: Scope): Promise<Constraints> {
	const { db, tenantId } = scope;
	const [options, policy, groups] = await selectValue(
		db,
		sql<[Option[], unknown, number]>`json_build_array(
			array(select to_json(found) from (select key, text, toggle_role, usage_count from tag
				where tenant_id = ${tenantId} and is_system and status in ('active', 'retired')) as found),
			(select value from decision where tenant_id = ${tenantId} and name = ${POLICY}),
			(select count(*) from (${selectGroups(scope)}) as found)) ${PREPARED}`
	);
	return { options, policy: asPolicy(policy), hasGroups: groups > 0 };
}
