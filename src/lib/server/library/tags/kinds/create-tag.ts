import type { InputOf } from '$lib/contract/requests';
import { quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION } from '$lib/server/engine/changes/check-options';
import type { Kind } from '$lib/server/engine/operations/kind';
import { hasRole } from '$lib/server/platform/actor';
import { AppError } from '$lib/server/platform/errors';
import { withGroup } from '../group-flags';
import { requireNoLookalike } from '../lookalikes';
import { requireInTree, requireParent, requireToggleRole } from '../preconditions';

export const createTag: Kind<InputOf<'create_tag'>> = {
	role: 'editor',
	checkOptions: CURATION,
	redo: { from: 'log', createsTags: () => true },
	label: ({ text }) => `Creating ${quoted(text)}`,
	async plan(context, { text, description, toggle_role = 'editor', parent_id, group }) {
		if ((parent_id || group) && !hasRole(context.actor, 'administrator'))
			throw new AppError('INSUFFICIENT_PERMISSIONS');
		requireToggleRole(text, toggle_role);
		if (group) requireInTree(text, 'group');
		await requireNoLookalike(context, text);
		const parent = parent_id ? await requireParent(context, parent_id, text) : undefined;
		const plan = new Plan();
		const tagKey = plan.createTag(text, {
			description: description ?? '',
			toggle_role,
			parent_key: parent?.key ?? null,
			group_flags: withGroup(0, group)
		});
		const place = parent ? ` under ${quoted(parent.state.text)}` : '';
		const summary = `Created ${group ? 'the group ' : ''}${quoted(text)}${place}`;
		return { plans: [plan], tagKey, summary: () => summary };
	}
};
