import { SvelteSet } from 'svelte/reactivity';

/** The context in which a form gives its handler to its submit button. */
export const FORM_HANDLER = Symbol('form handler');

const DOUBLE_PRESS_MS = 400;
const DOUBLE_TAP_PX = 48;
const BUTTONS = 'button, [role=menuitem]';
/** Controls that write nothing, and that people press several times on purpose. */
const REPEATABLE = '[data-repeatable], th';

const pending = new SvelteSet<unknown>();
let lastPress = { key: '', at: 0 };
let lastTap = { x: 0, y: 0 };
/** Whether the press that is now being doubled or held has already set something off. */
let hasActed = false;
let isRepeatedClick = false;

/** Calls a handler, unless the promise from its last call has yet to settle. */
export async function submit<Args extends unknown[]>(
	handler: (...args: Args) => unknown,
	...args: Args
): Promise<void> {
	hasActed = true;
	if (pending.has(handler)) return;
	const result = handler(...args);
	if (!(result instanceof Promise)) return;
	pending.add(handler);
	await result.finally(() => pending.delete(handler));
}

export function isPending(handler: unknown): boolean {
	return pending.has(handler);
}

/**
 * Drops the rest of a double click, a doubled Enter or a held key. A quick first press has finished
 * by then, and the second would land on the row or the dialog that has taken its place.
 */
export function dropRepeatedPresses(): void {
	addEventListener('keydown', onKey, true);
	addEventListener('mousedown', onMouseDown, true);
	addEventListener('click', onClick, true);
	addEventListener('input', () => (hasActed = false), true);
}

function isOn({ target }: Event, selector: string): boolean {
	return target instanceof Element && target.closest(selector) !== null;
}

function isDoubled(key: string, at: number): boolean {
	const before = lastPress;
	lastPress = { key, at };
	return key === before.key && at - before.at < DOUBLE_PRESS_MS;
}

function drop(event: Event): void {
	if (isOn(event, REPEATABLE)) return;
	event.preventDefault();
	event.stopImmediatePropagation();
}

function onKey(event: KeyboardEvent): void {
	if (/^(Control|Meta|Shift|Alt)$/.test(event.key)) return;
	const activates = event.key === 'Enter' || (event.key === ' ' && isOn(event, BUTTONS));
	const isRepeat = (isDoubled(event.key, event.timeStamp) && activates) || event.repeat;
	if (!isRepeat) hasActed = false;
	else if (hasActed || (event.repeat && activates && isOn(event, BUTTONS))) drop(event);
}

function onMouseDown(event: MouseEvent): void {
	const isNear = Math.hypot(event.x - lastTap.x, event.y - lastTap.y) < DOUBLE_TAP_PX;
	lastTap = { x: event.x, y: event.y };
	// Safari on phones counts every tap as a first one.
	const isDoubleTap =
		isDoubled('tap', event.timeStamp) && isNear && matchMedia('(pointer: coarse)').matches;
	isRepeatedClick = (event.detail > 1 || isDoubleTap) && (hasActed || isOn(event, BUTTONS));
	if (isRepeatedClick) drop(event);
	else hasActed = false;
}

function onClick(event: MouseEvent): void {
	// A click that a key caused has a count of 0.
	if (isRepeatedClick && event.detail > 0) drop(event);
	hasActed ||= isOn(event, BUTTONS);
}
