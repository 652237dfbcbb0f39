import { tick, untrack } from 'svelte';
import type { TreeTag } from '$lib/contract/tag';
import type { TagFilter } from '$lib/contract/tag-filter';
import { Picks } from '$lib/ui/picks.svelte';
import { placeAmong } from '$lib/ui/place-among';
import type { Chosen } from '../tag-editing/chosen';

/** One of the page's two lists: its rows, its selection, and the row that the keys act on. */
export abstract class Side {
	/** The scrolling list, while it is on show. */
	element = $state<HTMLElement>();
	cursorId = $state<string>();
	readonly picks: Picks<TreeTag, TagFilter> = new Picks(
		() => this.tags,
		() => this.filter
	);
	readonly index = $derived.by(() => this.tags.findIndex(({ id }) => id === this.cursorId));
	#last: { tags: TreeTag[]; index: number } = { tags: [], index: 0 };

	abstract readonly tags: TreeTag[];
	/** What the selection stands for. */
	abstract readonly selected: Chosen<TreeTag>;

	constructor() {
		// An edit can take the cursor's row out of the list. The row that takes its place gets the cursor.
		$effect(() => {
			const { tags, index, cursorId } = this;
			if (index >= 0) this.#last = { tags, index };
			else if (cursorId && tags.length > 0) {
				const place = placeAmong(tags, this.#last.tags, this.#last.index);
				untrack(() => (this.cursorId = (tags[place] ?? tags.at(-1))?.id));
			}
		});
	}

	get cursor(): TreeTag | undefined {
		return this.tags[this.index];
	}

	get count(): number {
		return this.selected.matching?.count ?? this.selected.tags.length;
	}

	protected get filter(): TagFilter {
		return {};
	}

	abstract selectAll(): void;

	/** Moves the cursor and the focus to a row, or to the nearest that there is. */
	async goTo(index: number, options?: FocusOptions): Promise<void> {
		this.cursorId = this.tags[Math.max(0, Math.min(index, this.tags.length - 1))]?.id;
		(await this.cursorRow())?.focus(options);
	}

	protected async cursorRow(): Promise<HTMLElement | null | undefined> {
		await tick();
		return this.element?.querySelector<HTMLElement>('[data-title]');
	}
}
