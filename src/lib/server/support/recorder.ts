import { setTimeout as sleep } from 'node:timers/promises';
import type { TraceKind } from '$lib/contract/support';
import type { Database } from '$lib/server/platform/database';
import { isStoreFault } from '$lib/server/platform/errors';
import type { Logger } from '$lib/server/platform/logger';
import { Trace } from '$lib/server/platform/trace';
import { quotaBytes, dropExcess, dropExpired, type Retention } from './retention';
import { toRow } from './trace-row';

const GATHER_MS = 50;
/** Another replica may not have written its trace yet. */
export const RETRY_DELAY_MS = 6 * GATHER_MS;
const RETRY_MS = 2_000;
const PRUNE_INTERVAL_MS = 60_000;
const FLUSH_TIMEOUT_MS = 1_000;
const BATCH_SIZE = 100;
const MOST_WAITING = 2_000;
/** Anonymous callers may fill only the start of the queue, so the rest stays free for tenants. */
const MOST_WAITING_ANONYMOUS = 500;
/** How far past its allowance a tenant may grow before it is trimmed ahead of time. */
const SLACK = 0.05;

/** Writes traces in the background, on a connection of its own, and keeps the table in bounds. */
export class TraceRecorder {
	readonly #waiting: Trace[] = [];
	/** Bytes written for each tenant since it was last trimmed. */
	readonly #growth = new Map<string | null, number>();
	#lastWork: Promise<void> = Promise.resolve();
	#writeTimer: NodeJS.Timeout | undefined;
	#pruneTimer: NodeJS.Timeout | undefined;
	#dropped = 0;
	#isClosed = false;

	constructor(
		private readonly db: Database,
		private readonly retention: Retention,
		private readonly log: Logger
	) {}

	start(): void {
		this.#pruneTimer = setInterval(() => this.tidy(), PRUNE_INTERVAL_MS).unref();
	}

	begin(kind: TraceKind, correlationId: string): Trace {
		return new Trace(kind, correlationId, (trace) => this.#keep(trace));
	}

	/** Waits briefly for this process's buffered traces to be written. It never rejects. */
	async flush(): Promise<void> {
		const written = this.#serially(() => this.#writeWaiting());
		await Promise.race([written, sleep(FLUSH_TIMEOUT_MS, null, { ref: false })]);
	}

	tidy(): Promise<void> {
		return this.#serially(async () => {
			await dropExpired(this.db, this.retention);
			await this.#trim(0);
		});
	}

	async close(): Promise<void> {
		if (this.#isClosed) return;
		this.#isClosed = true;
		clearInterval(this.#pruneTimer);
		clearTimeout(this.#writeTimer);
		await this.#serially(() => this.#writeWaiting());
		await this.db.destroy();
	}

	#keep(trace: Trace): void {
		const room = trace.tenantId ? MOST_WAITING : MOST_WAITING_ANONYMOUS;
		if (this.#waiting.length < room) this.#waiting.push(trace);
		else this.#dropped++;
		this.#writeAfter(GATHER_MS);
	}

	#writeAfter(delayMs: number): void {
		if (this.#isClosed) return;
		this.#writeTimer ??= setTimeout(async () => {
			await this.#serially(() => this.#writeWaiting());
			this.#writeTimer = undefined;
			if (this.#waiting.length > 0) this.#writeAfter(RETRY_MS);
		}, delayMs).unref();
	}

	#serially(work: () => Promise<void>): Promise<void> {
		this.#lastWork = this.#lastWork.then(work).catch((err) => {
			// An outage is logged by the requests that meet it.
			this.log[isStoreFault(err) ? 'debug' : 'warn']({ err }, 'Could not store traces');
		});
		return this.#lastWork;
	}

	async #writeWaiting(): Promise<void> {
		while (this.#waiting.length > 0) {
			await this.#write(this.#waiting.splice(0, BATCH_SIZE));
			if (this.#dropped > 0) this.log.warn({ count: this.#dropped }, 'Traces were dropped');
			this.#dropped = 0;
			await this.#trim(SLACK);
		}
	}

	async #write(batch: Trace[]): Promise<void> {
		const rows = batch.map(toRow);
		try {
			await this.db.insertInto('trace').values(rows).execute();
		} catch (error) {
			// The traces of an outage are the ones that support will be asked about.
			if (isStoreFault(error)) this.#waiting.unshift(...batch);
			throw error;
		}
		for (const { tenant_id = null, bytes } of rows)
			this.#growth.set(tenant_id, (this.#growth.get(tenant_id) ?? 0) + bytes);
	}

	async #trim(slack: number): Promise<void> {
		for (const [tenantId, bytes] of this.#growth) {
			if (bytes <= slack * quotaBytes(this.retention, tenantId)) continue;
			await dropExcess(this.db, this.retention, tenantId);
			this.#growth.delete(tenantId);
		}
	}
}
