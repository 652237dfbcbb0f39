import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import { untrack } from 'svelte';
import { SvelteSet } from 'svelte/reactivity';
import type { ProposalStep, ProposalWithSteps } from '$lib/contract/proposal';
import { searchKey } from '$lib/contract/text-keys';
import { api } from '$lib/shared/api/client';
import { failureOf, fieldErrors } from '$lib/shared/failures/failures';
import { urlState } from '$lib/shared/navigation/url-state';
import { Selection } from '$lib/ui/selection.svelte';
import { Settled } from '$lib/ui/settled.svelte';
import { carryOver, readLeftOut, writeLeftOut, type LeftOut } from './left-out';

const VIEWS = ['all', 'left-out', 'unfit'] as const;
export type StepView = (typeof VIEWS)[number];

/** A place counts from 0, and holds only for one version of the proposal. */
export type Step = ProposalStep & { id: string; place: number };

/** A proposal, checked without the steps that this person has left out. */
export class Review {
	readonly query: CreateQueryResult<ProposalWithSteps>;
	/** Whether it has been edited since this person last looked. */
	wasEdited = $state(false);

	#leftOut: LeftOut;
	readonly #asked: Settled;
	readonly #unticked = new Selection<{ id: string }>(() => this.#tickable);

	readonly steps: Step[] = $derived.by(
		() => this.proposal?.steps.map((step, place) => ({ ...step, id: `${place}`, place })) ?? []
	);
	readonly #searchKeys = $derived(
		this.steps.map(({ text, reason, problem }) => searchKey([text, reason, problem].join(' ')))
	);
	readonly #excepted = $derived.by(() => {
		const places = this.proposal?.decision?.except_steps;
		return places && new SvelteSet(places);
	});
	readonly leftOut: Step[] = $derived(this.steps.filter((step) => this.isLeftOut(step)));
	readonly unfit: Step[] = $derived(this.steps.filter((step) => this.isUnfit(step)));
	readonly view: StepView = $derived(urlState.oneOf('only', VIEWS));

	readonly matches: Step[] = $derived.by(() => {
		const wanted = searchKey(urlState.get('query'));
		const steps = { all: this.steps, 'left-out': this.leftOut, unfit: this.unfit }[this.view];
		return wanted ? steps.filter(({ place }) => this.#searchKeys[place]?.includes(wanted)) : steps;
	});
	readonly #tickable: Step[] = $derived(this.matches.filter((step) => !this.isUnfit(step)));

	constructor(id: string) {
		this.#leftOut = $state.raw(readLeftOut(id));
		this.#asked = new Settled(() => JSON.stringify(this.#leftOut.steps.map(([place]) => place)));
		this.query = createQuery(() => {
			const places: number[] = JSON.parse(this.#asked.value);
			return {
				queryKey: ['proposals', id, places],
				queryFn: ({ signal }) => check(id, places, signal),
				placeholderData: keepPreviousData,
				// An answer that was kept could be of an older version.
				gcTime: 0,
				meta: { claim: ({ errorCode }) => errorCode === 'PROPOSAL_NOT_FOUND' }
			};
		});
		const version = $derived(this.proposal?.occ_lock);
		$effect.pre(() => {
			if (version !== undefined) untrack(() => this.#follow(version));
		});
	}

	get proposal(): ProposalWithSteps | undefined {
		return this.query.data;
	}

	/** False while the steps on show were checked with other ticks. */
	get isChecked(): boolean {
		return !this.#asked.isChanging && !this.query.isPlaceholderData;
	}

	/** The places of the steps that are not to be applied. */
	get except(): number[] {
		return [...this.leftOut, ...this.unfit].map(({ place }) => place);
	}

	get taken(): number {
		return this.steps.length - this.leftOut.length - this.unfit.length;
	}

	/** How many of the matches have a tick, and how many could have. */
	get ticks(): { on: number; of: number } {
		const on = this.#tickable.filter((step) => !this.isLeftOut(step));
		return { on: on.length, of: this.#tickable.length };
	}

	isLeftOut(step: Step): boolean {
		return this.#excepted?.has(step.place) ?? this.#unticked.has(step);
	}

	isUnfit(step: Step): boolean {
		return !!step.problem && !this.isLeftOut(step);
	}

	toggle(step: Step, asRange: boolean): void {
		if (this.isUnfit(step)) return;
		this.#unticked.toggle(step, asRange);
		this.#save();
	}

	tickMatches(isTicked: boolean): void {
		this.#unticked.set(this.#tickable, !isTicked);
		this.#save();
	}

	#follow(version: number): void {
		const isEdited = (this.#leftOut.version ?? version) !== version;
		const places = isEdited
			? carryOver(this.#leftOut, this.steps)
			: this.#leftOut.steps.map(([place]) => place);
		this.wasEdited ||= isEdited;
		this.#unticked.clear();
		this.#unticked.set(
			places.map((place) => ({ id: `${place}` })),
			true
		);
		this.#save();
	}

	#save(): void {
		const unticked = this.steps.filter((step) => this.#unticked.has(step));
		this.#leftOut = writeLeftOut(this.#leftOut.id, this.proposal?.occ_lock, unticked);
	}
}

/** Places can be past the end of a proposal that has been edited. Its new version then corrects them. */
async function check(
	id: string,
	except_steps: number[],
	signal: AbortSignal
): Promise<ProposalWithSteps> {
	const request = { path: { id }, signal };
	try {
		return await api('POST /api/proposals/{id}/check', { ...request, body: { except_steps } });
	} catch (error) {
		if (signal.aborted || !fieldErrors(failureOf(error)).except_steps) throw error;
		return api('GET /api/proposals/{id}', request);
	}
}
