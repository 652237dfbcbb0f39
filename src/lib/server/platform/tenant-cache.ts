const TENANTS_KEPT = 20;

/** A value for each of the tenants served most lately, so that many tenants cannot fill memory. */
export class TenantCache<Value> {
	/** Least lately used first. */
	readonly #values = new Map<string, Value>();

	/** `weigh` says how many tenants a value counts as. The latest is kept whatever it weighs. */
	constructor(private readonly weigh: (value: Value) => number = () => 1) {}

	get(tenantId: string): Value | undefined {
		const value = this.#values.get(tenantId);
		return value === undefined ? undefined : this.set(tenantId, value);
	}

	set(tenantId: string, value: Value): Value {
		this.#values.delete(tenantId);
		this.#values.set(tenantId, value);
		let weight = [...this.#values.values()].reduce((sum, kept) => sum + this.weigh(kept), 0);
		for (const [idlest, kept] of this.#values) {
			if (weight <= TENANTS_KEPT || idlest === tenantId) break;
			this.#values.delete(idlest);
			weight -= this.weigh(kept);
		}
		return value;
	}

	delete(tenantId: string): void {
		this.#values.delete(tenantId);
	}
}
