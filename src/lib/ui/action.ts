import type { LucideIcon } from '@lucide/svelte';

/** Something the user can do, defined once for buttons, menus, the palette and the keyboard. */
export interface Action {
	label: string;
	icon?: LucideIcon;
	/** One key, or two pressed in turn: `m`, `g t`. */
	keys?: string;
	/** Anyone else is not offered it. */
	role?: App.Access;
	disabled?: boolean;
	danger?: boolean;
	/** Its key may be held down. */
	isRepeatable?: boolean;
	/** It is not run again until its promise has settled. */
	run: () => unknown;
}
