import type { ActivitySpan } from '$lib/contract/replay-activity';
import { DAY, MINUTE, SECOND, type Period } from '../time';

/** What one request should bring, so that parsing it never holds up a seek for long. */
const WINDOW = { weight: 10_000, moments: 100, bytes: 4 * 1024 ** 2 };
const RECENT = { moments: 200, reach: 7 * DAY };

export const FIRST_WINDOW_MS = 10 * SECOND;

/** Where the next request ends, when the activity is known. */
export function endByActivity(spans: ActivitySpan[], { from, to }: Period): number {
	let [weight, moments] = [0, 0];
	for (const span of spans.filter(({ last }) => last > from)) {
		const isFull = weight + span.weight > WINDOW.weight || moments + span.moments > WINDOW.moments;
		// A request reaches a millisecond past its end, and should not touch the next span.
		if (isFull && moments > 0) return Math.min(to, Math.max(from + 1, span.first - 2));
		weight += span.weight;
		moments += span.moments;
	}
	return to;
}

/** How long the next request is, by what the last one brought. A quiet spell may end, so it is capped. */
export function nextWindowMs(lastMs: number, bytes: number, { from, to }: Period): number {
	const fitted = lastMs * Math.min(4, WINDOW.bytes / Math.max(bytes, 1));
	return Math.round(Math.max(SECOND, Math.min(fitted, Math.max(10 * MINUTE, (to - from) / 20))));
}

/** Where to load the state, so that the change that led to `time` is seen too, if it is small. */
export function leadIn(spans: ActivitySpan[], time: number): number {
	const span = spans.findLast(({ first }) => first <= time);
	return (span && span.weight <= WINDOW.weight ? span.first : time) - 1;
}

export function hasEnough(spans: ActivitySpan[]): boolean {
	return spans.reduce((sum, { moments }) => sum + moments, 0) >= RECENT.moments;
}

/** The start of a window that holds the latest changes, with a little room before the first. */
export function recentStart(spans: ActivitySpan[], range: Period): number {
	const latest = spans.at(-1);
	if (!latest) return Math.max(range.from, range.to - DAY);
	let [first, moments] = [latest.first, 0];
	for (const span of spans.toReversed()) {
		if (moments >= RECENT.moments || span.last < latest.last - RECENT.reach) break;
		first = span.first;
		moments += span.moments;
	}
	return Math.max(range.from, Math.floor(first - Math.max(SECOND, (range.to - first) / 50)));
}

/** Ever longer stretches, going back from now: where to look for a source's latest changes. */
export function* stretchesBack(range: Period): Generator<Period> {
	for (let to = range.to, length = MINUTE; to > range.from; length *= 4) {
		const from = Math.max(range.from, to - length);
		yield { from, to };
		to = from;
	}
}
