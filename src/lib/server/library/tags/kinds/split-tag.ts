import { distinctNames } from '$lib/contract/names';
import type { InputOf } from '$lib/contract/requests';
import { listed, onItems, quoted } from '$lib/contract/wording';
import { itemsOfTags } from '$lib/server/engine/changes/links';
import { CURATION } from '$lib/server/engine/changes/check-options';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import { invalidField } from '$lib/server/platform/errors';
import { newJoiningPlan, transferLinks } from '../transfer-links';
import { requireActive, requireNotBuiltin, requireSameTagType } from '../preconditions';
import { requireTag } from '../stored-tags';
import { wantedTags } from '../wanted-tags';

/** The tag is retired and keeps its links, hidden, as in any retirement. */
export const splitTag: Kind<InputOf<'split_tag'>> = {
	...CURATION_KIND,
	checkOptions: { ...CURATION, nameField: 'into' },
	label: () => 'Splitting a tag',
	async propose(context, { tag_id, into }) {
		const tag = await requireTag(context, tag_id);
		const [name, names] = [quoted(tag.state.text), distinctNames(into)];
		requireNotBuiltin(tag);
		requireActive(tag);
		for (const part of names) requireSameTagType(tag.state.text, part, 'into');

		const plan = newJoiningPlan();
		const keysOf = await wantedTags(context, plan, names, { field: 'into', createMissing: true });
		const parts = [...new Set(names.flatMap(keysOf))];
		if (parts.includes(tag.key)) throw invalidField('into', `${name} cannot be split into itself.`);
		const itemsByTag = await itemsOfTags(context.db, [tag.key, ...parts]);
		for (const key of parts) transferLinks(plan, itemsByTag, [tag], { key });
		plan.editTag(tag, { status: 'retired', successor_key: null });
		if (parts.length === 1) plan.joins.set(tag.key, parts[0] as number);
		plan.splits.push({ tagKey: tag.key, partKeys: parts });
		return {
			plans: [plan],
			tagKey: tag.key,
			summary: ({ items_changed }) =>
				`Split ${name} into ${listed(names, 5)}${onItems(items_changed)}`
		};
	}
};
