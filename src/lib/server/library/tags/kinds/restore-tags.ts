import type { InputOf } from '$lib/contract/requests';
import { onItems, quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import { AppError } from '$lib/server/platform/errors';
import { findNotRestored } from '../not-restored';
import { selectedTags, tagsInWords, type Selected } from '../selection';

export const restoreTags: Kind<InputOf<'restore_tags'> & Selected> = {
	...CURATION_KIND,
	label: () => 'Restoring tags',
	async plan(context, selection) {
		const tags = await selectedTags(context, selection, {
			suits: ({ state }) => state.status === 'retired',
			require({ state }) {
				if (state.status !== 'retired')
					throw new AppError('TAG_NOT_RETIRED', { tag: quoted(state.text) });
			}
		});

		const plan = new Plan();
		for (const tag of tags) plan.editTag(tag, { status: 'active', successor_key: null });
		const names = tagsInWords(tags);
		const not_restored = await findNotRestored(context, tags);
		return {
			plans: [plan],
			details: () => (not_restored.length > 0 ? { not_restored } : {}),
			summary: ({ items_changed }) => `Restored ${names}${onItems(items_changed)}`
		};
	}
};
