import { nameKey } from '$lib/contract/names';
import type { InputOf } from '$lib/contract/requests';
import { listed } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION } from '$lib/server/engine/changes/check-options';
import { CURATION_KIND, type Kind, type PlanContext } from '$lib/server/engine/operations/kind';
import { invalidField } from '$lib/server/platform/errors';
import { withGroup } from '../group-flags';
import { foreseeBreaches } from '../groups';
import { requireActive, requireInTree } from '../preconditions';
import { resolveNames } from '../resolve';
import { selectedTags, tagsInWords, type Selected } from '../selection';
import { findTags, requireTag, type BulkTag, type StoredTag } from '../stored-tags';

type Input = InputOf<'set_parent'> & Selected;

interface Parent {
	key: number;
	text: string;
}

interface Moves {
	moves: { tag: BulkTag; parent: Parent | undefined }[];
	parents: Parent[];
}

export const setParent: Kind<Input> = {
	...CURATION_KIND,
	checkOptions: { ...CURATION, nameField: 'parent_name' },
	label: () => 'Setting the parent of tags',
	async plan(context, input) {
		const plan = new Plan();
		const { moves, parents } = await (input.moves
			? listedMoves(context, input)
			: selectionMoves(context, plan, input));
		if (moves.length === 0) plan.dropUnusedNewTags();
		// Giving a new tag its place is a decision to keep it.
		for (const { tag, parent } of moves)
			plan.editTag(tag, { parent_key: parent?.key ?? null, ...(parent && { is_pending: false }) });
		// Confirm the tags that already have this parent, or undoing their earlier move would split the group.
		for (const { tag, parent } of plan.isEmpty ? [] : moves)
			if (tag.state.parent_key === (parent?.key ?? null))
				plan.confirm({ subject: 'tag', fields: ['parent_key'] }, tag.key);
		const names = tagsInWords(moves.map(({ tag }) => tag));
		const keys = moves.map(({ tag }) => tag.key);
		const only = parents.length === 1 ? parents[0] : undefined;
		const isForeseen = only && input.group && !context.operation;
		const breaches = isForeseen && (await foreseeBreaches(context, only.key, keys));
		const places = listed(parents.map(({ text }) => text));
		const place = places && `${input.group ? 'in the group' : 'under'} ${places}`;
		return {
			plans: [plan],
			tagKey: moves.length > 0 ? only?.key : undefined,
			details: () => (breaches ? { breaches } : {}),
			summary: () => (place ? `Put ${names} ${place}` : `Removed the parent of ${names}`)
		};
	}
};

function requirePlaceable(tag: StoredTag): void {
	requireActive(tag);
	requireInTree(tag.state.text);
}

async function listedMoves(context: PlanContext, input: Input): Promise<Moves> {
	const others = [
		'tag_ids',
		'tag_filter',
		'except_ids',
		'parent_id',
		'parent_name',
		'group'
	] as const;
	if (others.some((field) => input[field] !== undefined))
		throw invalidField('moves', 'Give either moves, or a selection and its parent.');
	const { moves: pairs = [] } = input;
	const ids = pairs.flatMap(({ tag_id, parent_id }) => [tag_id, parent_id]);
	const find = await findTags(context, ids);
	for (const id of ids) requirePlaceable(find(id));
	const moves = pairs.map(({ tag_id, parent_id }) => {
		const { key, state } = find(parent_id);
		return { tag: find(tag_id), parent: { key, text: state.text } };
	});
	if (new Set(moves.map(({ tag }) => tag.key)).size < moves.length)
		throw invalidField('moves', 'A tag has one parent, so it can be in only one move.');
	return { moves, parents: [...new Map(moves.map(({ parent }) => [parent.key, parent])).values()] };
}

async function selectionMoves(context: PlanContext, plan: Plan, input: Input): Promise<Moves> {
	const parent = await planParent(context, plan, input);
	const selected = await selectedTags(context, input, {
		suits: ({ state, isSystem }) => state.status === 'active' && !isSystem,
		require: requirePlaceable
	});
	// People select the whole family, the parent included.
	const tags = selected.filter(({ key }) => key !== parent?.key);
	return { moves: tags.map((tag) => ({ tag, parent })), parents: parent ? [parent] : [] };
}

async function planParent(
	context: PlanContext,
	plan: Plan,
	{ parent_id, parent_name: name, group }: Input
): Promise<Parent | undefined> {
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
