import { nameKey } from '$lib/contract/names';
import type { InputOf } from '$lib/contract/requests';
import { onItems, quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import type { AtomicKind } from '$lib/server/engine/operations/kind';
import { NamingRules } from '$lib/server/library/policy/policy';
import {
	requireActive,
	requireCurrent,
	requireFreeName,
	requireNotBuiltin,
	requireSameSort
} from '../rules';
import { requireTag } from '../stored-tags';

export const renameTag: AtomicKind<InputOf<'rename_tag'>> = {
	role: 'administrator',
	label: ({ text }) => `Renaming a tag to ${quoted(text)}`,
	async propose(context, { tag_id, text, occ_lock, ...wanted }) {
		const tag = await requireTag(context, tag_id);
		const oldText = tag.state.text;
		requireNotBuiltin(tag);
		requireActive(tag);
		await requireCurrent(context, tag, occ_lock);
		requireSameSort(oldText, text, 'text');
		await requireFreeName(context, text, tag);
		if (nameKey(text) !== nameKey(oldText))
			(await NamingRules.of(context)).requireNotBlocked([text], 'text');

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
