import type { Action } from '$lib/ui/action';
import { submit } from '$lib/ui/submit';

const SEQUENCE_MS = 1500;
const OWNS_ITS_KEYS =
	'input:not([type=checkbox], [type=radio]), textarea, select, [contenteditable], [role=menu], [role=listbox]';

export function isDialogOpen(): boolean {
	return document.querySelector('[role=dialog]') !== null;
}

/** A `keydown` handler that runs the action whose key, or pair of keys, was pressed. */
export function shortcutHandler(actions: () => Action[]): (event: KeyboardEvent) => void {
	let prefix = { key: '', at: 0 };
	return (event) => {
		if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
		if (isDialogOpen() || (event.target as Element).closest(OWNS_ITS_KEYS)) return;

		const key = event.key === ' ' ? 'Space' : event.key;
		if (key === 'Space' && (event.target as Element).closest('button, input, summary')) return;
		if (key === 'Enter' && (event.target as Element).closest('a, button, summary')) return;

		const continues = prefix.key && event.timeStamp - prefix.at < SEQUENCE_MS;
		const keys = continues ? `${prefix.key} ${key}` : key;
		const available = actions().filter((action) => !action.disabled);
		const begins = available.some((action) => action.keys?.startsWith(`${keys} `));
		prefix = { key: begins ? keys : '', at: event.timeStamp };

		const action = available.find((action) => action.keys === keys);
		if (!action) return;
		event.preventDefault();
		if (action.isRepeatable) action.run();
		else void submit(action.run);
	};
}
