import type { Exchange } from './errors';

const TRANSIENT_STATUSES = [408, 429, 502, 503, 504];

/** A call that failed, before it is translated. `refused` is any reply with a failing status. */
export class ServiceFault extends Error {
	constructor(
		readonly kind: 'unreachable' | 'refused' | 'malformed',
		readonly exchange: Exchange
	) {
		super(`${exchange.service} ${exchange.method} ${exchange.path}: ${exchange.status ?? kind}`);
	}

	/** Whether the same call may well work a moment later. */
	get isTransient(): boolean {
		return this.kind === 'unreachable' || TRANSIENT_STATUSES.includes(this.exchange.status ?? 0);
	}
}
