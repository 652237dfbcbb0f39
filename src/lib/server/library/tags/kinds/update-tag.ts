import type { InputOf } from '$lib/contract/requests';
import { quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import type { TagState } from '$lib/server/platform/tables';
import { withGroup } from '../group-flags';
import { foreseeBreaches } from '../groups';
import {
	requireActive,
	requireCurrent,
	requireInTree,
	requireParent,
	requireToggleRole
} from '../preconditions';
import { requireTag, type StoredTag } from '../stored-tags';

const FIELD_NAMES = {
	description: 'the description of',
	parent_key: 'the parent of',
	colour: 'the colour of',
	group_flags: 'the group settings of',
	toggle_role: 'who may switch'
} as const;

export const updateTag: Kind<InputOf<'update_tag'>> = {
	...CURATION_KIND,
	redo: { from: 'request', without: ['occ_lock'] },
	label: () => 'Editing a tag',
	async plan(context, { tag_id, occ_lock, parent_id, group, ...wanted }) {
		const tag = await requireTag(context, tag_id);
		const { state } = tag;
		requireActive(tag);
		await requireCurrent(context, tag, occ_lock);
		const {
			description = state.description,
			toggle_role = state.toggle_role,
			colour = state.colour
		} = wanted;
		requireToggleRole(state.text, toggle_role);
		const parent = parent_id ? await requireParent(context, parent_id, state.text) : undefined;
		const parent_key = parent_id === undefined ? state.parent_key : (parent?.key ?? null);
		if (group) requireInTree(state.text, 'group');
		const group_flags = withGroup(state.group_flags, group);

		const plan = new Plan();
		plan.editTag(tag, {
			description: description ?? '',
			toggle_role,
			colour,
			parent_key,
			group_flags
		});

		const summary = describe(state, plan.tags[0]?.after ?? state, parent);
		const breaches = group && !context.operation && (await foreseeBreaches(context, tag.key));
		return {
			plans: [plan],
			tagKey: tag.key,
			details: () => (breaches ? { breaches } : {}),
			summary: () => summary
		};
	}
};

function describe(before: TagState, after: TagState, parent: StoredTag | undefined): string {
	const name = quoted(before.text);
	const fields = Object.keys(FIELD_NAMES) as (keyof typeof FIELD_NAMES)[];
	const changed = fields.filter((field) => before[field] !== after[field]);
	if (changed.length === 0) return `Left ${name} as it was`;
	if (parent && changed.join() === 'parent_key')
		return `Put ${name} under ${quoted(parent.state.text)}`;
	if (changed.join() === 'group_flags' && !(before.group_flags && after.group_flags))
		return `Made ${name} ${after.group_flags ? 'a group' : 'an ordinary tag'}`;
	// Only the last keeps its "of": "the description and the colour of".
	const parts = changed.map((field) => FIELD_NAMES[field]).join(' and ');
	return `Changed ${parts.replaceAll(' of and the', ' and the')} ${name}`;
}
