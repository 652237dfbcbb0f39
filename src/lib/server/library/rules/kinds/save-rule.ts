import type { InputOf } from '$lib/contract/requests';
import { describeRule } from '$lib/contract/rule';
import { counted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import {
	CURATION_KIND,
	type Kind,
	type PlanContext,
	type Planned
} from '$lib/server/engine/operations/kind';
import { readRules, type StoredRule } from '$lib/server/library/policy/stored-rules';
import { applySteps } from '$lib/server/library/tags/tidy/steps';
import { invalidField } from '$lib/server/platform/errors';
import { resolveRules, type ResolvedRule } from '../rule-set';
import { decideRule, newRule, requireRule, type WithNewId } from './decide-rule';
import { planFirstApplication, readItemRule, requireRunnable } from './item-rule';
import { creditTidy, onlyPlanOf, planTidyOfAll } from './name-rule';

type Input = InputOf<'save_rule'> & WithNewId;

interface Saving {
	input: Input;
	others: StoredRule[];
	before: StoredRule | undefined;
	/** With its new name and pause. */
	rule: StoredRule;
}

type Saved = Pick<Planned, 'plans' | 'details'> & { text: string };

export const saveRule: Kind<Input> = {
	...CURATION_KIND,
	previewsItems: true,
	label: () => 'Saving a rule',
	accept: async (_, input) => ({
		...input,
		new_id: input.rule_id ? undefined : crypto.randomUUID()
	}),
	async plan(context, input) {
		const rules = await readRules(context);
		const before = input.rule_id === undefined ? undefined : requireRule(rules, input.rule_id);
		const start = before ?? newRule(rules, input.new_id as string);
		const { name = start.name, paused = start.paused } = input;
		const rule = { ...start, name: name || null, paused };
		const saving = { input, others: rules.filter(({ id }) => id !== rule.id), before, rule };

		const isItemRule = input.when || input.add || input.remove || before?.when;
		if (isItemRule && (input.steps || before?.steps))
			throw invalidField('steps', 'A rule either tidies names or changes items. Make one of each.');
		const save = input.steps || before?.steps ? saveNameRule : saveItemRule;
		const { plans, details, text } = await save(context, saving);
		return {
			plans,
			details: () => ({ ...details?.(), ...(context.operation && { rule_id: rule.id }) }),
			summary({ items_changed }) {
				const effect = items_changed > 0 ? `, which changed ${counted(items_changed, 'item')}` : '';
				return `${verbFor(saving)} a rule${effect}: ${text}`;
			}
		};
	}
};

async function saveNameRule(context: PlanContext, { input, before, rule }: Saving): Promise<Saved> {
	const steps = input.steps ?? rule.steps ?? [];
	const text = rule.name ?? describeRule({ steps });
	// This refuses a pattern that is not valid.
	await applySteps(context, steps, []);
	const tidy = input.apply_now && !rule.paused ? await planTidyOfAll(context, steps) : undefined;
	const plan = tidy ? onlyPlanOf(tidy) : new Plan();
	decideRule(plan, before, { ...rule, steps });
	await creditTidy(context, plan, { id: rule.id, text });
	return { plans: [plan], details: tidy?.details, text };
}

async function saveItemRule(context: PlanContext, saving: Saving): Promise<Saved> {
	const { input, others, before } = saving;
	const plan = new Plan();
	const rule = { ...saving.rule, ...(await readItemRule(context, plan, input, before)) };
	const ruleSet = await resolveRules(context, [...others, rule], plan);
	requireRunnable(ruleSet);
	decideRule(plan, before, rule);
	if (input.apply_now && !rule.paused) await planFirstApplication(context, plan, ruleSet);
	return { plans: [plan], text: (ruleSet.rules.at(-1) as ResolvedRule).ref.text };
}

function verbFor({ before, rule }: Saving): string {
	if (!before) return 'Added';
	if (before.paused === rule.paused) return 'Changed';
	return rule.paused ? 'Paused' : 'Resumed';
}
