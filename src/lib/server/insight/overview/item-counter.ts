import { sql } from 'kysely';
import type { Overview } from '$lib/contract/overview';
import { latestSeq } from '$lib/server/engine/changes/clock';
import { isOrdinaryLink, matchesFilter } from '$lib/server/library/items/filter';
import type { Scope } from '$lib/server/platform/database';
import { TenantCache } from '$lib/server/platform/tenant-cache';

/** The one figure that reads every link, so it is remembered until the tenant's next change. */
export class ItemCounter {
	readonly #tenants = new TenantCache<{ seq: number; counts: Overview['items'] }>();

	async count(scope: Scope): Promise<Overview['items']> {
		const seq = await latestSeq(scope);
		const last = this.#tenants.get(scope.tenantId);
		if (last?.seq === seq) return last.counts;
		const counts = await countItems(scope);
		this.#tenants.set(scope.tenantId, { seq, counts });
		return counts;
	}
}

async function countItems(scope: Scope): Promise<Overview['items']> {
	// In this order the links are read once, straight off their index, and never hashed.
	const tagged = sql`(select distinct item_key from item__tag where ${isOrdinaryLink(scope)} order by item_key)`;
	return scope.db
		.selectFrom('item')
		.leftJoin(tagged.as('tagged'), (join) => join.on(sql<boolean>`item_key = item.key`))
		.select([
			sql<number>`count(*)`.as('total'),
			sql<number>`count(*) - count(item_key)`.as('untagged')
		])
		.where(await matchesFilter(scope, {}))
		.executeTakeFirstOrThrow();
}
