import { SvelteMap } from 'svelte/reactivity';
import type { TreeTag } from '$lib/contract/tag';
import type { TagFilter } from '$lib/contract/tag-filter';
import { urlState } from '$lib/shared/navigation/url-state';
import { suggestedParentsQuery, tagsQuery } from '$lib/shared/tags/queries';
import type { Chosen } from '../tag-editing/chosen';
import { Side } from './side.svelte';

const PAGE_SIZE = 100;
export const MOST_USED_FIRST = 'usage_count,desc';

/** A page of the tags that have no place, with their suggested parents. */
export class Unplaced extends Side {
	readonly query = tagsQuery(() => ({
		...this.filter,
		sort: MOST_USED_FIRST,
		page: urlState.pageNumber,
		size: PAGE_SIZE
	}));
	readonly tags: TreeTag[] = $derived(this.query.data?.data ?? []);
	readonly total = $derived(this.query.data?.page.total_records ?? 0);
	readonly #suggested = suggestedParentsQuery(() => this.tags.map(({ id }) => id));
	readonly suggestions = $derived(
		new SvelteMap(this.#suggested.data?.map((each) => [each.tag_id, each]))
	);

	readonly selected: Chosen<TreeTag> = $derived.by(() => {
		const { filter, rows, ids } = this.picks;
		if (!filter) return { tags: rows };
		return { tags: [], matching: { filter, exceptIds: ids, count: this.total - ids.length } };
	});

	get search(): { query: string; pattern: string } {
		return { query: urlState.get('unplaced'), pattern: urlState.get('pattern') };
	}

	set search({ query, pattern }: { query: string; pattern: string }) {
		urlState.setFilter({ unplaced: query, pattern }, { replace: true });
	}

	protected override get filter(): TagFilter {
		const { query, pattern } = this.search;
		return { only: 'unplaced', query: query || undefined, pattern: pattern || undefined };
	}

	/** Tags that all fit on the page are selected one by one, so that a dialog can name them. */
	selectAll(): void {
		if (this.query.isPlaceholderData) return;
		if (this.total > this.tags.length) this.picks.selectAllMatching();
		else this.picks.set(this.tags, true);
	}
}
