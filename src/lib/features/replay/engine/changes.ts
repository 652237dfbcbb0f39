import type { ChangeEvent } from '$lib/contract/msr';
import type { Shape } from './shapes';

/** One version of an entity. */
export interface Change<State = unknown> {
	/** Empty when the source names no table. */
	table: string;
	id: string;
	/** Null once deleted. */
	state: State | null;
	/** Null for a row of the loaded state, which tells nothing of when it changed. */
	time: number | null;
	/** The version before, once this one has been applied. */
	replaced?: Change<State>;
	/** Worked out when first needed. */
	shape?: Shape | null;
	search?: string;
	isFound?: boolean;
}

/** Rounds microseconds up, so that a change never shows before it happened. */
function timeOf(text = ''): number {
	return Date.parse(text) + (/\.\d{3}0*[1-9]/.test(text) ? 1 : 0);
}

/** An empty list may be null. */
export function rowsIn(answer: { data?: unknown }): ChangeEvent[] {
	const rows = answer.data ?? [];
	if (!Array.isArray(rows)) throw new TypeError('The answer holds no list of entities.');
	return rows.filter((row) => (row?.entity_id ?? null) !== null);
}

export function rowsOf(text: string): ChangeEvent[] {
	return rowsIn(JSON.parse(text));
}

export function toChange(row: ChangeEvent, time: number | null): Change {
	const state = row.op === 'd' ? null : (row.entity_state ?? {});
	return { table: row.table_name ?? '', id: `${row.entity_id}`, state, time, replaced: undefined };
}

/** In order of time. An undated event stays behind the one that was sent before it. */
export function toEvents(rows: ChangeEvent[], from: number): (Change & { time: number })[] {
	let time = from;
	return rows
		.map((row) => {
			time = Math.max(from, timeOf(row.event_timestamp) || time);
			return toChange(row, time) as Change & { time: number };
		})
		.sort((a, b) => a.time - b.time);
}

export function isSame(a: unknown, b: unknown): boolean {
	return a === b || JSON.stringify(a) === JSON.stringify(b);
}
