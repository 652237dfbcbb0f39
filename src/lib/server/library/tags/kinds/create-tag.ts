import { isSystemName } from '$lib/contract/names';
import type { InputOf } from '$lib/contract/requests';
import { quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import type { AtomicKind } from '$lib/server/engine/operations/kind';
import { NamingRules } from '$lib/server/library/policy/policy';
import { requireRole } from '$lib/server/platform/actor';
import { requireFreeName, requireToggleRole } from '../rules';

export const createTag: AtomicKind<InputOf<'create_tag'>> = {
	role: 'editor',
	label: ({ text }) => `Creating ${quoted(text)}`,
	async propose(context, { text, description, toggle_role = 'editor' }) {
		if (isSystemName(text)) requireRole(context.actor, 'administrator');
		await requireFreeName(context, text);
		requireToggleRole(text, toggle_role);
		const naming = await NamingRules.of(context);
		naming.requireMayCreate([text], 'text');

		const plan = new Plan();
		const tagKey = naming.create(plan, text, { description: description ?? '', toggle_role });
		return { plans: [plan], tagKey, summary: () => `Created ${quoted(text)}` };
	}
};
