import { distinctNames } from '$lib/contract/names';
import type { InputOf } from '$lib/contract/requests';
import { listed, onItems, quoted } from '$lib/contract/wording';
import { CURATION } from '$lib/server/engine/changes/check-options';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import { newJoiningPlan } from '../transfer-links';
import { requireActive, requireNotBuiltin, requireSameTagType } from '../preconditions';
import { planSplits } from '../split/plan-splits';
import { requireTag } from '../stored-tags';

export const splitTag: Kind<InputOf<'split_tag'>> = {
	...CURATION_KIND,
	checkOptions: { ...CURATION, nameField: 'into' },
	label: () => 'Splitting a tag',
	async plan(context, { tag_id, into }) {
		const tag = await requireTag(context, tag_id);
		const [name, names] = [quoted(tag.state.text), distinctNames(into)];
		requireNotBuiltin(tag);
		requireActive(tag);
		for (const part of names) requireSameTagType(tag.state.text, part, 'into');

		const plan = newJoiningPlan();
		await planSplits(context, plan, [{ tag, names }], 'into');
		return {
			plans: [plan],
			tagKey: tag.key,
			summary: ({ items_changed }) =>
				`Split ${name} into ${listed(names, 5)}${onItems(items_changed)}`
		};
	}
};
