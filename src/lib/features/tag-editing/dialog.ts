import type { Failure } from '$lib/contract/envelope';
import type { Operation } from '$lib/contract/operation';
import type TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
import type { Task } from './actions.svelte';

export interface DialogProps {
	onclose: () => void;
	ondone?: (operation: Operation) => void;
}

export interface SwitchingDialogProps extends DialogProps {
	/** Replaces this dialog with the one that the user turned out to need. */
	onswitch: (task: Task) => void;
}

export function isStale(failure: Failure | null): boolean {
	return failure?.errorCode === 'STALE_TAG';
}

/** A name left in a tag entry is not in the preview yet. It is taken in, to be seen before it runs. */
export function isPreviewed(entry: TagEntry | undefined): boolean {
	if (!entry || entry.isSettled()) return true;
	void entry.settle();
	return false;
}
