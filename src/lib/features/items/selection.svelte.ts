import type { Item } from '$lib/contract/item';
import type { ItemFilter, ItemSelection } from '$lib/contract/item-filter';
import { Picks } from '$lib/ui/picks.svelte';
import { itemList } from './list-state';

export class ItemPicks extends Picks<Item, ItemFilter> {
	constructor(shown: () => Item[]) {
		super(shown, () => itemList.filter);
	}

	get target(): ItemSelection {
		return this.filter ? { filter: this.filter, except_ids: this.ids } : { item_ids: this.ids };
	}
}
