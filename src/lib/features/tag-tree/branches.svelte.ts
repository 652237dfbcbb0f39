import { onDestroy, untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import { navigating } from '$app/state';
import type { TreeTag } from '$lib/contract/tag';
import { searchKey } from '$lib/contract/text-keys';
import { apiQuery } from '$lib/shared/api/query';
import { urlState } from '$lib/shared/navigation/url-state';
import { Forest } from '$lib/shared/tags/forest';
import type { Chosen } from '../tag-editing/chosen';
import { Side } from './side.svelte';

/** A larger tree starts folded. */
const MOST_UNFOLDED = 300;
const PAUSE_MS = 250;

/** The tree as it is on show. The address holds its search, and its open tag, which is the cursor's. */
export class Branches extends Side {
	readonly query = apiQuery('GET /api/tags/tree');
	readonly #data = $derived(this.query.data);
	readonly forest = $derived(new Forest(this.#data ?? []));
	readonly #placed = $derived(this.forest.placed);
	readonly size = $derived(this.#placed.length);
	readonly search = $derived(urlState.get('query'));
	readonly #names = $derived(this.#placed.map(({ text }) => searchKey(text)));
	readonly found = $derived.by(() => {
		const wanted = searchKey(this.search);
		return wanted ? this.#placed.filter((_, at) => this.#names[at]?.includes(wanted)) : undefined;
	});

	readonly #isSmall = $derived(this.size <= MOST_UNFOLDED);
	/** Whether branches are open, and the exceptions to that. Each search starts afresh. */
	#folds: { areOpen: boolean; except: Map<string, boolean> } = $derived({
		areOpen: this.search.length > 0 || this.#isSmall,
		except: new SvelteMap<string, boolean>()
	});
	readonly rows = $derived.by(() => {
		const { areOpen, except } = this.#folds;
		return this.forest.rows(({ id }) => except.get(id) ?? areOpen, this.found);
	});
	readonly tags: TreeTag[] = $derived(this.rows.map(({ tag }) => tag));
	readonly selected: Chosen<TreeTag> = $derived({ tags: this.picks.rows });

	/** The tag to show as soon as the tree has it. */
	#awaited = $state<string>();
	#inAddress: string | undefined;
	#timer: ReturnType<typeof setTimeout> | undefined;

	constructor() {
		super();
		$effect(() => {
			const id = urlState.get('tag');
			if (id !== this.#inAddress) this.#awaited = this.#inAddress = id;
		});
		// The tag that a search led to stays in view when the search is cleared.
		$effect(() => {
			if (!this.search) this.#awaited = this.#inAddress;
		});
		$effect(() => {
			const line = this.query.isFetching ? [] : this.forest.lineOf(this.#awaited);
			if (line.length > 0) untrack(() => void this.#show(line));
		});
		onDestroy(() => clearTimeout(this.#timer));
	}

	selectAll(): void {
		this.picks.set(this.found ?? this.tags, true);
	}

	setOpen(tags: TreeTag[], isOpen: boolean): void {
		for (const { id } of tags) this.#folds.except.set(id, isOpen);
	}

	setAllOpen(areOpen: boolean): void {
		if (!areOpen) this.cursorId = this.forest.lineOf(this.cursorId).at(-1)?.id;
		this.#folds = { areOpen, except: new SvelteMap() };
	}

	/** Unfolds a tag and scrolls to it. */
	reveal(id: string | undefined): void {
		this.#awaited = id;
	}

	/** Puts the cursor's tag in the address. */
	async remember(): Promise<void> {
		clearTimeout(this.#timer);
		const { cursorId: tag = '' } = this;
		if (tag === this.#inAddress) return;
		this.#inAddress = tag;
		await urlState.set({ tag }, { replace: true });
	}

	/** Browsers limit how often the address may change, and an arrow key repeats faster. */
	rememberSoon(): void {
		clearTimeout(this.#timer);
		// A late change of the address would cancel the way to another page.
		this.#timer = setTimeout(() => navigating.to || this.remember(), PAUSE_MS);
	}

	async #show(line: TreeTag[]): Promise<void> {
		this.#awaited = undefined;
		this.setOpen(line, true);
		this.cursorId = line[0]?.id;
		this.rememberSoon();
		(await this.cursorRow())?.scrollIntoView({ block: 'center' });
	}
}
