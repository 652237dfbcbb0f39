import Archive from '@lucide/svelte/icons/archive';
import ArchiveRestore from '@lucide/svelte/icons/archive-restore';
import Link from '@lucide/svelte/icons/link-2';
import Merge from '@lucide/svelte/icons/merge';
import Pencil from '@lucide/svelte/icons/pencil';
import Plus from '@lucide/svelte/icons/plus';
import Split from '@lucide/svelte/icons/split';
import Text from '@lucide/svelte/icons/text-align-start';
import Trash2 from '@lucide/svelte/icons/trash-2';
import type { Tag } from '$lib/contract/tag';
import type { Action } from '$lib/ui/action';

/** What the user is doing to tags, and so which dialog is open. */
export type Task =
	| { kind: 'create'; text?: string }
	| { kind: 'rename' | 'describe' | 'add-alias' | 'unmerge' | 'delete'; tag: Tag }
	| { kind: 'remove-alias'; tag: Tag; alias: string }
	| { kind: 'merge'; tags: Tag[]; survivor?: Tag }
	| { kind: 'retire' | 'restore'; tags: Tag[] }
	| { kind: 'undo-retirement'; id: string; tags: Tag[] };

/** The actions on tags, for toolbars, row menus and the palette. `TagDialogs` carries them out. */
export class TagActions {
	task = $state.raw<Task>();

	create(text?: string): Action {
		return { ...this.#action('New tag', Plus, 'n', { kind: 'create', text }), role: 'editor' };
	}

	describe(tag: Tag): Action {
		return this.#action('Describe', Text, 'd', { kind: 'describe', tag });
	}

	addAlias(tag: Tag): Action {
		return this.#action('Add alias', Link, 'a', { kind: 'add-alias', tag });
	}

	unmerge(tag: Tag): Action {
		const run = () => (this.task = { kind: 'unmerge', tag });
		return { label: 'Unmerge', icon: Split, role: 'administrator', run };
	}

	/** Everything that can be done to these tags. */
	on(tags: Tag[]): Action[] {
		const only = onlyActive(tags);
		return [...(only ? [this.describe(only), this.addAlias(only)] : []), ...this.structural(tags)];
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
		const retire = this.#action('Retire', Archive, 'e', { kind: 'retire', tags });
		return [
			only && this.#action('Rename', Pencil, 'r', { kind: 'rename', tag: only }),
			this.#action('Merge', Merge, 'm', { kind: 'merge', tags }),
			areAll('active') && { ...retire, danger: true },
			areAll('retired') && this.#action('Restore', ArchiveRestore, 'e', { kind: 'restore', tags }),
			this.#deletion(tags)
		].flatMap((action) => action || []);
	}

	/** One tag at a time and with no key, because it cannot be undone. */
	#deletion([tag, ...others]: Tag[]): Action[] {
		if (!tag || tag.status === 'active' || others.length > 0) return [];
		const run = () => (this.task = { kind: 'delete', tag });
		return [
			{ label: 'Delete permanently', icon: Trash2, role: 'administrator', danger: true, run }
		];
	}

	#action(label: string, icon: Action['icon'], keys: string, task: Task): Action {
		return { label, icon, keys, role: 'administrator', run: () => (this.task = task) };
	}
}

function onlyActive([tag, ...others]: Tag[]): Tag | undefined {
	return tag?.status === 'active' && others.length === 0 ? tag : undefined;
}
