import type { ConnectorContext } from '../connector';
import { faultIn } from './faults';
import type { Answer } from './reply';

const MOST_WAITS_IN_A_ROW = 6;
/** Without `Retry-After`, the wait starts at this and doubles. */
const FIRST_WAIT_MS = 2_000;
const SHORTEST_WAIT_MS = 1_000;

/** Whether the site turned the request away for now, and carried none of it out. */
export function isRateLimited({ status }: Answer): boolean {
	return status === 429;
}

/** Waits for as long as a site asks. */
export class RateLimit {
	#waiting: Promise<void> | undefined;

	constructor(
		private readonly context: Pick<ConnectorContext, 'wait'>,
		private readonly longestWaitMs: number
	) {}

	/** Gives the length of the wait. Calls that are turned away together share one. */
	async wait(answer: Answer, earlierWaits: number): Promise<number> {
		const asked = retryAfter(answer) ?? FIRST_WAIT_MS * 2 ** earlierWaits;
		if (asked > this.longestWaitMs || earlierWaits >= MOST_WAITS_IN_A_ROW) throw faultIn(answer);
		await (this.#waiting ??= this.context
			.wait(Math.max(asked, SHORTEST_WAIT_MS))
			.finally(() => (this.#waiting = undefined)));
		return asked;
	}
}

/** In milliseconds. The header holds seconds, or a time by the site's own clock. */
export function retryAfter({ headers }: Answer): number | undefined {
	const value = headers.get('retry-after') ?? '';
	if (/^\d+(\.\d+)?$/.test(value)) return 1000 * Number(value);
	const left = Date.parse(value) - (Date.parse(headers.get('date') ?? '') || Date.now());
	return Number.isNaN(left) ? undefined : left;
}
