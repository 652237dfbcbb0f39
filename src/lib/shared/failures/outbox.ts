import type { ClientErrorReport } from '$lib/contract/support';
import { readList, writeList } from '../account/stored-list';

const LIST = 'unsent-errors';
const MOST_WAITING = 50;
const FIRST_RETRY_MS = 500;
const LAST_RETRY_MS = 15_000;

interface Waiting {
	correlationId: string;
	/** By this browser's clock. */
	at: number;
	report: ClientErrorReport;
}

const onTheirWay = new Set<string>();
let retry: ReturnType<typeof setTimeout> | undefined;

/** Reports an error to the server, now or when it next answers, even after a reload. */
export async function sendReport(correlationId: string, report: ClientErrorReport): Promise<void> {
	const waiting = { correlationId, at: Date.now(), report };
	// Stored first, because the page may be gone before it learns that the server is down.
	writeList(LIST, [...othersThan(waiting), waiting].slice(-MOST_WAITING));
	if (!(await deliver(waiting))) retryAfter(FIRST_RETRY_MS);
}

export async function sendWaitingReports(pauseMs = FIRST_RETRY_MS): Promise<void> {
	if (onTheirWay.size > 0) return retryAfter(pauseMs);
	for (const waiting of readList<Waiting>(LIST)) {
		if (!(await deliver(waiting))) return retryAfter(pauseMs);
	}
}

function retryAfter(ms: number): void {
	clearTimeout(retry);
	retry = setTimeout(() => sendWaitingReports(Math.min(2 * ms, LAST_RETRY_MS)), ms);
}

function othersThan({ correlationId }: Waiting): Waiting[] {
	return readList<Waiting>(LIST).filter((other) => other.correlationId !== correlationId);
}

/** False when it is worth trying again soon. It goes round the API client, so as to fail in silence. */
async function deliver(waiting: Waiting): Promise<boolean> {
	const { correlationId, at, report } = waiting;
	onTheirWay.add(correlationId);
	const response = await fetch('/api/client-errors', {
		method: 'POST',
		headers: { 'content-type': 'application/json', 'x-correlation-id': correlationId },
		body: JSON.stringify({ ...report, ms_ago: Math.max(0, Date.now() - at) }),
		keepalive: true
	}).catch(() => undefined);
	onTheirWay.delete(correlationId);
	// After any other refusal, such as an ended sign-in, it waits until a page has loaded again.
	if (response?.ok || response?.status === 400) writeList(LIST, othersThan(waiting));
	return !!response && response.status < 500 && response.status !== 429;
}
