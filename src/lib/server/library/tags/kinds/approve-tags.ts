import type { InputOf } from '$lib/contract/requests';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import { requireActive } from '../preconditions';
import { selectedTags, tagsInWords, type Selected } from '../selection';

/** A review's other outcomes are a merge and a retirement. */
export const approveTags: Kind<InputOf<'approve_tags'> & Selected> = {
	...CURATION_KIND,
	label: () => 'Approving tags',
	async plan(context, selection) {
		const tags = await selectedTags(context, selection, {
			suits: ({ state }) => state.status === 'active' && state.is_pending,
			require: requireActive
		});
		const plan = new Plan();
		for (const tag of tags) plan.editTag(tag, { is_pending: false });
		return {
			plans: [plan],
			summary: () => `Approved ${tagsInWords(tags)}`
		};
	}
};
