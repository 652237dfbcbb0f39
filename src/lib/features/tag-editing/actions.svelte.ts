import Archive from '@lucide/svelte/icons/archive';
import ArchiveRestore from '@lucide/svelte/icons/archive-restore';
import BrushCleaning from '@lucide/svelte/icons/brush-cleaning';
import Check from '@lucide/svelte/icons/check';
import Group from '@lucide/svelte/icons/group';
import Link from '@lucide/svelte/icons/link-2';
import ListTree from '@lucide/svelte/icons/list-tree';
import Merge from '@lucide/svelte/icons/merge';
import Palette from '@lucide/svelte/icons/palette';
import Pencil from '@lucide/svelte/icons/pencil';
import Plus from '@lucide/svelte/icons/plus';
import Scissors from '@lucide/svelte/icons/scissors';
import Split from '@lucide/svelte/icons/split';
import Text from '@lucide/svelte/icons/text-align-start';
import Trash2 from '@lucide/svelte/icons/trash-2';
import type { Tag, TagRef, TreeTag } from '$lib/contract/tag';
import { api } from '$lib/shared/api/client';
import { failureOf, showFailure } from '$lib/shared/failures/failures';
import { isProposing, onlyProposes, orPropose } from '$lib/shared/proposals/offer';
import type { Action } from '$lib/ui/action';
import type { Chosen, Matching } from './chosen';

/** What the user is doing to tags, and so which dialog is open. */
export type Task =
	| { kind: 'create'; text?: string; parent?: TagRef }
	| {
			kind:
				'rename' | 'describe' | 'colour' | 'add-alias' | 'split' | 'replace' | 'unmerge' | 'delete';
			tag: Tag;
	  }
	| { kind: 'remove-alias'; tag: Tag; alias: string }
	| { kind: 'merge'; tags: Tag[]; survivor?: Tag }
	| ({ kind: 'retire' | 'restore' | 'approve' | 'group' | 'tidy' | 'split-many' } & Chosen)
	| ({ kind: 'set-parent'; parent?: TagRef | null } & Chosen<TreeTag>)
	| { kind: 'undo-retirement'; id: string; tags: Tag[] };

const RENAME = ['Rename', Pencil, 'r'] as const;
const MERGE = ['Merge', Merge, 'm'] as const;
const COLOUR = ['Set colour', Palette, 'c'] as const;

/** What each action is called for an editor. One that is not here is for administrators alone. */
const AS_PROPOSAL: Record<string, string> = {
	Rename: 'Propose a new name',
	Merge: 'Propose a merge',
	Split: 'Propose a split',
	Retire: 'Propose retiring',
	Restore: 'Propose restoring',
	'Tidy names': 'Propose tidier names',
	'Edit description': 'Propose a description',
	'Add alias': 'Propose an alias',
	'Add child': 'Propose a child tag',
	'Set parent': 'Propose a parent',
	'Set colour': 'Propose a colour',
	'Make a group': 'Propose a group',
	'Group settings': 'Propose group settings'
};

/** The actions on tags, for toolbars, row menus and the palette. `TagDialogs` carries them out. */
export class TagActions {
	task = $state.raw<Task>();

	/** `describeInPlace` returns true where the page edits that description without a dialog. */
	constructor(private readonly describeInPlace?: (tag: Tag) => boolean) {}

	create(text?: string): Action {
		return { ...this.#action('New tag', Plus, 'n', { kind: 'create', text }), role: 'editor' };
	}

	describe(tag: Tag): Action {
		const action = this.#action('Edit description', Text, 'd', { kind: 'describe', tag });
		return {
			...action,
			run: () => (!isProposing() && this.describeInPlace?.(tag)) || action.run()
		};
	}

	addAlias(tag: Tag): Action {
		return this.#action('Add alias', Link, 'a', { kind: 'add-alias', tag });
	}

	/** With `parent`, the dialog opens with that filled in. Null is no parent. */
	setParent(chosen: Chosen<TreeTag>, parent?: TagRef | null): Action {
		return this.#action('Set parent', ListTree, 'p', { kind: 'set-parent', ...chosen, parent });
	}

	/** One tag becomes a group's heading. Several are put under a new one. */
	group(chosen: Chosen): Action {
		const label = groupLabel(onlyActive(chosen.tags));
		return this.#action(label, Group, undefined, { kind: 'group', ...chosen });
	}

	setColour(tag: Tag): Action {
		return this.#action(...COLOUR, { kind: 'colour', tag });
	}

	unmerge(tag: Tag): Action {
		return this.#action('Unmerge', Split, undefined, { kind: 'unmerge', tag });
	}

	/** A row of the tree holds only part of its tag, so these read the whole when they are run. */
	onTreeRow(row: TreeTag): Action[] {
		return [
			this.#action('Add child', Plus, 'n', { kind: 'create', parent: row }),
			this.#action(...RENAME, async () => ({ kind: 'rename', tag: await readTag(row) })),
			this.#action(...COLOUR, async () => ({ kind: 'colour', tag: await readTag(row) })),
			this.#action(groupLabel(row), Group, undefined, async () => ({
				kind: 'group',
				tags: [await readTag(row)]
			}))
		];
	}

	mergeTreeRows(rows: TreeTag[]): Action {
		return this.#action(...MERGE, async () => ({
			kind: 'merge',
			tags: await Promise.all(rows.map(readTag))
		}));
	}

	/** Everything that can be done to these tags. */
	on(tags: Tag[]): Action[] {
		const only = onlyActive(tags);
		return [...(only ? [this.describe(only), this.addAlias(only)] : []), ...this.structural(tags)];
	}

	/** For tags that were selected in a list. A whole page may hold system tags, which are passed over. */
	onSelected(selected: Tag[]): Action[] {
		const tags = selected.filter(({ is_system }) => !is_system);
		if (tags.length === 0 || tags.some(({ status }) => status !== 'active'))
			return this.on(selected);
		const hasPending = tags.some(({ is_pending }) => is_pending);
		const hasBuiltin = selected.some(({ is_builtin }) => is_builtin);
		return [
			...this.#inBulk({ tags }, hasPending),
			...(hasBuiltin ? [this.#retire({ tags })] : this.on(selected))
		];
	}

	/** The server passes over the matches that an action does not suit. */
	onMatching(matching: Matching, hasPending: boolean): Action[] {
		const chosen = { tags: [], matching };
		const { status } = matching.filter;
		if (status === 'merged' || matching.count === 0) return [];
		if (status === 'retired') return [this.#restore(chosen)];
		return [...this.#inBulk(chosen, hasPending), this.#retire(chosen)];
	}

	/** The actions that change what items carry. Built-in system tags have none. */
	structural(tags: Tag[]): Action[] {
		if (tags.length === 0 || tags.some(({ is_builtin }) => is_builtin)) return [];
		if (tags.some(({ status }) => status === 'merged'))
			return tags.length === 1
				? [...tags.map((tag) => this.unmerge(tag)), ...this.#deletion(tags)]
				: [];
		const only = onlyActive(tags);
		const areAll = (status: Tag['status']) => tags.every((tag) => tag.status === status);
		return [
			only && this.#action(...RENAME, { kind: 'rename', tag: only }),
			this.#action(...MERGE, { kind: 'merge', tags }),
			only &&
				!only.is_system &&
				this.#action('Split', Scissors, undefined, { kind: 'split', tag: only }),
			areAll('active') && this.#retire({ tags }),
			areAll('retired') && this.#restore({ tags }),
			this.#deletion(tags)
		].flatMap((action) => action || []);
	}

	#inBulk(chosen: Chosen, hasPending: boolean): Action[] {
		const approve = this.#action('Approve', Check, undefined, { kind: 'approve', ...chosen });
		const split = this.#action('Split', Scissors, undefined, { kind: 'split-many', ...chosen });
		return [
			...(hasPending ? [approve] : []),
			this.#action('Tidy names', BrushCleaning, 't', { kind: 'tidy', ...chosen }),
			// One tag has its own dialog, in which the parts are typed.
			...(chosen.tags.length === 1 ? [] : [split]),
			this.setParent(chosen),
			this.group(chosen)
		];
	}

	#retire(chosen: Chosen): Action {
		const action = this.#action('Retire', Archive, 'e', { kind: 'retire', ...chosen });
		return { ...action, danger: !onlyProposes() };
	}

	#restore(chosen: Chosen): Action {
		return this.#action('Restore', ArchiveRestore, 'e', { kind: 'restore', ...chosen });
	}

	/** One tag at a time and with no key, because it cannot be undone. */
	#deletion([tag, ...others]: Tag[]): Action[] {
		if (!tag || tag.status === 'active' || others.length > 0) return [];
		const task = { kind: 'delete', tag } as const;
		return [{ ...this.#action('Delete permanently', Trash2, undefined, task), danger: true }];
	}

	#action(
		label: string,
		icon: Action['icon'],
		keys: string | undefined,
		task: Task | (() => Promise<Task>)
	): Action {
		const open = (ready: Task): unknown => (this.task = ready);
		const run = (): unknown =>
			typeof task === 'function'
				? task().then(open, (error) => showFailure(failureOf(error)))
				: open(task);
		const action: Action = { label, icon, keys, role: 'administrator', run };
		return AS_PROPOSAL[label] ? orPropose(action, AS_PROPOSAL[label]) : action;
	}
}

function readTag({ id }: TagRef): Promise<Tag> {
	return api('GET /api/tags/{id}', { path: { id } });
}

function groupLabel(tag: TreeTag | undefined): string {
	return tag?.group ? 'Group settings' : 'Make a group';
}

function onlyActive([tag, ...others]: Tag[]): Tag | undefined {
	return tag?.status === 'active' && others.length === 0 ? tag : undefined;
}
