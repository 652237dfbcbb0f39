import { SvelteSet } from 'svelte/reactivity';
import type { Action } from '$lib/ui/action';
import { permitted } from '../account/account';

const sources = new SvelteSet<() => Action[]>();

/** Puts actions in the command palette and on their keys while the calling component is shown. */
export function offerActions(source: () => Action[]): void {
	$effect(() => {
		sources.add(source);
		return () => sources.delete(source);
	});
}

export function offeredActions(): Action[] {
	return [...sources].flatMap((source) => permitted(source()));
}
