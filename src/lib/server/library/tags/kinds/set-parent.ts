import { nameKey } from '$lib/contract/names';
import type { InputOf } from '$lib/contract/requests';
import { quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION } from '$lib/server/engine/changes/check-options';
import { CURATION_KIND, type Kind, type PlanContext } from '$lib/server/engine/operations/kind';
import { invalidField } from '$lib/server/platform/errors';
import { withGroup } from '../group-flags';
import { foreseeBreaches } from '../groups';
import { requireActive, requireInTree } from '../preconditions';
import { resolveNames } from '../resolve';
import { selectedTags, tagsInWords, type Selected } from '../selection';
import { requireTag } from '../stored-tags';

type Input = InputOf<'set_parent'> & Selected;

export const setParent: Kind<Input> = {
	...CURATION_KIND,
	checkOptions: { ...CURATION, nameField: 'parent_name' },
	label: () => 'Setting the parent of tags',
	async propose(context, input) {
		const plan = new Plan();
		const parent = await planParent(context, plan, input);
		const selected = await selectedTags(context, input, {
			suits: ({ state, isSystem }) => state.status === 'active' && !isSystem,
			require(tag) {
				requireActive(tag);
				requireInTree(tag.state.text);
			}
		});
		// People select the whole family, the parent included.
		const tags = selected.filter(({ key }) => key !== parent?.key);
		if (tags.length === 0) plan.dropUnusedNewTags();
		const parent_key = parent?.key ?? null;
		// Giving a new tag its place is a decision to keep it.
		for (const tag of tags) plan.editTag(tag, { parent_key, ...(parent && { is_pending: false }) });
		// Confirm the tags that already have this parent, or undoing their earlier move would split the group.
		for (const { key, state } of plan.isEmpty ? [] : tags)
			if (state.parent_key === parent_key)
				plan.confirm({ subject: 'tag', fields: ['parent_key'] }, key);
		const names = tagsInWords(tags);
		const keys = tags.map(({ key }) => key);
		const isForeseen = parent && input.group && !context.operation;
		const breaches = isForeseen && (await foreseeBreaches(context, parent.key, keys));
		const place = parent && `${input.group ? 'in the group' : 'under'} ${quoted(parent.text)}`;
		return {
			plans: [plan],
			tagKey: tags.length > 0 ? parent?.key : undefined,
			details: () => (breaches ? { breaches } : {}),
			summary: () => (place ? `Put ${names} ${place}` : `Removed the parent of ${names}`)
		};
	}
};

async function planParent(
	context: PlanContext,
	plan: Plan,
	{ parent_id, parent_name: name, group }: Input
): Promise<{ key: number; text: string } | undefined> {
	if ((parent_id === undefined) === (name === undefined))
		throw invalidField('parent_id', 'Give either parent_id, which may be null, or parent_name.');
	if (parent_id === null && group) throw invalidField('group', 'A group needs a parent.');
	if (parent_id === null) return undefined;
	const found = parent_id
		? await requireTag(context, parent_id)
		: (await resolveNames(context, [name as string])).get(nameKey(name as string));
	const text = found?.state.text ?? (name as string);
	requireInTree(text);
	const group_flags = withGroup(found?.state.group_flags ?? 0, group);
	if (!found) return { key: plan.createTag(text, { group_flags }), text };
	requireActive(found);
	plan.editTag(found, { group_flags });
	return { key: found.key, text };
}
