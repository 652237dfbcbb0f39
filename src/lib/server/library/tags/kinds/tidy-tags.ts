import { nameKey } from '$lib/contract/names';
import type { InputOf } from '$lib/contract/requests';
import type { TidyRow } from '$lib/contract/tidy';
import { counted, onItems, quoted } from '$lib/contract/wording';
import type { Plan } from '$lib/server/engine/changes/plan';
import { CURATION } from '$lib/server/engine/changes/check-options';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import type { Scope } from '$lib/server/platform/database';
import { newJoiningPlan, planMergedTags } from '../transfer-links';
import { editableTags, type Selected } from '../selection';
import { itemsOf, type BulkTag } from '../stored-tags';
import { decideOutcomes, type Outcome } from '../tidy/outcomes';
import { applySteps } from '../tidy/steps';

/** Renames many tags by a few steps. Names that become equal merge, and old names become aliases. */
export const tidyTags: Kind<InputOf<'tidy_tags'> & Selected> = {
	...CURATION_KIND,
	checkOptions: { ...CURATION, nameField: 'steps' },
	label: () => 'Tidying names',
	async plan(context, { steps, override_distinct, ...selection }) {
		const tags = await editableTags(context, selection);
		const texts = await applySteps(
			context,
			steps,
			tags.map(({ key, state, usageCount }) => ({ text: state.text, uses: usageCount, key }))
		);
		const outcomes: Outcome[] = tags
			.map((tag, at) => ({ tag, text: texts[at] as string }))
			.filter(({ tag, text }) => text !== tag.state.text);
		await decideOutcomes(context, outcomes);
		const plan = newJoiningPlan(override_distinct);
		await planOutcomes(context, plan, outcomes);
		if (selection.tag_ids) approveRenamed(plan);
		return {
			plans: [plan],
			// History has each tag's change, so the table is not stored a second time.
			details: () => (context.operation ? {} : { tidy: rowsOf(outcomes, plan) }),
			summary: ({ items_changed }) => describe(rowsOf(outcomes, plan), items_changed)
		};
	}
};

async function planOutcomes(scope: Scope, plan: Plan, outcomes: Outcome[]): Promise<void> {
	const renamed = new Map(
		outcomes
			.filter(({ survivor, problem }) => !survivor && !problem)
			.map((each) => [each.tag.key, each])
	);
	const heirs = new Map<number, { heir: BulkTag; sources: BulkTag[] }>();
	for (const { tag } of renamed.values()) heirs.set(tag.key, { heir: tag, sources: [] });
	for (const { tag, survivor: heir, problem } of outcomes) {
		if (problem) plan.skipTag('not_allowed', tag.key);
		else if (heir && !heirs.get(heir.key)?.sources.push(tag))
			heirs.set(heir.key, { heir, sources: [tag] });
	}
	const merging = [...heirs.values()].flatMap(({ heir, sources }) =>
		sources.length > 0 ? [heir, ...sources] : []
	);
	const itemsByTag = await itemsOf(scope, merging);
	const newNames = new Set([...renamed.values()].map(({ text }) => nameKey(text)));
	for (const { heir, sources } of heirs.values()) {
		if (sources.length > 0) planMergedTags(plan, itemsByTag, sources, heir);
		const text = renamed.get(heir.key)?.text ?? heir.state.text;
		const held = [heir, ...sources].flatMap(({ state }) => [state.text, ...state.aliases]);
		const isSpare = (name: string): boolean => name !== text && !newNames.has(nameKey(name));
		plan.editTag(heir, { text, aliases: held.filter(isSpare) });
	}
}

/** Choosing a new tag and its name is a decision to keep it. A filter's matches were not looked at. */
function approveRenamed({ tags }: Plan): void {
	for (const { before, after } of tags) if (before?.text !== after.text) after.is_pending = false;
}

/** Read from the checked plan, since the checks may have left some of the tags as they are. */
function rowsOf(outcomes: Outcome[], { tags, skippedTags }: Plan): TidyRow[] {
	const texts = new Map(tags.map(({ key, after }) => [key, after.text]));
	return outcomes.map(({ tag, text, survivor, problem }) => {
		const row = { id: tag.id, from: tag.state.text, to: text, usage_count: tag.usageCount };
		if (skippedTags.get('distinct')?.has(tag.key))
			return { ...row, problem: 'It would join a tag that is marked as not the same.' };
		if (skippedTags.get('not_allowed')?.has(tag.key))
			return { ...row, problem: problem ?? 'A tag that is left out keeps this name.' };
		return { ...row, merges_into: survivor && (texts.get(survivor.key) ?? survivor.state.text) };
	});
}

function describe(rows: TidyRow[], items: number): string {
	const done = rows.filter(({ problem }) => !problem);
	const [only] = done;
	if (only && done.length === 1)
		return `Tidied ${quoted(only.from)} into ${quoted(only.merges_into ?? only.to)}${onItems(items)}`;
	const merged = done.filter(({ merges_into }) => merges_into).length;
	const merges =
		merged > 0
			? `, which merged ${counted(merged, 'tag')} into ${merged === 1 ? 'another' : 'others'}`
			: '';
	return `Tidied ${counted(done.length, 'name')}${onItems(items)}${merges}`;
}
