import { toast } from 'svelte-sonner';
import type { Failure } from '$lib/contract/envelope';
import type { Proposal } from '$lib/contract/proposal';
import type { OperationRequest } from '$lib/contract/requests';
import { may } from '../account/account';
import { readList, writeList } from '../account/stored-list';
import { api } from '../api/client';
import { apiQuery } from '../api/query';
import { failureOf, showFailure } from '../failures/failures';
import { remember } from '../failures/remembered';
import { queryClient } from '../query-client';
import { draft } from './draft';
import ProposedToast from './ProposedToast.svelte';

const LAST_USED = 'last proposal';
const MOST_OFFERED = 50;
const TOAST_MS = 10_000;

let lastToast: string | number | undefined;

/** Whether a dialog's change goes into a proposal in place of being made, and into which. */
export class Proposing {
	/** Only an administrator has the choice. */
	readonly isOptional = may('administrator');
	title = $state('');

	readonly #lastUsed = readList<string>(LAST_USED)[0];
	#chosenId = $state(this.#lastUsed);
	#isChosen = $state<boolean>();
	readonly #wasDrafting = !!draft.id;
	readonly #own = apiQuery('GET /api/proposals', () => ({
		params: { mine: true, status: 'open', size: MOST_OFFERED },
		enabled: this.#isChosen ?? (this.#wasDrafting || !this.isOptional),
		gcTime: 0,
		staleTime: 0
	}));

	constructor() {
		// On a small screen it would cover this dialog's button.
		if (lastToast !== undefined) toast.dismiss(lastToast);
	}

	get isOn(): boolean {
		const isStillOpen = !this.#own.data || this.open.some(({ id }) => id === this.#lastUsed);
		return !this.isOptional || (this.#isChosen ?? (this.#wasDrafting && isStillOpen));
	}

	set isOn(isOn: boolean) {
		this.#isChosen = isOn;
		if (!isOn) draft.id = undefined;
	}

	/** This person's own open proposals. */
	get open(): Proposal[] {
		return this.#own.data?.data ?? [];
	}

	/** Empty for a new proposal. */
	get id(): string {
		return this.open.find(({ id }) => id === this.#chosenId)?.id ?? '';
	}

	set id(id: string) {
		this.#chosenId = id;
	}

	/** Until the list is read, a step that is meant for the last proposal would start a new one. */
	get isReady(): boolean {
		return !this.#chosenId || !!this.#own.data;
	}

	/** Resolves with the proposal, or null. `claim` returns true for a refusal that the form shows. */
	async send(
		request: OperationRequest,
		reason: string | undefined,
		claim: (failure: Failure) => boolean
	): Promise<Proposal | null> {
		const { id, isOptional } = this;
		const steps = stepsOf(request);
		const explained = steps.map((step) => ({ ...step, reason }));
		const title = this.title.trim() || undefined;
		// A draft will get more steps, so the reason for its first is not that for the whole.
		const isWhole = !isOptional || steps.length > 1;
		let proposal: Proposal;
		try {
			proposal = await (id
				? api('PATCH /api/proposals/{id}', { path: { id }, body: { add_steps: explained } })
				: api('POST /api/proposals', {
						body: isWhole ? { title, reason, steps } : { title, steps: explained }
					}));
		} catch (error) {
			const failure = asOfOneStep(failureOf(error));
			// There is no Retry: had only the answer been lost, it would propose the change twice.
			if (claim(failure)) remember(failure);
			else showFailure(failure);
			return null;
		}
		if (isOptional) draft.id = proposal.id;
		// An editor's proposals are decided one by one, unless they choose to gather them.
		writeList(LAST_USED, id || isOptional ? [proposal.id] : []);
		for (const list of ['proposals', 'inbox'])
			void queryClient.invalidateQueries({ queryKey: [list] });
		announce(proposal, id !== '' || isOptional);
		return proposal;
	}
}

/** Each group or move is a step of its own, so that a reviewer can leave out single ones. */
function stepsOf(request: OperationRequest): OperationRequest[] {
	if (request.kind === 'merge_groups') {
		const { groups, override_distinct = false } = request;
		return groups.map((group) => ({ kind: 'merge_tags', ...group, override_distinct }));
	}
	if (request.kind === 'set_parent' && request.moves)
		return request.moves.map((move) => ({ kind: 'set_parent', moves: [move] }));
	return [request];
}

/** The form knows a field as `text`, not as `steps.0.text`. */
function asOfOneStep(failure: Failure): Failure {
	const details = failure.details?.map((detail) => ({
		...detail,
		field: detail.field?.replace(/^(add_)?steps\.\d+\./, '')
	}));
	return { ...failure, details };
}

function announce(proposal: Proposal, isAdded: boolean): void {
	lastToast = toast.success(proposal.title, {
		component: ProposedToast,
		componentProps: { proposal, isAdded },
		duration: TOAST_MS
	});
}
