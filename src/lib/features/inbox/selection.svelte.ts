import Archive from '@lucide/svelte/icons/archive';
import Check from '@lucide/svelte/icons/check';
import Merge from '@lucide/svelte/icons/merge';
import type { Action } from '$lib/ui/action';
import { Selection } from '$lib/ui/selection.svelte';
import { selectionOf, type Chosen } from '../tag-editing/chosen';
import type { Entry } from './entry';
import type { Inbox } from './inbox.svelte';

/** The new tags that are selected: some rows, or all of the inbox's, since a pull can bring thousands. */
export class NewTagSelection {
	readonly #inbox: Inbox;
	/** While all are selected, these are the exceptions. */
	readonly #marked = new Selection<Entry>(() => this.selectable);
	/** How many there were when all were selected. The server refuses to answer more. */
	#all = $state<number>();

	constructor(inbox: Inbox) {
		this.#inbox = inbox;
	}

	get selectable(): Entry[] {
		return this.#inbox.entries.filter(({ row }) => row.sort === 'new_tag');
	}

	get count(): number {
		const { length } = this.#marked.rows;
		return this.#all === undefined ? length : this.#all - length;
	}

	get actions(): Action[] {
		if (this.count === 0) return [];
		const inbox = this.#inbox;
		const chosen = this.#chosen;
		const rows = chosen.matching ? this.selectable : this.#marked.rows;
		const ids = rows.filter((entry) => this.has(entry)).map(({ id }) => id);
		const keep = (): void => {
			inbox.run(ids, { kind: 'approve_tags', ...selectionOf(chosen) });
			this.clear();
		};
		const ask = (kind: 'merge' | 'retire') => () => inbox.ask(ids, { kind, ...chosen });
		return [
			{ label: 'Keep', icon: Check, keys: 'a', run: keep },
			...(chosen.matching ? [] : [{ label: 'Merge', icon: Merge, keys: 'm', run: ask('merge') }]),
			{ label: 'Retire', icon: Archive, keys: 'e', danger: true, run: ask('retire') }
		];
	}

	get #chosen(): Chosen {
		const tags = this.#marked.rows.flatMap(({ row }) => (row.sort === 'new_tag' ? row.tag : []));
		if (this.#all === undefined) return { tags };
		const exceptIds = tags.map(({ id }) => id);
		return { tags: [], matching: { filter: { pending: true }, exceptIds, count: this.count } };
	}

	has(entry: Entry): boolean {
		return entry.row.sort === 'new_tag' && this.#marked.has(entry) === (this.#all === undefined);
	}

	toggle(entry: Entry, asRange: boolean): void {
		this.#marked.toggle(entry, asRange);
	}

	selectPage(isSelected: boolean): void {
		if (isSelected) this.#marked.set(this.selectable, this.#all === undefined);
		else this.clear();
	}

	selectAll(total: number): void {
		this.#marked.clear();
		this.#all = total;
	}

	clear(): void {
		this.#marked.clear();
		this.#all = undefined;
	}
}
