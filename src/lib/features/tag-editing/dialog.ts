import type { Failure } from '$lib/contract/envelope';
import type { Operation } from '$lib/contract/operation';
import type { Task } from './actions.svelte';

export interface DialogProps {
	isProposable?: boolean;
	onclose: () => void;
	ondone?: (operation: Operation) => void;
	onproposed?: () => void;
}

export interface SwitchingDialogProps extends DialogProps {
	/** Replaces this dialog with the one that the user turned out to need. */
	onswitch: (task: Task) => void;
}

export function isStale(failure: Failure | null): boolean {
	return failure?.errorCode === 'STALE_TAG';
}
