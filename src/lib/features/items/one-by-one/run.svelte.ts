import type { Failure } from '$lib/contract/envelope';
import type { ItemSelection } from '$lib/contract/item-filter';
import type { Operation } from '$lib/contract/operation';
import { api } from '$lib/shared/api/client';
import { failureOf } from '$lib/shared/failures/failures';
import { fetchBatch } from '../suggestions/queries';
import { readForTab, writeForTab } from './address';
import { Saves, type Save } from './saves.svelte';
import { Visit, type StoredVisit } from './visit.svelte';

/** Few enough that the first come at once, and that the later ones learn from this run's saves. */
const BATCH = { limit: 10, size: 5, min_score: 0.05 };

interface StoredRun extends Pick<Run, 'place' | 'isStopped' | 'undoing'> {
	visits: StoredVisit[];
	waiting: Save[];
	counted?: number;
}

// eslint-disable-next-line svelte/prefer-svelte-reactivity -- A run never changes its name.
const runs = new Map<string, Run>();

/** A run outlives its page, so that one who comes back finds the saves that were on their way. */
export function runNamed(id: string, selection: ItemSelection): Run {
	const name = `${id} ${JSON.stringify(selection)}`;
	if (!runs.has(name)) runs.set(name, new Run(name, selection));
	return runs.get(name)!;
}

/**
 * One sitting over some items. Each batch goes on from the last item of the one before, so items
 * that leave the filter as they are saved shift no others.
 */
export class Run {
	visits: Visit[];
	place: number;
	/** The person has asked for the summary before the last item. */
	isStopped: boolean;
	/** The undo of the whole run, until something more is saved. */
	undoing: Operation | undefined;
	/** Why the next items could not be fetched. */
	failure = $state.raw<Failure>();
	readonly saves: Saves;
	/** Hears of each change, while the page is not there to show it. */
	onchange: (() => void) | undefined;

	#hasMore = $state(true);
	#isFetching = false;
	#counted: number | undefined;
	/** The furthest place that has been shown. */
	#reached: number;
	/** Where to go on from, after a jump to an earlier item. */
	#resumeAt: number | undefined;

	constructor(
		private readonly name: string,
		private readonly selection: ItemSelection
	) {
		const stored = readForTab<StoredRun>(name);
		this.visits = $state.raw(stored?.visits.map((visit) => new Visit(visit)) ?? []);
		this.place = $state(stored?.place ?? 0);
		this.isStopped = $state(stored?.isStopped ?? false);
		this.undoing = $state.raw(stored?.undoing);
		this.#counted = $state(stored?.counted);
		this.#reached = Math.max(this.place, this.visits.length - 1);
		this.saves = new Saves(
			stored?.waiting ?? [],
			(id) => this.visits.find(({ item }) => item.id === id)!,
			() => this.store()
		);
	}

	get current(): Visit | undefined {
		return this.isStopped ? undefined : this.visits[this.place];
	}

	get isPastTheEnd(): boolean {
		return !this.#hasMore && this.place >= this.visits.length;
	}

	/** Others may tag some of the items first, so it is exact only once the last has been fetched. */
	get total(): number | undefined {
		const { length } = this.visits;
		return this.#hasMore ? this.#counted && Math.max(this.#counted, length + 1) : length;
	}

	get problems(): Visit[] {
		return this.visits.filter(({ problem }) => problem);
	}

	async fetchAhead(): Promise<void> {
		if (this.#isFetching) return;
		this.#isFetching = true;
		try {
			while (this.#hasMore && this.visits.length - this.place <= BATCH.limit) {
				const after = this.visits.at(-1)?.item.id;
				const [{ items, next }] = await Promise.all([
					fetchBatch(this.selection, after, BATCH),
					this.#counted ?? this.#count()
				]);
				this.visits = [...this.visits, ...items.map((item) => new Visit({ item }))];
				this.#hasMore = next !== null;
				this.failure = undefined;
			}
		} catch (error) {
			this.failure = failureOf(error);
		}
		this.#isFetching = false;
	}

	/** With no `edit`, it undoes what this run has saved on the item. */
	save(visit: Visit, edit?: Save['edit']): void {
		if (edit) visit.unsaved = undefined;
		visit.problem = this.undoing = undefined;
		this.saves.add(visit, edit);
	}

	discard(visit: Visit): void {
		visit.unsaved = visit.problem = undefined;
		this.store();
	}

	noteUndone(operation: Operation): void {
		this.undoing = operation;
		for (const visit of this.visits) visit.saved = [];
		this.store();
	}

	next(): void {
		if (this.current) this.current.isPassed = true;
		this.#goTo(this.#resumeAt ?? this.place + 1);
	}

	back(): void {
		this.#goTo(Math.max(0, this.place - 1));
	}

	open(visit: Visit): void {
		const from = this.#resumeAt ?? this.place;
		this.#goTo(this.visits.indexOf(visit));
		if (from > this.place) this.#resumeAt = from;
	}

	setStopped(isStopped: boolean): void {
		this.isStopped = isStopped;
		this.store();
	}

	/** Items that were only fetched ahead are left out, and are fetched afresh after a reload. */
	store(): void {
		const { place, isStopped, undoing, current } = this;
		writeForTab(this.name, {
			place,
			isStopped,
			undoing,
			visits: this.visits.slice(0, this.#reached + 1).map((one) => one.stored(one === current)),
			waiting: this.saves.waiting,
			counted: this.#counted
		} satisfies StoredRun);
		this.onchange?.();
	}

	#goTo(place: number): void {
		this.place = place;
		this.#reached = Math.max(this.#reached, place);
		this.#resumeAt = undefined;
		this.setStopped(false);
		void this.fetchAhead();
	}

	/** Before the first save, which may take its item out of the filter. */
	async #count(): Promise<void> {
		const params = { size: 1 };
		this.#counted = (await api('POST /api/items/facets', { body: this.selection, params })).total;
	}
}
