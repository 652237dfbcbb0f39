import { flushSync } from 'svelte';

const IN_USE = [
	'main :is(ul, ol, table, [role$=grid]):is(:hover, :focus-within)',
	'[role=menu]',
	'[role=dialog]',
	'[data-holds-rows]'
].join();

/** Whether the pointer, the keyboard or a selection is on the page's rows, which must then stay put. */
export function areRowsInUse(): boolean {
	return document.querySelector(IN_USE) !== null;
}

/** Rows above can change their height, so this scrolls to leave the same one under the pointer. */
export function keepPointedRow(change: () => void): void {
	const row = document.querySelector('main :is(li, tr):hover');
	if (!row) return change();
	const { top } = row.getBoundingClientRect();
	flushSync(change);
	row.closest('main')?.scrollBy(0, row.getBoundingClientRect().top - top);
}
