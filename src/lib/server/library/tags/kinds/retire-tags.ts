import type { InputOf } from '$lib/contract/requests';
import { onItems, quoted } from '$lib/contract/wording';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import { invalidField } from '$lib/server/platform/errors';
import { describeTakingOff, planTakingOff, retiredAgain } from '../retire-again';
import { newJoiningPlan, resultingCount } from '../transfer-links';
import { countLeftUntagged } from '../left-untagged';
import { onlyTagsAmong } from '../only-tags';
import { planRetirement } from '../plan-retirement';
import { requireActive, requireSameTagType } from '../preconditions';
import { editableTags, tagsInWords, type Selected } from '../selection';
import { itemsOf, requireTag, type BulkTag, type StoredTag } from '../stored-tags';

export const retireTags: Kind<InputOf<'retire_tags'> & Selected> = {
	...CURATION_KIND,
	label: () => 'Retiring tags',
	async plan(context, input) {
		const { replacement_id, always, override_distinct, spare_only_tags, ...selection } = input;
		const replacement = replacement_id ? await requireTag(context, replacement_id) : undefined;
		if (replacement && always)
			throw invalidField(
				'always',
				'A replacement holds for later uses already, so leave this out.'
			);
		const selected = await editableTags(context, selection, replacement, (tag) => {
			if (tag.state.status !== 'retired') requireActive(tag);
		});
		const spared =
			spare_only_tags && !replacement ? await onlyTagsAmong(context, selected) : undefined;
		const tags = selected.filter(({ key }) => !spared?.has(key));
		const again = await retiredAgain(context, tags, replacement ? undefined : always);
		if (replacement) requireReplaceable(tags, replacement);

		const plan = newJoiningPlan(override_distinct);
		for (const key of spared ?? []) plan.skipTag('only_tag', key);
		const itemsByTag = await itemsOf(context, replacement ? [...tags, replacement] : []);
		planRetirement(plan, itemsByTag, tags, replacement);
		if (!replacement) await planTakingOff(context, plan, tags, again, always);

		const items_left_untagged = await countLeftUntagged(context, plan);
		const isRetired = ({ key }: BulkTag): boolean => !replacement || plan.joins.has(key);
		const instead = replacement ? ` in favour of ${quoted(replacement.state.text)}` : '';
		return {
			plans: [plan],
			details: () => ({
				items_left_untagged,
				...(spared && { tags_spared: spared.size }),
				...(replacement && { resulting_count: resultingCount(plan, itemsByTag, replacement.key) })
			}),
			summary: ({ items_changed }) =>
				!replacement && tags.length > 0 && again.size === tags.length
					? describeTakingOff(tagsInWords(tags), items_changed, always)
					: `Retired ${tagsInWords(tags.filter(isRetired))}${instead}${onItems(items_changed)}`
		};
	}
};

function requireReplaceable(tags: BulkTag[], replacement: StoredTag): void {
	if (tags.some(({ key }) => key === replacement.key)) {
		throw invalidField(
			'replacement_id',
			'The replacement cannot be one of the tags being retired.'
		);
	}
	requireActive(replacement);
	for (const { state } of tags)
		requireSameTagType(state.text, replacement.state.text, 'replacement_id');
}
