import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import { onDestroy } from 'svelte';
import type { Failure } from '$lib/contract/envelope';
import type { Effect } from '$lib/contract/operation';
import type { OperationRequest } from '$lib/contract/requests';
import { Settled } from '$lib/ui/settled.svelte';
import { api, ApiError } from '../api/client';
import type { Proposing } from '../proposals/proposing.svelte';
import { previewOperation, runOperation, type RunOptions } from './run';

/** An operation being filled in: its live preview, and why it would be or was refused. */
export class OperationForm {
	reason = $state('');

	readonly #request: () => OperationRequest | null;
	readonly #preview: CreateQueryResult<Effect>;
	readonly #typed = $derived.by(() => JSON.stringify(this.#request()));
	readonly #settled: Settled;
	readonly #proposing: Proposing | undefined;
	#isShown = true;
	#refused = $state<{ input: string; failure: Failure }>();

	/** With `showsOutage`, a preview that may pass on another try gets no toast: see `outage`. */
	constructor(
		request: () => OperationRequest | null,
		showsOutage: () => boolean,
		isSending: () => boolean,
		proposing?: Proposing
	) {
		this.#proposing = proposing;
		this.#request = request;
		this.#settled = new Settled(() => this.#typed);
		onDestroy(() => (this.#isShown = false));
		this.#preview = createQuery(() => {
			const settled: OperationRequest | null = JSON.parse(this.#settled.value);
			return {
				queryKey: ['preview', settled],
				queryFn: ({ signal }) =>
					proposing && !proposing.isOptional
						? api('POST /api/proposals/preview-step', { body: settled!, signal })
						: previewOperation(settled!, signal),
				enabled: settled !== null && !isSending(),
				placeholderData: keepPreviousData,
				staleTime: Infinity,
				gcTime: 0,
				meta: { claim: (failure) => !failure.isRetryable || showsOutage() }
			};
		});
	}

	/** All that a refusal may be about. */
	get #input(): string {
		const { isOn, id, title } = this.#proposing ?? {};
		return JSON.stringify([this.#typed, this.reason, isOn, id, title]);
	}

	get effect(): Effect | undefined {
		return this.#request() ? this.#preview.data : undefined;
	}

	/** True while the numbers on show are not yet those of what was typed. */
	get isPreviewing(): boolean {
		return this.#request() !== null && (this.#settled.isChanging || this.#preview.isFetching);
	}

	get failure(): Failure | null {
		if (this.#refused?.input === this.#input) return this.#refused.failure;
		const { error } = this.#preview;
		const isRefusal = error instanceof ApiError && !error.failure.isRetryable;
		return isRefusal && !this.#settled.isChanging ? error.failure : null;
	}

	get outage(): Failure | null {
		const { error } = this.#preview;
		return error instanceof ApiError && error.failure.isRetryable ? error.failure : null;
	}

	retryPreview(): void {
		void this.#preview.refetch();
	}

	async submit(
		options: RunOptions & { onclose: () => void; onproposed?: (proposalId: string) => void }
	): Promise<void> {
		const request = this.#request();
		if (!request) return;
		const input = this.#input;
		const claim = (failure: Failure): boolean => {
			// An answer can come after the form has closed, and must not be lost with it.
			if (!this.#isShown) return false;
			if (!failure.isRetryable) this.#refused = { input, failure };
			return options.claim?.(failure) ?? false;
		};
		const onaccepted = (): void => {
			if (this.#isShown) options.onclose();
		};
		const reason = this.reason.trim() || undefined;
		if (!this.#proposing?.isOn) {
			await runOperation({ ...request, reason }, { ...options, claim, onaccepted });
			return;
		}
		const proposal = await this.#proposing.send(request, reason, claim);
		if (!proposal) return;
		options.onproposed?.(proposal.id);
		onaccepted();
	}
}
