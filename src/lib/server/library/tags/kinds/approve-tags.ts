import type { InputOf } from '$lib/contract/requests';
import { listed } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION } from '$lib/server/engine/changes/terms';
import type { Kind } from '$lib/server/engine/operations/kind';
import { requireActive } from '../preconditions';
import { requireTags } from '../stored-tags';

/** A review's other outcomes are a merge and a retirement. */
export const approveTags: Kind<InputOf<'approve_tags'>> = {
	role: 'administrator',
	terms: CURATION,
	redo: { from: 'request' },
	label: () => 'Approving tags',
	async propose(context, { tag_ids }) {
		const tags = await requireTags(context, tag_ids);
		tags.forEach(requireActive);
		const plan = new Plan();
		for (const tag of tags) plan.editTag(tag, { is_pending: false });
		return {
			plans: [plan],
			summary: () => `Approved ${listed(tags.map(({ state }) => state.text))}`
		};
	}
};
