import { keepPreviousData } from '@tanstack/svelte-query';
import { LIMITS } from '$lib/contract/limits';
import { isSystemName, nameKey } from '$lib/contract/names';
import type { Suggestion } from '$lib/contract/tag';
import { apiQuery, type ApiQuery } from '../api/query';
import { tagTree } from '../tags/tree.svelte';

/** A text stands for the offer to create a tag of that name. */
export type Option = Suggestion | string;

interface Wanted {
	text: string;
	system?: boolean;
	headings: boolean;
	mayCreate: (name: string) => boolean;
	/** Names that need no suggesting, because they are chosen already. */
	taken: string[];
}

/** The options under the input, and which of them the arrow keys have reached. */
export class Suggestions {
	isOpen = $state(false);

	readonly #wanted: () => Wanted;
	readonly #found: ApiQuery<'GET /api/tags/suggest'>;
	readonly #query = $derived.by(() =>
		this.#wanted()
			.text.trim()
			.replace(/^["“]|["”]$/g, '')
	);
	/** Held by identity, so that a reply which reorders the list cannot move it to another tag. */
	#activeKey = $state<string>();

	readonly options: Option[] = $derived.by(() => {
		if (!this.isOpen || this.#query.length > LIMITS.tagLength) return [];
		const { mayCreate, taken } = this.#wanted();
		const found = this.#found.data?.data ?? [];
		const takenKeys = taken.map(nameKey);
		const tags = found.filter(({ text }) => !takenKeys.includes(nameKey(text)));
		const isKnown =
			tagTree.forest.named(this.#query) ||
			(!this.#found.isPlaceholderData && ['exact', 'successor'].includes(found[0]?.match ?? ''));
		const isOffered =
			mayCreate(this.#query) && this.#query && !isKnown && !isSystemName(this.#query);
		return isOffered && this.#found.data ? [...tags, this.#query] : tags;
	});

	readonly active = $derived(this.options.findIndex((option) => keyOf(option) === this.#activeKey));

	constructor(wanted: () => Wanted) {
		this.#wanted = wanted;
		// Each text has its own cache entry, so a late reply never replaces a newer one.
		this.#found = apiQuery('GET /api/tags/suggest', () => ({
			params: {
				query: this.#query,
				system: wanted().system,
				headings: wanted().headings || undefined
			},
			enabled: this.isOpen && this.#query.length <= LIMITS.tagLength,
			placeholderData: keepPreviousData,
			meta: { live: 'never' }
		}));
	}

	show(isOpen: boolean): void {
		this.isOpen = isOpen;
		this.#activeKey = undefined;
	}

	/** Steps through the options, and back to the typed text past either end. */
	move(step: 1 | -1): void {
		this.isOpen = true;
		const stops = this.options.length + 1;
		const option = this.options[((this.active + 1 + step + stops) % stops) - 1];
		this.#activeKey = option === undefined ? undefined : keyOf(option);
	}
}

export function keyOf(option: Option): string {
	return typeof option === 'string' ? '' : option.id;
}
