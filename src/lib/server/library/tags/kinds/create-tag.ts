import type { InputOf } from '$lib/contract/requests';
import { quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION } from '$lib/server/engine/changes/check-options';
import type { Kind } from '$lib/server/engine/operations/kind';
import { requireNoLookalike } from '../lookalikes';
import { requireToggleRole } from '../preconditions';

export const createTag: Kind<InputOf<'create_tag'>> = {
	role: 'editor',
	checkOptions: CURATION,
	redo: { from: 'log', createsTags: () => true },
	label: ({ text }) => `Creating ${quoted(text)}`,
	async propose(context, { text, description, toggle_role = 'editor' }) {
		requireToggleRole(text, toggle_role);
		await requireNoLookalike(context, text);
		const plan = new Plan();
		const tagKey = plan.createTag(text, { description: description ?? '', toggle_role });
		return { plans: [plan], tagKey, summary: () => `Created ${quoted(text)}` };
	}
};
