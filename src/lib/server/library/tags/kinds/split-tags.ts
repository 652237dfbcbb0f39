import type { InputOf } from '$lib/contract/requests';
import type { SplitRow } from '$lib/contract/split';
import { counted, listed, onItems, quoted } from '$lib/contract/wording';
import type { Plan } from '$lib/server/engine/changes/plan';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import { editableTags, type Selected } from '../selection';
import { cutNames } from '../split/cut-names';
import { decideOutcomes, type Outcome } from '../split/outcomes';
import { planSplits } from '../split/plan-splits';
import type { BulkTag } from '../stored-tags';
import { newJoiningPlan } from '../transfer-links';

/** Splits many tags at a separator, or into a pattern's groups. One that cannot be split is skipped. */
export const splitTags: Kind<InputOf<'split_tags'> & Selected> = {
	...CURATION_KIND,
	label: () => 'Splitting tags',
	async plan(context, { separator, pattern, override_distinct, ...selection }) {
		const cuts = await cutNames(await editableTags(context, selection), { separator, pattern });
		const outcomes = await decideOutcomes(context, cuts);
		const plan = newJoiningPlan(override_distinct);
		for (const { tag, problem } of outcomes) if (problem) plan.skipTag('not_allowed', tag.key);
		const splits = outcomes.filter(({ problem }) => !problem);
		const existing = await planSplits(context, plan, splits, pattern ? 'pattern' : 'separator');
		return {
			plans: [plan],
			// History has each tag's change, so the table is not stored a second time.
			details: () => (context.operation ? {} : { split: rowsOf(outcomes, plan, existing) }),
			summary: ({ items_changed }) => describe(rowsOf(outcomes, plan, existing), items_changed)
		};
	}
};

/** Read from the checked plan, since the checks may have left some of the tags as they are. */
function rowsOf(outcomes: Outcome[], plan: Plan, existing: BulkTag[]): SplitRow[] {
	const texts = new Map([
		...existing.map(({ key, state }) => [key, state.text] as const),
		...plan.tags.map(({ key, after }) => [key, after.text] as const)
	]);
	const partsOf = new Map(plan.splits.map(({ tagKey, partKeys }) => [tagKey, partKeys]));
	return outcomes.map(({ tag, dropped, problem }) => ({
		id: tag.id,
		from: tag.state.text,
		usage_count: tag.usageCount,
		parts: (partsOf.get(tag.key) ?? []).map((key) => ({
			text: texts.get(key) as string,
			is_new: key < 0
		})),
		dropped,
		problem: plan.skippedTags.get('distinct')?.has(tag.key)
			? 'It would join a tag that is marked as not the same.'
			: problem
	}));
}

function describe(rows: SplitRow[], items: number): string {
	const done = rows.filter(({ problem }) => !problem);
	const parts = [...new Set(done.flatMap(({ parts }) => parts.map(({ text }) => text)))];
	const [only] = done;
	if (!only) return 'Split no tags';
	const tags = done.length === 1 ? quoted(only.from) : counted(done.length, 'tag');
	return `Split ${tags} into ${listed(parts)}${onItems(items)}`;
}
