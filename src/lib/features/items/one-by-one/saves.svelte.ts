import type { Failure } from '$lib/contract/envelope';
import { isUnfinished, type Operation } from '$lib/contract/operation';
import type { OperationRequest } from '$lib/contract/requests';
import { SIGNED_IN_AGAIN } from '$lib/shared/account/account';
import { api, newUuid } from '$lib/shared/api/client';
import { keyOf } from '$lib/shared/api/query';
import { failureOf } from '$lib/shared/failures/failures';
import { remember } from '$lib/shared/failures/remembered';
import { watchUntilFinished } from '$lib/shared/operations/watch';
import { queryClient } from '$lib/shared/query-client';
import { drafts } from '$lib/ui/drafts.svelte';
import { ITEM_SKIP_REASONS } from '../../history/skip-reasons';
import type { Change } from './change';
import type { Ending, Visit } from './visit.svelte';

const RETRY_MS = 3_000;

export interface Save {
	itemId: string;
	/** Kept across tries and reloads, so that a save whose answer was lost is not made twice. */
	idempotencyKey: string;
	/** Left out, it undoes the item's earlier saves. */
	edit?: { change: Change; request: OperationRequest };
}

/** Sends saves in order, in the background. They go on after the page has been left. */
export class Saves {
	waiting: Save[];
	/** Why the first cannot get through for now. The others wait behind it. */
	outage = $state.raw<Failure>();
	#isSending = false;
	#timer: ReturnType<typeof setTimeout> | undefined;

	constructor(
		waiting: Save[],
		private readonly visitOf: (itemId: string) => Visit,
		private readonly onchange: () => void
	) {
		this.waiting = $state.raw(waiting);
		// Closing the tab asks first, on any page. Going to another page need not.
		drafts.add({ isChanged: () => this.waiting.length > 0, isSaving: () => true });
		addEventListener(SIGNED_IN_AGAIN, () => void this.send());
	}

	of({ item }: Visit): Save[] {
		return this.waiting.filter(({ itemId }) => itemId === item.id);
	}

	add({ item }: Visit, edit?: Save['edit']): void {
		this.waiting = [...this.waiting, { itemId: item.id, idempotencyKey: newUuid(), edit }];
		this.onchange();
		if (!this.outage) void this.send();
	}

	async send(): Promise<void> {
		if (this.#isSending) return;
		this.#isSending = true;
		clearTimeout(this.#timer);
		for (let save = this.waiting[0]; save; save = this.waiting[0]) {
			const visit = this.visitOf(save.itemId);
			const ending = await perform(visit, save).catch((error) => this.#judge(failureOf(error)));
			if (!ending) break;
			// In one step, or an open form would count a refused save's tags as stored.
			visit.record(ending, save.edit?.change);
			this.waiting = this.waiting.slice(1);
			this.outage = undefined;
			this.onchange();
			void queryClient.invalidateQueries({ queryKey: keyOf('GET /api/items/{id}') });
		}
		this.#isSending = false;
	}

	/** Gives nothing when the save has to be tried again. */
	#judge(failure: Failure): Ending | void {
		if (isOutage(failure)) return this.#hold(failure);
		remember(failure);
		return { problem: failure };
	}

	#hold(failure: Failure): void {
		// An ended sign-in is not tried on a timer, since the next one may be someone else's.
		if (failure.isRetryable) this.#timer = setTimeout(() => this.send(), RETRY_MS);
		if (failure.errorCode === this.outage?.errorCode) return;
		this.outage = failure;
		this.onchange();
	}
}

/** A fault in the server may be this one item's, and must not hold up the rest for ever. */
function isOutage({ errorCode, isRetryable }: Failure): boolean {
	return errorCode === 'SIGN_IN_REQUIRED' || (isRetryable && errorCode !== 'INTERNAL_SERVER_ERROR');
}

async function perform(visit: Visit, { edit, idempotencyKey }: Save): Promise<Ending> {
	const operation_ids = visit.saved.map(({ operation }) => operation.id);
	if (!edit && operation_ids.length === 0) return {};
	const body = edit?.request ?? { kind: 'undo_many', operation_ids };
	let operation = await api('POST /api/operations', { body, idempotencyKey });
	while (isUnfinished(operation.status)) {
		const path = { id: operation.id };
		operation =
			(await watchUntilFinished(operation)) ?? (await api('GET /api/operations/{id}', { path }));
	}

	const userMessage = await shortfallOf(operation);
	if (!userMessage) return { operation };
	const problem = { userMessage, correlationId: operation.correlation_id };
	return operation.result?.items_changed ? { operation, problem } : { problem };
}

/** Why a finished operation did not do all that was asked, if it did not. */
async function shortfallOf({ id, status, error, result }: Operation): Promise<string | undefined> {
	if (status !== 'done') return error?.userMessage ?? 'It was cancelled.';
	if (!result?.items_skipped) return undefined;
	const params = { skipped: true };
	const { data } = await api('GET /api/operations/{id}/items', { path: { id }, params });
	return ITEM_SKIP_REASONS[data[0]?.skip_reason ?? 'changed_since'];
}
