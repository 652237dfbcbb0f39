import { SvelteMap } from 'svelte/reactivity';
import type { ItemSuggestions, SuggestedTag } from '$lib/contract/discovery';
import type { Failure } from '$lib/contract/envelope';
import type { ItemSelection } from '$lib/contract/item-filter';
import type { OperationRequest } from '$lib/contract/requests';
import { failureOf } from '$lib/shared/failures/failures';
import { fetchBatch } from './queries';

const STRONG_SCORE = 0.7;

export function isStrong({ score }: SuggestedTag): boolean {
	return score >= STRONG_SCORE;
}

/**
 * Suggestions for a selection, and which are accepted. No query holds them, since a refresh would
 * change them while they are being read.
 */
export class Review {
	/** Those that have a suggestion. */
	items = $state.raw<ItemSuggestions[]>([]);
	lookedAt = $state(0);
	isLoading = $state(false);
	failure = $state.raw<Failure>();
	/** Null once the whole selection has been looked at. */
	#after = $state<string | null>();
	readonly #verdicts = new SvelteMap<SuggestedTag, boolean>();

	constructor(private readonly selection: ItemSelection) {}

	get hasMore(): boolean {
		return this.#after !== null;
	}

	async loadMore(): Promise<void> {
		if (this.isLoading || this.#after === null) return;
		this.isLoading = true;
		this.failure = undefined;
		try {
			const { items, next } = await fetchBatch(this.selection, this.#after);
			this.items = [...this.items, ...items.filter(({ suggestions }) => suggestions.length > 0)];
			this.lookedAt += items.length;
			this.#after = next;
		} catch (error) {
			this.failure = failureOf(error);
		}
		this.isLoading = false;
	}

	get acceptedCount(): number {
		return [...this.#verdicts.values()].filter(Boolean).length;
	}

	get hasStrong(): boolean {
		return this.items.some(({ suggestions }) => suggestions.some(isStrong));
	}

	isAccepted(suggestion: SuggestedTag): boolean {
		return this.#verdicts.get(suggestion) ?? false;
	}

	toggle(suggestion: SuggestedTag): void {
		this.#verdicts.set(suggestion, !this.isAccepted(suggestion));
	}

	/** One that was unticked by hand stays so. */
	acceptStrong(): void {
		for (const suggestion of this.items.flatMap(({ suggestions }) => suggestions))
			if (isStrong(suggestion) && !this.#verdicts.has(suggestion))
				this.#verdicts.set(suggestion, true);
	}

	clear(): void {
		this.#verdicts.clear();
	}

	get request(): OperationRequest | null {
		const items = this.items
			.map(({ id, suggestions }) => ({
				item_id: id,
				add: suggestions.filter((one) => this.isAccepted(one)).map(({ text }) => text)
			}))
			.filter(({ add }) => add.length > 0);
		return items.length > 0 ? { kind: 'add_tags', items } : null;
	}
}
