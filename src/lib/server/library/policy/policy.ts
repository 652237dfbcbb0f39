import { isSystemName, nameKey } from '$lib/contract/names';
import { DEFAULT_POLICY, type Policy } from '$lib/contract/policy';
import { listed } from '$lib/contract/wording';
import { readDecisions } from '$lib/server/engine/changes/decisions';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { Planning } from '$lib/server/engine/operations/kind';
import { hasRole } from '$lib/server/platform/actor';
import type { Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';

export const POLICY = 'policy';

export async function readPolicy(scope: Scope): Promise<Policy> {
	return {
		...DEFAULT_POLICY,
		...((await readDecisions(scope, [POLICY])).get(POLICY) as Policy | undefined)
	};
}

/** The policy, as it applies to one person's new names. */
export class NamingRules {
	readonly #blocked: Set<string>;

	private constructor(
		private readonly creation: Policy['creation'],
		blockedNames: string[]
	) {
		this.#blocked = new Set(blockedNames.map(nameKey));
	}

	static async of(context: Planning): Promise<NamingRules> {
		const { creation, blocked_names } = await readPolicy(context);
		return new NamingRules(
			hasRole(context.actor, 'administrator') ? 'editors' : creation,
			blocked_names
		);
	}

	isBlocked(name: string): boolean {
		return this.#blocked.has(nameKey(name));
	}

	/** Why this person cannot create a tag of this name, if they cannot. */
	objectionTo(name: string): 'blocked' | 'closed_list' | null {
		return this.isBlocked(name)
			? 'blocked'
			: this.creation === 'administrators'
				? 'closed_list'
				: null;
	}

	requireNotBlocked(names: string[], field: string): void {
		this.#refuse(
			'NAME_BLOCKED',
			names.filter((name) => this.isBlocked(name)),
			field
		);
	}

	requireMayCreate(names: string[], field: string): void {
		this.requireNotBlocked(names, field);
		if (this.creation === 'administrators') this.#refuse('CLOSED_TAG_LIST', names, field);
	}

	/** Plans a tag that may be created. Under review, it can be used while it waits. */
	create(plan: Plan, text: string, values: Parameters<Plan['createTag']>[1] = {}): number {
		return plan.createTag(text, {
			...values,
			is_pending: this.creation === 'review' && !isSystemName(text)
		});
	}

	#refuse(code: 'NAME_BLOCKED' | 'CLOSED_TAG_LIST', names: string[], field: string): void {
		if (names.length === 0) return;
		throw new AppError(
			code,
			{ names: listed(names, 10) },
			names.map((name) => ({ field, name }))
		);
	}
}
