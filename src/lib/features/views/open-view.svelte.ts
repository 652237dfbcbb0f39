import { untrack } from 'svelte';
import type { Layout, View, ViewFilter, ViewList } from '$lib/contract/view';
import { urlState } from '$lib/shared/navigation/url-state';
import { isOpen, viewHref } from '$lib/shared/views/links';
import { viewsQuery } from '$lib/shared/views/queries';
import { areRowsInUse } from '$lib/ui/rows-in-use';
import { goto } from '$app/navigation';

/** A list's filter, order and layout, as its address holds them. */
export interface ListState {
	readonly filter: ViewFilter;
	readonly sort: string;
	/** Left out by a list that has only one. */
	readonly layout?: Layout;
}

/** The same text for two filters that say the same. */
function spelt(filter: ViewFilter): string {
	const parts = Object.entries(filter).flatMap(([name, values]) =>
		[values].flat().flatMap((value) => (value ? `${name}=${value}` : []))
	);
	return JSON.stringify(parts.filter((part) => part !== 'status=active').sort());
}

/** The saved view that a list was opened from, if any. */
export class OpenView {
	readonly #views = viewsQuery();
	readonly saved: View | undefined = $derived(this.#views.data?.find(isOpen));

	constructor(
		readonly list: ViewList,
		readonly shown: ListState
	) {
		// The address names tags, so it must follow when they are renamed, merged or retired.
		let before: View | undefined;
		$effect(() => {
			const [was, now] = [before, this.saved];
			before = now;
			if (was && was.id === now?.id) untrack(() => this.#follow(was, now));
		});
	}

	get isWorthSaving(): boolean {
		return spelt(this.shown.filter) !== spelt({}) || this.shown.layout === 'grid';
	}

	get isChanged(): boolean {
		if (!this.saved) return false;
		return !this.#shows(this.saved) || this.saved.layout !== (this.shown.layout ?? 'list');
	}

	#shows({ filter, sort }: View): boolean {
		const isInOrder = !sort || sort === this.shown.sort;
		return filter !== null && isInOrder && spelt(filter) === spelt(this.shown.filter);
	}

	#follow(was: View, now: View): void {
		if (!this.#shows(was) || this.#shows(now)) return;
		if (!now.filter) {
			// Someone at work in the list keeps it, under a warning.
			if (!areRowsInUse()) void goto(viewHref(now.id), { replaceState: true });
			return;
		}
		const cleared = Object.fromEntries(Object.keys(this.shown.filter).map((name) => [name, null]));
		void urlState.set({ ...cleared, ...now.filter, sort: now.sort }, { replace: true });
	}
}
