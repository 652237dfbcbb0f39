import { sql } from 'kysely';
import type { OperationEvent } from '$lib/contract/events';
import { isoTime, type Database, type Scope } from '$lib/server/platform/database';
import type { Logger } from '$lib/server/platform/logger';

const POLL_MS = 250;
const MOST_AT_ONCE = 500;

export interface Ended {
	/** Its place among the tenant's operations, in the order in which they ended. */
	number: number;
	event: Required<OperationEvent>;
}

interface Waiter {
	tenantId: string;
	after: number;
	wake(ended: Ended[]): void;
}

/** The number of the last operation that ended at least this long ago, or 0. */
export async function lastEnded({ db, tenantId }: Scope, agoMs = 0): Promise<number> {
	const last = await db
		.selectFrom('operation')
		.select('end_number')
		.where('tenant_id', '=', tenantId)
		.where('end_number', 'is not', null)
		.$if(agoMs > 0, (select) =>
			select.where('finished_at', '<', sql<Date>`now() - ${agoMs} * interval '1 millisecond'`)
		)
		.orderBy('end_number', 'desc')
		.limit(1)
		.executeTakeFirst();
	return last?.end_number ?? 0;
}

/**
 * Tells this process's listeners of operations that end on any replica. One query serves them all,
 * and none runs while nobody listens. NOTIFY would make every tenant's commits share one lock.
 */
export class EndedOperations {
	readonly #waiters = new Set<Waiter>();
	#isPolling = false;
	#isStopped = false;

	constructor(
		private readonly db: Database,
		private readonly log: Logger
	) {}

	get isStopped(): boolean {
		return this.#isStopped;
	}

	/** Waits for those after this number. Gives none if the time runs out, or at a stop. */
	next(tenantId: string, after: number, timeoutMs: number): Promise<Ended[]> {
		if (this.#isStopped) return Promise.resolve([]);
		return new Promise((resolve) => {
			const wake = (ended: Ended[]): void => {
				clearTimeout(timer);
				this.#waiters.delete(waiter);
				resolve(ended);
			};
			const timer = setTimeout(wake, timeoutMs, []).unref();
			const waiter = { tenantId, after, wake };
			this.#waiters.add(waiter);
			if (!this.#isPolling) this.#pollSoon();
		});
	}

	stop(): void {
		this.#isStopped = true;
		for (const { wake } of this.#waiters) wake([]);
	}

	#pollSoon(): void {
		this.#isPolling = true;
		setTimeout(async () => {
			await this.#poll().catch((err) => this.log.debug({ err }, 'Could not look for events'));
			this.#isPolling = false;
			if (this.#waiters.size > 0) this.#pollSoon();
		}, POLL_MS).unref();
	}

	async #poll(): Promise<void> {
		const waiters = [...this.#waiters];
		if (waiters.length === 0) return;
		// A tenant's listeners are mostly at the same place.
		const cursorOf = ({ tenantId, after }: Waiter): string => `${after} ${tenantId}`;
		const places = [...new Map(waiters.map((waiter) => [cursorOf(waiter), waiter])).values()];
		const found = await endedAfter(this.db, places);
		const byPlace = new Map(places.map((place, index) => [cursorOf(place), found[index]]));
		for (const waiter of waiters) {
			const ended = byPlace.get(cursorOf(waiter));
			if (ended) waiter.wake(ended);
		}
	}
}

/** For each place in turn, what has ended since, or null. */
async function endedAfter(db: Database, places: Waiter[]): Promise<(Ended[] | null)[]> {
	const { rows } = await sql<{ ended: Ended[] | null }>`
		select (
			select json_agg(ended order by number) from (
				select end_number as number, json_build_object(
					'id', id, 'status', status, 'kind', kind, 'summary', summary,
					'created_by', created_by, 'created_by_name', created_by_name,
					'finished_at', ${isoTime(sql`finished_at`)}
				) as event
				from operation where tenant_id = place.tenant_id and end_number > place.after
				order by end_number limit ${MOST_AT_ONCE}
			) as ended
		) as ended
		from unnest(
			${places.map(({ tenantId }) => tenantId)}::text[], ${places.map(({ after }) => after)}::int[]
		) with ordinality as place (tenant_id, after, position)
		order by position`.execute(db);
	return rows.map(({ ended }) => ended);
}
