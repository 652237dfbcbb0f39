import type { InputOf } from '$lib/contract/requests';
import { quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/changes/plan';
import type { AtomicKind } from '$lib/server/operations/kind';
import type { TagState } from '$lib/server/platform/tables';
import { requireActive, requireCurrent, requireToggleRole } from '../rules';
import { requireTag } from '../stored-tags';

const FIELD_NAMES = { description: 'the description of', toggle_role: 'who may switch' } as const;

export const updateTag: AtomicKind<InputOf<'update_tag'>> = {
	role: 'administrator',
	label: () => 'Editing a tag',
	async propose(context, { tag_id, occ_lock, ...wanted }) {
		const tag = await requireTag(context, tag_id);
		requireActive(tag);
		await requireCurrent(context, tag, occ_lock);
		const { description = tag.state.description, toggle_role = tag.state.toggle_role } = wanted;
		requireToggleRole(tag.state.text, toggle_role);

		const plan = new Plan();
		plan.editTag(tag, { description: description ?? '', toggle_role });
		const summary = describe(tag.state, plan.tags[0]?.after ?? tag.state);
		return { plans: [plan], tagKey: tag.key, summary: () => summary };
	}
};

function describe(before: TagState, after: TagState): string {
	const fields = Object.keys(FIELD_NAMES) as (keyof typeof FIELD_NAMES)[];
	const changed = fields.filter((field) => before[field] !== after[field]);
	if (changed.length === 0) return `Left ${quoted(before.text)} as it was`;
	return `Changed ${changed.map((field) => FIELD_NAMES[field]).join(' and ')} ${quoted(before.text)}`;
}
