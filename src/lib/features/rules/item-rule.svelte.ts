import { SEARCHES, TAG_LISTS, type Search, type TagList } from '$lib/contract/item-filter';
import type { RuleDefinition, RuleFilter } from '$lib/contract/rule';
import type { Choice } from '$lib/shared/tag-entry/entry.svelte';
import { SEARCH_TRAITS, searchOf } from '../items/searches';

export type TagField = TagList | 'add' | 'remove';

/** An item rule being written. */
export class ItemRuleDraft {
	readonly tags: Record<TagField, Choice[]>;
	words: string;
	isWhole: boolean;
	readsDescription: boolean;
	/** The filter's other fields. Any that the form has no control for pass through unchanged. */
	readonly rest: RuleFilter;
	readonly #storedSearch: Search;

	constructor({ when = {}, add, remove }: RuleDefinition = {}) {
		const { tag, any_tag, not_tag, ...rest } = when;
		const chips = (names: string[] = []): Choice[] => names.map((text) => ({ text }));
		this.tags = $state({
			tag: chips(tag),
			any_tag: chips(any_tag),
			not_tag: chips(not_tag),
			add: chips(add),
			remove: chips(remove)
		});
		this.#storedSearch = SEARCHES.findLast((search) => when[search]) ?? 'title_words';
		this.words = $state(when[this.#storedSearch] ?? '');
		const { reach, isWhole } = SEARCH_TRAITS[this.#storedSearch];
		this.isWhole = $state(isWhole);
		this.readsDescription = $state(reach === 'description');
		this.rest = $state({ ...rest, [this.#storedSearch]: undefined });
	}

	get search(): Search {
		if (this.readsDescription) return searchOf('description', this.isWhole);
		return searchOf(this.#storedSearch === 'query' ? 'ref' : 'title', this.isWhole);
	}

	get when(): RuleFilter {
		const { rest, search } = this;
		const fields = {
			...rest,
			...Object.fromEntries(TAG_LISTS.map((list) => [list, this.#names(list)])),
			type: rest.type?.trim(),
			[search]: `${rest[search] ?? ''} ${this.words}`.trim()
		};
		return Object.fromEntries(
			Object.entries(fields).filter(([, value]) => (Array.isArray(value) ? value[0] : value))
		);
	}

	/** Null until it has something to do. */
	get request(): (RuleDefinition & { create_missing: boolean }) | null {
		const [add, remove] = [this.#names('add'), this.#names('remove')];
		if (add.length + remove.length === 0) return null;
		const create_missing = this.tags.add.some(({ isNew }) => isNew);
		return { when: this.when, add, remove, create_missing };
	}

	#names(field: TagField): string[] {
		return this.tags[field].map(({ text }) => text);
	}
}
