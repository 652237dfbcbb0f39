import type { CreateQueryResult } from '@tanstack/svelte-query';
import { spellingKey } from '$lib/contract/text-keys';
import type { Policy } from '$lib/contract/policy';
import { quoted } from '$lib/contract/wording';
import { may } from './account/account';
import { apiQuery, type ApiQuery } from './api/query';

export const POLICY_HREF = '/aoh/settings/policy';
export const REVIEW_NOTE = 'An administrator will review new tags. You can use them straight away.';

/** The server enforces the policy, so a page that only warns of it can do without: no toast. */
export function policyQuery(isWanted: () => boolean = () => true): ApiQuery<'GET /api/policy'> {
	return apiQuery('GET /api/policy', () => ({
		enabled: isWanted(),
		meta: { ignore: () => true }
	}));
}

/** What the policy means for this person's new tags, so that a form can say so before it saves. */
export class NewTagRules {
	readonly #policy: CreateQueryResult<Policy>;
	readonly #blocked = $derived.by(() => this.#policy.data?.blocked_names.map(spellingKey) ?? []);

	constructor(isWanted?: () => boolean) {
		this.#policy = policyQuery(isWanted);
	}

	get areReviewed(): boolean {
		return this.#binds('review');
	}

	/** False until the policy is known, so that an offer is not made and then withdrawn. */
	get allowAny(): boolean {
		if (may('administrator')) return true;
		return may('editor') && !this.#policy.isPending && !this.#binds('administrators');
	}

	/** Why this name cannot become a tag, as a sentence, or null when it can. */
	objectionTo(name: string): string | null {
		if (this.#blocked.includes(spellingKey(name)))
			return `The policy blocks the name ${quoted(name)}.`;
		if (!this.#binds('administrators')) return null;
		return `No tag is named ${quoted(name)}, and the policy lets only administrators create tags.`;
	}

	#binds(rule: Policy['creation']): boolean {
		return this.#policy.data?.creation === rule && !may('administrator');
	}
}
