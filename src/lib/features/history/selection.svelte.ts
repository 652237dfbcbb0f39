import { untrack } from 'svelte';
import { LIMITS } from '$lib/contract/limits';
import type { Operation } from '$lib/contract/operation';
import { readRows } from '$lib/shared/api/rows';
import { failureOf, showFailure } from '$lib/shared/failures/failures';
import { undoHindrance } from '$lib/shared/operations/undo';
import { Selection } from '$lib/ui/selection.svelte';
import { filterParams } from './filters';
import { leftOutInWords } from './left-out';

/** One that is already undone counts: left out, its undo would be selected alone, and redo it. */
export function isSelectable(operation: Operation): boolean {
	return !undoHindrance(operation);
}

/** The operations chosen to be undone together. */
export class HistorySelection extends Selection<Operation> {
	isCollecting = $state(false);
	/** Set by "all that match": which of the matches it could not take, or ''. */
	leftOut = $state<string>();
	readonly #filter = $derived(JSON.stringify(filterParams()));
	#collection?: AbortController;

	constructor(shown: () => Operation[]) {
		super(() => shown().filter(isSelectable));
		// "All that match" ends with its filter, as it does for items.
		$effect(() => {
			void this.#filter;
			return () => untrack(() => this.#collection && this.clear());
		});
	}

	async selectAllMatching(): Promise<void> {
		this.clear();
		const { signal } = (this.#collection = new AbortController());
		this.isCollecting = true;
		try {
			const { rows, total } = await readRows(
				'GET /api/operations',
				{ params: filterParams(), signal },
				LIMITS.undoneAtOnce
			);
			this.set(rows.filter(isSelectable), true);
			this.leftOut = leftOutInWords(rows, total);
		} catch (error) {
			if (!signal.aborted) showFailure(failureOf(error), () => this.selectAllMatching());
		}
		if (!signal.aborted) this.isCollecting = false;
	}

	override clear(): void {
		super.clear();
		this.#collection?.abort();
		this.#collection = undefined;
		this.isCollecting = false;
		this.leftOut = undefined;
	}
}
