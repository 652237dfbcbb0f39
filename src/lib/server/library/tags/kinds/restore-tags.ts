import type { InputOf } from '$lib/contract/requests';
import { listed, onItems, quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import type { AtomicKind } from '$lib/server/engine/operations/kind';
import { AppError } from '$lib/server/platform/errors';
import { requireOwnNames } from '../rules';
import { requireTags } from '../stored-tags';

export const restoreTags: AtomicKind<InputOf<'restore_tags'>> = {
	role: 'administrator',
	label: () => 'Restoring tags',
	async propose(context, { tag_ids }) {
		const tags = await requireTags(context, tag_ids);
		await requireOwnNames(context, tags);

		const plan = new Plan();
		for (const tag of tags) {
			if (tag.state.status !== 'retired') {
				throw new AppError('TAG_NOT_RETIRED', { tag: quoted(tag.state.text) });
			}
			plan.editTag(tag, { status: 'active', successor_key: null });
		}
		const names = listed(tags.map(({ state }) => state.text));
		return {
			plans: [plan],
			summary: ({ items_changed }) => `Restored ${names}${onItems(items_changed)}`
		};
	}
};
