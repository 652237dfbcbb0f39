import { nameKey } from '$lib/contract/names';
import type { InputOf } from '$lib/contract/requests';
import { onItems, quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import { requireNoLookalike } from '../lookalikes';
import {
	requireActive,
	requireCurrent,
	requireNotBuiltin,
	requireSameTagType
} from '../preconditions';
import { requireTag } from '../stored-tags';

export const renameTag: Kind<InputOf<'rename_tag'>> = {
	...CURATION_KIND,
	redo: { from: 'request', without: ['occ_lock'] },
	label: ({ text }) => `Renaming a tag to ${quoted(text)}`,
	async plan(context, { tag_id, text, occ_lock, ...wanted }) {
		const tag = await requireTag(context, tag_id);
		const oldText = tag.state.text;
		requireNotBuiltin(tag);
		requireActive(tag);
		await requireCurrent(context, tag, occ_lock);
		requireSameTagType(oldText, text, 'text');
		await requireNoLookalike(context, text, tag.key);

		const plan = new Plan();
		const aliases = [...tag.state.aliases, oldText].filter(
			(name) => nameKey(name) !== nameKey(text)
		);
		const description =
			wanted.description === undefined ? tag.state.description : (wanted.description ?? '');
		plan.editTag(tag, { text, aliases, description });
		const also = description === tag.state.description ? '' : ', and changed its description';
		return {
			plans: [plan],
			tagKey: tag.key,
			summary: () =>
				text === oldText
					? `Kept the name ${quoted(text)}${also}`
					: `Renamed ${quoted(oldText)} to ${quoted(text)}${onItems(tag.usageCount)}${also}`
		};
	}
};
