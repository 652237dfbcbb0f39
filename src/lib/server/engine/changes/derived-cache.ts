import type { Scope } from '$lib/server/platform/database';
import { TenantCache } from '$lib/server/platform/tenant-cache';
import { latestSeq } from './clock';

/** A value that includes every change up to `seq`. */
export interface Derived<Value> {
	seq: number;
	value: Value;
}

interface Entry<Value> {
	known?: Derived<Value>;
	updating?: Promise<unknown>;
}

/**
 * A value worked out from each tenant's library, and kept in memory. `current` first catches up with
 * the change log, so it is never stale, whichever replica made the change.
 */
export class DerivedCache<Value> {
	readonly #tenants = new TenantCache<Entry<Value>>();

	/** A tenant has one `update` at a time, which may therefore change the earlier value in place. */
	constructor(
		private readonly update: (scope: Scope, earlier?: Derived<Value>) => Promise<Value>
	) {}

	/** A caller that has just read the tenant's last change passes it, which spares a query. */
	async current(scope: Scope, lastSeq?: number): Promise<Value> {
		const seq = lastSeq ?? (await latestSeq(scope));
		const entry = this.#tenants.get(scope.tenantId) ?? this.#tenants.set(scope.tenantId, {});
		while (!entry.known || entry.known.seq < seq) {
			// A value from before any history is no base: a restore may have replaced the store.
			entry.updating ??= this.update(scope, entry.known?.seq ? entry.known : undefined)
				.then((value) => (entry.known = { seq, value }))
				.finally(() => (entry.updating = undefined));
			await entry.updating;
		}
		return entry.known.value;
	}

	/** The last value that was worked out, which may lack the latest changes. */
	latest({ tenantId }: Scope): Value | undefined {
		return this.#tenants.get(tenantId)?.known?.value;
	}
}
