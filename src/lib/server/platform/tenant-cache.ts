const TENANTS_KEPT = 20;

/** A value for each of the tenants served most lately, so that many tenants cannot fill memory. */
export class TenantCache<Value> {
	/** Least lately used first. */
	readonly #values = new Map<string, Value>();

	get(tenantId: string): Value | undefined {
		const value = this.#values.get(tenantId);
		return value === undefined ? undefined : this.set(tenantId, value);
	}

	set(tenantId: string, value: Value): Value {
		this.#values.delete(tenantId);
		this.#values.set(tenantId, value);
		const [idlest] = this.#values.keys();
		if (idlest !== undefined && this.#values.size > TENANTS_KEPT) this.#values.delete(idlest);
		return value;
	}

	delete(tenantId: string): void {
		this.#values.delete(tenantId);
	}
}
