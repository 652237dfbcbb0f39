import { sql } from 'kysely';
import type { Placement } from '$lib/contract/tag';
import type { PersonalScope } from '$lib/server/insight/discovery/marks';
import { isInSet } from '$lib/server/insight/overview/tag-sets';
import { IS_ORDINARY } from '$lib/server/library/tags/stored-tags';

/** How much of the library's tagging the tree accounts for. */
export function readPlacement(scope: PersonalScope): Promise<Placement> {
	const isPlaced = sql`not ${isInSet(scope, 'unplaced')}`;
	return scope.db
		.selectFrom('tag')
		.where('tenant_id', '=', scope.tenantId)
		.where(IS_ORDINARY)
		.select([
			sql<number>`coalesce(sum(usage_count), 0)`.as('uses'),
			sql<number>`coalesce(sum(usage_count) filter (where ${isPlaced}), 0)`.as('placed_uses')
		])
		.executeTakeFirstOrThrow();
}
