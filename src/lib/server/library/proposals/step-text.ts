import { MOST_STEP_TAGS } from '$lib/contract/proposal';
import type { TagRef } from '$lib/contract/tag';
import { counted, joined, listed, quoted } from '$lib/contract/wording';
import type { StepInput } from '$lib/server/platform/tables';

type NameOf = (id: string) => string;

export interface StepNames {
	nameOf: NameOf;
	/** The tags that a typed name stands for, which differ from it if it is an alias. */
	meantBy(name: string): string[];
	/** Those in its selection, if it has one. */
	selected: string[];
	tags: TagRef[];
}

/** These have a row for each name that they change. */
const KINDS_WITH_ROWS = ['tidy_tags', 'split_tags'];

/** A step as an instruction. A long selection is finished after it, so that it hides no clause. */
export function stepText(step: StepInput, names: StepNames): string {
	const rest = KINDS_WITH_ROWS.includes(step.kind) ? [] : names.selected.slice(MOST_STEP_TAGS);
	return (
		instruction(step, names) + (rest.length > 0 ? `. The rest: ${listed(rest, Infinity)}` : '')
	);
}

function instruction(step: StepInput, { nameOf, meantBy, selected }: StepNames): string {
	const name = (id: string): string => quoted(nameOf(id));
	const tags = selected.length > 0 ? listed(selected, MOST_STEP_TAGS) : 'no tags';
	switch (step.kind) {
		case 'create_tag':
			return joined([`Create ${quoted(step.text)}`, ...settings(step, 'it', name)]);
		case 'rename_tag': {
			const rename = `Rename ${name(step.tag_id)} to ${quoted(step.text)}`;
			return joined([rename, ...settings(step, 'it', name)]);
		}
		case 'update_tag': {
			const tag = name(step.tag_id);
			return joined(settings(step, tag, name)).replace(/^./, capital) || `Edit ${tag}`;
		}
		case 'add_alias':
			return `Add the alias ${quoted(step.text)} to ${name(step.tag_id)}`;
		case 'remove_alias':
			return `Remove the alias ${quoted(step.text)} from ${name(step.tag_id)}`;
		case 'merge_tags':
			return `Merge ${merge(step, nameOf)}`;
		case 'merge_groups':
			return `Merge ${step.groups.map((group) => merge(group, nameOf)).join('; ')}`;
		case 'mark_distinct':
			return `Mark ${tags} as not the same`;
		case 'approve_tags':
			return `Approve ${tags}`;
		case 'set_parent': {
			const { moves, parent_id, parent_name, group } = step;
			const places = moves?.map((move) => `${name(move.tag_id)} under ${name(move.parent_id)}`);
			if (places) return `Put ${places.join('; ')}`;
			const parent = parent_id ? name(parent_id) : parent_name && listed(meantBy(parent_name));
			if (!parent) return `Remove the parent of ${tags}`;
			return `Put ${tags} ${group ? `in the group ${parent}${groupRules(group)}` : `under ${parent}`}`;
		}
		case 'retire_tags': {
			const instead = step.replacement_id ? ` in favour of ${name(step.replacement_id)}` : '';
			return `Retire ${tags}${instead}${step.always ? ', also wherever a source uses it later' : ''}`;
		}
		case 'restore_tags':
			return `Restore ${tags}`;
		case 'split_tag':
			return `Split ${name(step.tag_id)} into ${listed([...new Set(step.into.flatMap(meantBy))], Infinity)}`;
		case 'split_tags':
			return step.separator
				? `Split ${counted(selected.length, 'tag')} at ${quoted(step.separator)}`
				: `Split ${counted(selected.length, 'tag')} by a pattern`;
		case 'tidy_tags':
			return `Tidy the ${selected.length === 1 ? 'name' : 'names'} of ${tags}`;
	}
}

function capital(letter: string): string {
	return letter.toUpperCase();
}

function merge(group: { source_ids: string[]; target_id: string }, nameOf: NameOf): string {
	const sources = new Set(group.source_ids.filter((id) => id !== group.target_id));
	return `${listed([...sources].map(nameOf), Infinity)} into ${quoted(nameOf(group.target_id))}`;
}

type Settings = Partial<
	Pick<
		Extract<StepInput, { kind: 'update_tag' }>,
		'description' | 'parent_id' | 'colour' | 'toggle_role' | 'group'
	>
>;

/** Only the first clause names the tag. */
function settings(step: Settings, tag: string, name: NameOf): string[] {
	const { description, parent_id, colour, toggle_role, group } = step;
	const clauses: [unknown, (tag: string) => string][] = [
		[
			parent_id,
			(it) => (parent_id ? `put ${it} under ${name(parent_id)}` : `give ${it} no parent`)
		],
		[colour, (it) => (colour ? `colour ${it} ${colour}` : `give ${it} no colour`)],
		[toggle_role, (it) => `let ${toggle_role}s switch ${it}`],
		[group, (it) => `make ${it} ${group ? `a group${groupRules(group)}` : 'an ordinary tag'}`],
		[
			description,
			(it) =>
				description ? `describe ${it} as ${quoted(description)}` : `give ${it} no description`
		]
	];
	return clauses
		.filter(([value]) => value !== undefined)
		.map(([, clause], at) => clause(at === 0 ? tag : 'it'));
}

function groupRules({ at_most_one, required, suggest }: NonNullable<Settings['group']>): string {
	const most = at_most_one ? 'at most one' : 'any number';
	const least = required ? 'at least one' : 'none needed';
	const both = required ? (at_most_one ? 'exactly one' : least) : most;
	// The API may give one bound alone, which leaves the other as it is.
	const amount =
		required === undefined
			? at_most_one !== undefined && most
			: at_most_one === undefined
				? least
				: both;
	const given = [
		amount && `${amount} on an item`,
		suggest !== undefined && (suggest ? 'used in suggestions' : 'left out of suggestions')
	].filter(Boolean);
	return given.length > 0 ? ` (${given.join(', ')})` : '';
}
