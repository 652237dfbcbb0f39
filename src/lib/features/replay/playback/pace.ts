import { DAY, HOUR, MINUTE, SECOND } from '../time';

export const SPEEDS = [
	{ rate: 0.5, label: '0.5×' },
	{ rate: 1, label: '1×' },
	{ rate: 2, label: '2×' },
	{ rate: 10, label: '10×' },
	{ rate: MINUTE / SECOND, label: '1 min/s' },
	{ rate: (10 * MINUTE) / SECOND, label: '10 min/s' },
	{ rate: HOUR / SECOND, label: '1 hour/s' },
	{ rate: DAY / 4 / SECOND, label: '6 hours/s' },
	{ rate: DAY / SECOND, label: '1 day/s' }
];

/** The longest wait between two changes at 1×, when idle time is skipped. */
const IDLE_MS = 1400;

/** The position after `elapsed` real milliseconds. A quiet `gap` is crossed quickly, never overshot. */
export function advance(
	position: number,
	elapsed: number,
	rate: number,
	gap?: { from: number; to: number }
): number {
	const plain = position + elapsed * rate;
	if (!gap || plain >= gap.to) return plain;
	const hurried = position + (elapsed * (gap.to - gap.from) * Math.min(rate, 10)) / IDLE_MS;
	return Math.min(gap.to, Math.max(plain, hurried));
}
