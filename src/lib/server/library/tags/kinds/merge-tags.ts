import type { Effect } from '$lib/contract/operation';
import type { InputOf } from '$lib/contract/requests';
import { counted, listed, onItems, quoted } from '$lib/contract/wording';
import type { KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import { CURATION_KIND, type Kind, type Planned } from '$lib/server/engine/operations/kind';
import type { Scope } from '$lib/server/platform/database';
import { invalidField } from '$lib/server/platform/errors';
import { newJoiningPlan, planMergedTags, resultingCount } from '../transfer-links';
import { notActive, requireActive, requireNotBuiltin, requireSameTagType } from '../preconditions';
import { findTags, itemsOf, type StoredTag } from '../stored-tags';

type Wanted = InputOf<'merge_groups'>['groups'];

interface Merge {
	sources: StoredTag[];
	target: StoredTag;
}

export const mergeTags: Kind<InputOf<'merge_tags'>> = {
	...CURATION_KIND,
	label: () => 'Merging tags',
	plan: (context, { override_distinct, ...group }) =>
		planMerges(context, [group], override_distinct)
};

/** Many merges as one operation, with one undo. */
export const mergeGroups: Kind<InputOf<'merge_groups'>> = {
	...CURATION_KIND,
	label: ({ groups }) => `Merging ${counted(groups.length, 'group')} of tags`,
	plan: (context, { groups, override_distinct }) => planMerges(context, groups, override_distinct)
};

async function planMerges(
	scope: Scope,
	wanted: Wanted,
	overridesDistinct: boolean
): Promise<Planned> {
	const merges = await loadMerges(scope, wanted);
	merges.forEach(requireMergeable);
	const involved = merges.flatMap(({ sources, target }) => [...sources, target]);
	requireEachOnce(involved);

	const plan = newJoiningPlan(overridesDistinct);
	const itemsByTag = await itemsOf(scope, involved);
	for (const merge of merges) planMerge(plan, itemsByTag, merge);
	const tagKey = merges.length === 1 ? merges[0]?.target.key : undefined;
	return {
		plans: [plan],
		tagKey,
		details: () => (tagKey ? { resulting_count: resultingCount(plan, itemsByTag, tagKey) } : {}),
		summary: (effect) => describe(merges, plan, effect)
	};
}

async function loadMerges(scope: Scope, wanted: Wanted): Promise<Merge[]> {
	const tagWith = await findTags(
		scope,
		wanted.flatMap(({ source_ids, target_id }) => [...source_ids, target_id])
	);
	return wanted.map(({ source_ids, target_id }) => {
		const target = tagWith(target_id);
		const sources = new Map(source_ids.map(tagWith).map((tag) => [tag.key, tag]));
		// People select the whole group, survivor included.
		sources.delete(target.key);
		return { target, sources: [...sources.values()] };
	});
}

function requireMergeable({ sources, target }: Merge): void {
	if (sources.length === 0) throw invalidField('target_id', 'A tag cannot be merged into itself.');
	requireNotBuiltin(target);
	requireActive(target);
	for (const source of sources) {
		requireNotBuiltin(source);
		if (source.state.status === 'merged') throw notActive(source);
		requireSameTagType(source.state.text, target.state.text, 'target_id');
	}
}

function requireEachOnce(tags: StoredTag[]): void {
	const seen = new Set<number>();
	for (const { key, state } of tags) {
		if (seen.has(key))
			throw invalidField('groups', `${quoted(state.text)} is in more than one group.`);
		seen.add(key);
	}
}

function planMerge(plan: Plan, itemsByTag: KeyGroups, { sources, target }: Merge): void {
	const inherited = sources.flatMap(({ state }) => [state.text, ...state.aliases]);
	// An approved tag under a new name needs no second approval.
	const isApproved = sources.some(({ state }) => state.status === 'active' && !state.is_pending);
	plan.editTag(target, {
		aliases: [...target.state.aliases, ...inherited],
		...(isApproved && target.state.is_pending && { is_pending: false })
	});
	planMergedTags(plan, itemsByTag, sources, target);
}

function describe(wanted: Merge[], { joins }: Plan, { items_changed }: Effect): string {
	const merges = wanted
		.map(({ sources, target }) => ({
			target,
			sources: sources.filter(({ key }) => joins.has(key))
		}))
		.filter(({ sources }) => sources.length > 0);
	if (merges.length === 0) return 'Merged nothing, because the tags are marked as not the same';
	const sources = merges.flatMap(({ sources }) => sources.map(({ state }) => state.text));
	const targets = listed(merges.map(({ target }) => target.state.text));
	const merged = merges.length === 1 ? listed(sources) : counted(sources.length, 'duplicate');
	return `Merged ${merged} into ${targets}${onItems(items_changed)}`;
}
