import { isDeepStrictEqual } from 'node:util';
import { sql } from 'kysely';
import type { InputOf } from '$lib/contract/requests';
import { describeRule, type RuleRef } from '$lib/contract/rule';
import type { TidyStep } from '$lib/contract/tidy';
import { itemsOfTags } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { Kind, PlanContext, Planned } from '$lib/server/engine/operations/kind';
import { readRules } from '$lib/server/library/policy/stored-rules';
import { tidyTags } from '$lib/server/library/tags/kinds/tidy-tags';
import type { Selected } from '$lib/server/library/tags/selection';
import { IS_ORDINARY } from '$lib/server/library/tags/stored-tags';
import { selectKeys } from '$lib/server/platform/database';
import { decideRule, newRule, type WithNewId } from './decide-rule';

type TidyInput = InputOf<'tidy_tags'> & Selected & WithNewId;

/** Lets a tidy take `as_rule`, so that one undo takes back both. */
export function keepingAsRule(tidy: typeof tidyTags): Kind<TidyInput> {
	return {
		...tidy,
		accept: async (_, input) => (input.as_rule ? { ...input, new_id: crypto.randomUUID() } : input),
		async plan(context, input) {
			const planned = await tidy.plan(context, input);
			if (!input.as_rule) return planned;
			const rules = await readRules(context);
			const { steps } = input;
			if (rules.some((rule) => !rule.paused && isDeepStrictEqual(rule.steps, steps)))
				return planned;
			const rule = { ...newRule(rules, input.new_id as string), steps };
			const plan = onlyPlanOf(planned);
			decideRule(plan, undefined, rule);
			await creditTidy(context, plan, { id: rule.id, text: describeRule({ steps }) });
			return {
				...planned,
				summary: (result) => `${planned.summary(result)}, and kept the steps as a rule`
			};
		}
	};
}

/** A name rule's first application: a tidy of every ordinary tag. */
export async function planTidyOfAll(context: PlanContext, steps: TidyStep[]): Promise<Planned> {
	const matched = await selectKeys(
		context.db,
		sql`select key from tag where tenant_id = ${context.tenantId} and ${IS_ORDINARY}`
	);
	const request = { kind: 'tidy_tags', steps, override_distinct: false } as const;
	return tidyTags.plan(context, { ...request, tag_filter: {}, matched });
}

export function onlyPlanOf({ plans }: Planned): Plan {
	return (plans as Plan[])[0] as Plan;
}

/** Credits a name rule with the items of the tags that a tidy renames or merges. */
export async function creditTidy(context: PlanContext, plan: Plan, rule: RuleRef): Promise<void> {
	// A redo has its own checks, and repeats the credit from the log.
	if (!['save_rule', 'tidy_tags'].includes(context.operation?.kind ?? '')) return;
	await context.check(plan);
	const changed = plan.tags.filter(
		({ key, before, after }) => plan.joins.has(key) || before?.text !== after.text
	);
	const items = await itemsOfTags(
		context.db,
		changed.map(({ key }) => key)
	);
	plan.ruleLinks = [...items].map(([tagKey, keys]) => {
		return { rule, tagKey, tagText: '', effect: 'tidied', itemKeys: [...keys] };
	});
}
