import type { InputOf } from '$lib/contract/requests';
import { quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/changes/plan';
import type { AtomicKind } from '$lib/server/operations/kind';
import { requireActive, requireCurrent } from '../rules';
import { requireTag } from '../stored-tags';

export const updateTag: AtomicKind<InputOf<'update_tag'>> = {
	role: 'administrator',
	label: () => 'Editing a tag',
	async propose(context, { tag_id, occ_lock, description }) {
		const tag = await requireTag(context, tag_id);
		requireActive(tag);
		await requireCurrent(context, tag, occ_lock);

		const plan = new Plan();
		if (description !== undefined) plan.editTag(tag, { description: description ?? '' });
		const verb = plan.tags.length > 0 ? 'Changed' : 'Kept';
		return {
			plans: [plan],
			tagKey: tag.key,
			summary: () => `${verb} the description of ${quoted(tag.state.text)}`
		};
	}
};
