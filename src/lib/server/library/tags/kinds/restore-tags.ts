import type { InputOf } from '$lib/contract/requests';
import { listed, onItems, quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION } from '$lib/server/engine/changes/terms';
import type { Kind } from '$lib/server/engine/operations/kind';
import { AppError } from '$lib/server/platform/errors';
import { findNotRestored } from '../not-restored';
import { requireTags } from '../stored-tags';

export const restoreTags: Kind<InputOf<'restore_tags'>> = {
	role: 'administrator',
	terms: CURATION,
	redo: { from: 'request' },
	label: () => 'Restoring tags',
	async propose(context, { tag_ids }) {
		const tags = await requireTags(context, tag_ids);

		const plan = new Plan();
		for (const tag of tags) {
			if (tag.state.status !== 'retired') {
				throw new AppError('TAG_NOT_RETIRED', { tag: quoted(tag.state.text) });
			}
			plan.editTag(tag, { status: 'active', successor_key: null });
		}
		const names = listed(tags.map(({ state }) => state.text));
		const not_restored = await findNotRestored(context, tags);
		return {
			plans: [plan],
			details: () => (not_restored.length > 0 ? { not_restored } : {}),
			summary: ({ items_changed }) => `Restored ${names}${onItems(items_changed)}`
		};
	}
};
