import type { CreateQueryResult } from '@tanstack/svelte-query';
import type { TreeTag } from '$lib/contract/tag';
import { apiQuery } from '../api/query';
import { Forest } from './forest';

/** Parents and colours, read once for every chip on every page. */
class TagTree {
	#query = $state.raw<CreateQueryResult<TreeTag[]>>();
	readonly #tags = $derived(this.#query?.data);
	readonly forest = $derived(new Forest(this.#tags ?? []));

	/** The shell calls this once. */
	watch(): void {
		this.#query = apiQuery('GET /api/tags/tree', () => ({
			params: { counts: false },
			// Chips can do without their colours.
			meta: { ignore: () => true }
		}));
	}

	/** For a page that shows a tag’s place, which someone else may have changed. */
	refreshIfStale(): void {
		if (this.#query?.isStale) void this.#query.refetch({ cancelRefetch: false });
	}
}

export const tagTree = new TagTree();
