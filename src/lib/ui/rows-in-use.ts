const IN_USE = [
	'main :is(ul, ol, table, [role=tree]):is(:hover, :focus-within)',
	'[role=menu]',
	'[role=dialog]',
	'[data-holds-rows]'
].join();

/** Whether the pointer, the keyboard or a selection is on the page's rows, which must then stay put. */
export function areRowsInUse(): boolean {
	return document.querySelector(IN_USE) !== null;
}
