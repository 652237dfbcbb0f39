import type { Item } from '$lib/contract/item';
import type { ItemFilter, ItemSelection } from '$lib/contract/item-filter';
import { Selection } from '$lib/ui/selection.svelte';

/** Chosen items, or everything that matches a filter, in which case `picked` holds the exceptions. */
export class ItemPicks {
	readonly picked: Selection<Item>;
	filter = $state.raw<ItemFilter>();

	constructor(shown: () => Item[]) {
		this.picked = new Selection(shown);
	}

	get target(): ItemSelection {
		const ids = this.picked.rows.map(({ id }) => id);
		return this.filter ? { filter: this.filter, except_ids: ids } : { item_ids: ids };
	}

	has(item: Item): boolean {
		return this.picked.has(item) !== Boolean(this.filter);
	}

	set(items: Item[], isSelected: boolean): void {
		this.picked.set(items, isSelected !== Boolean(this.filter));
	}

	/** With no filter, it selects nothing. */
	reset(filter?: ItemFilter): void {
		this.picked.clear();
		this.filter = filter;
	}
}
