import GalleryHorizontal from '@lucide/svelte/icons/gallery-horizontal';
import { goto } from '$app/navigation';
import type { ItemSelection } from '$lib/contract/item-filter';
import { storageKey } from '$lib/shared/account/stored-list';
import { newUuid, withParams } from '$lib/shared/api/client';
import { urlState } from '$lib/shared/navigation/url-state';
import type { Action } from '$lib/ui/action';
import { itemList } from '../list-state';
import type { ItemPicks } from '../selection.svelte';

const PATH = '/aoh/items/one-by-one';

/** Opens a new run over the selection, or with none, over all that the list's filter matches. */
export function tagOneByOne(picks: ItemPicks): Action {
	function run(): Promise<void> {
		const selected = picks.isEmpty ? undefined : newUuid();
		if (selected) writeForTab(selected, picks.target);
		return goto(withParams(PATH, { ...itemList.filter, selected, run: newUuid() }));
	}
	return { label: 'Tag one by one', icon: GalleryHorizontal, keys: 'o', role: 'editor', run };
}

/** A selection is too long for an address, so only the tab that made it knows it. */
export function addressedItems(): ItemSelection | undefined {
	const selected = urlState.get('selected');
	return selected ? readForTab(selected) : { filter: itemList.filter };
}

export function listHref(): string {
	return withParams('/aoh/items', itemList.filter);
}

export function readForTab<Value>(name: string): Value | undefined {
	try {
		return JSON.parse(sessionStorage.getItem(storageKey(`one-by-one ${name}`)) ?? '');
	} catch {
		return undefined;
	}
}

export function writeForTab(name: string, value: unknown): void {
	const key = storageKey(`one-by-one ${name}`);
	try {
		// If the new value does not fit, a reload must start afresh, and not from an older place.
		sessionStorage.removeItem(key);
		sessionStorage.setItem(key, JSON.stringify(value));
	} catch {
		// Storage is full or off. The run works all the same, until a reload.
	}
}
