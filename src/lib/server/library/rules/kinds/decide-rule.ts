import { LIMITS } from '$lib/contract/limits';
import { counted } from '$lib/contract/wording';
import type { Plan } from '$lib/server/engine/changes/plan';
import {
	mapRuleTags,
	ruleDecision,
	type StoredRule
} from '$lib/server/library/policy/stored-rules';
import { AppError } from '$lib/server/platform/errors';

/** A new rule's id is stored with its request, so that a redo brings back the same rule. */
export interface WithNewId {
	new_id?: string;
}

export function requireRule(rules: StoredRule[], id: string): StoredRule {
	const rule = rules.find((each) => each.id === id.toLowerCase());
	if (!rule) throw new AppError('RULE_NOT_FOUND');
	return rule;
}

export function newRule(rules: StoredRule[], id: string): StoredRule {
	if (rules.length >= LIMITS.rules)
		throw new AppError('TOO_MANY_RULES', { limit: counted(LIMITS.rules, 'rule') });
	return { id, position: (rules.at(-1)?.position ?? 0) + 1, name: null, paused: false };
}

export function decideRule(plan: Plan, before: StoredRule | undefined, after: StoredRule): void {
	plan.decide(ruleDecision(after.id), before ?? null, after, (storedKey) => ({
		...after,
		tags: after.tags && mapRuleTags(after.tags, (keys) => keys.map(storedKey))
	}));
}
