import { setTimeout as sleep } from 'node:timers/promises';
import { isUnfinished, type Operation } from '../../lib/contract/operation';
import { counted } from '../../lib/contract/wording';
import { CommandError, EXIT } from '../exit';
import { interruption, Progress } from '../terminal';
import { NoAnswer, Refusal, type ConsoleClient } from './client';

const POLL_MS = 250;
/** An operation resumes after a restart of the console, so the command waits for one. */
const OUTAGE_MS = 60_000;

/** The words for one kind of operation. */
export interface Work {
	noun: string;
	verb: string;
	/** What its progress counts. */
	unit: string;
	whenCancelled: string;
}

/** Waits for one operation, shows its progress, and cancels it on Ctrl+C. */
export class Watch {
	readonly progress = new Progress();
	readonly interrupted: AbortSignal;
	readonly #unknownEnd: string;

	constructor(
		readonly client: ConsoleClient,
		private readonly work: Work
	) {
		this.#unknownEnd = `The ${work.noun} may still be running; see the History page.`;
		this.interrupted = interruption(this.#unknownEnd);
	}

	async untilDone(started: Operation): Promise<Operation> {
		const operation = await this.#follow(started);
		if (operation.error) throw new Refusal(operation.error);
		if (operation.status === 'cancelled') throw this.cancelled();
		if (this.interrupted.aborted) {
			this.progress.clear();
			console.error(`The ${this.work.noun} finished before it could be cancelled.`);
		}
		return operation;
	}

	/** A request that arrived may have started the work, though its answer was lost. */
	doubtIfUnanswered(error: unknown): void {
		if (error instanceof NoAnswer && error.wasReached) {
			throw new CommandError(`${error.message} ${this.#unknownEnd}`);
		}
	}

	cancelled(): CommandError {
		return new CommandError(this.work.whenCancelled, EXIT.interrupted);
	}

	pageOf({ id }: Operation): string {
		return `${this.client.address}/aoh/history/${id}`;
	}

	async #follow(operation: Operation): Promise<Operation> {
		const path = `/api/operations/${operation.id}`;
		let heardAt = Date.now();
		while (isUnfinished(operation.status)) {
			if (operation.held_up_by)
				throw new CommandError(`${operation.held_up_by.userMessage} ${this.#unknownEnd}`);
			const { done, total } = operation.progress;
			const verb = this.interrupted.aborted ? 'Cancelling' : this.work.verb;
			this.progress.update(
				`${verb}: ${done.toLocaleString('en')} of ${counted(total, this.work.unit)}`
			);
			try {
				const mustCancel = this.interrupted.aborted && !operation.cancel_requested;
				if (!mustCancel) await sleep(POLL_MS);
				operation = await (mustCancel ? this.#cancel(path) : this.client.data('GET', path));
				heardAt = Date.now();
			} catch (error) {
				const mayPass = error instanceof NoAnswer || (error as Refusal).failure?.isRetryable;
				if (!mayPass || Date.now() - heardAt > OUTAGE_MS) {
					throw new CommandError(`${(error as Error).message} ${this.#unknownEnd}`);
				}
				await sleep(POLL_MS);
			}
		}
		return operation;
	}

	async #cancel(path: string): Promise<Operation> {
		try {
			return await this.client.data('POST', `${path}/cancel`);
		} catch (error) {
			const isTooLate = (error as Refusal).failure?.errorCode === 'OPERATION_FINISHED';
			if (!isTooLate) throw error;
			return this.client.data('GET', path);
		}
	}
}
