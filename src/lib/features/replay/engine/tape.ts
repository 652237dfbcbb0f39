import type { ChangeEvent } from '$lib/contract/msr';
import { isSame, toChange, toEvents, type Change } from './changes';

type Event = Change & { time: number };

export interface Table {
	/** A deleted entity stays for as long as its deletion is on the tape. */
	rows: Map<string, Change>;
	count: number;
}

/** A state and the events after it. Each event remembers what it replaced, so it also plays backwards. */
export class Tape {
	readonly tables = new Map<string, Table>();
	#events: Event[] = [];
	/** For each event, the bytes received before it. One more entry holds the total. */
	#offsets = [0];
	/** How many events are applied. */
	#cursor = 0;

	constructor(
		/** The earliest time that can be shown. */
		public start: number
	) {}

	/** Rows of the state, in as many parts as they come, before any event is appended. */
	addState(rows: ChangeEvent[]): void {
		for (const row of rows) if (row.op !== 'd') this.#apply(toChange(row, null));
	}

	/** The time of the latest applied change. */
	get last(): number | undefined {
		return this.#events[this.#cursor - 1]?.time;
	}

	get next(): number | undefined {
		return this.#events[this.#cursor]?.time;
	}

	/** The time of the change before the latest. */
	get previous(): number | undefined {
		return this.#events[this.#countUpTo((this.last ?? -Infinity) - 1) - 1]?.time;
	}

	get bytesAhead(): number {
		return this.#bytes(this.#cursor, this.#events.length);
	}

	/** The applied events, latest first. */
	*past(): Generator<Event> {
		for (let index = this.#cursor - 1; index >= 0; index--) yield this.#events[index]!;
	}

	/** The applied events grouped by their time, latest first. */
	*moments(): Generator<{ latest: Event; changes: () => Event[] }> {
		for (let count = this.#cursor; count > 0;) {
			const [end, latest] = [count, this.#events[count - 1]!];
			const start = (count = this.#countUpTo(latest.time - 1));
			yield { latest, changes: () => this.#events.slice(start, end) };
		}
	}

	/** Adds the window that starts at `from`, and gives its events' times. */
	append(rows: ChangeEvent[], from: number, bytes: number): number[] {
		// Windows overlap at their ends, and the first overlaps the state.
		const overlap = this.#events.slice(this.#countUpTo(from - 1));
		const known = new Map(overlap.map((event) => [`${event.table} ${event.id}`, event]));
		const overlapEnd = Math.max(from, this.#events.at(-1)?.time ?? from);
		const isFirst = this.#events.length === 0;
		const times: number[] = [];

		for (const event of toEvents(rows, from)) {
			event.table = this.#tableFor(event);
			const { rows: current } = this.#table(event.table);
			if (event.time <= overlapEnd) {
				const key = `${event.table} ${event.id}`;
				const held =
					known.get(key) ?? (isFirst ? (current.get(event.id) ?? { state: null }) : null);
				if (held && isSame(held.state, event.state)) continue;
				event.time = overlapEnd;
				known.set(key, event);
			}
			this.#events.push(event);
			this.#offsets.push(this.#offsets.at(-1)! + bytes / rows.length);
			times.push(event.time);
		}
		return times;
	}

	/** The state at a time includes the events at that time. */
	seek(time: number): void {
		const target = this.#countUpTo(time);
		while (this.#cursor < target) this.#apply(this.#events[this.#cursor++]!);
		while (this.#cursor > target) this.#revert(this.#events[--this.#cursor]!);
	}

	/** Forgets the oldest applied events, in whole moments, until at most `bytes` of them are left. */
	keepBehind(bytes: number): void {
		let count = 0;
		while (this.#bytes(count, this.#cursor) > bytes)
			count = this.#countUpTo(this.#events[count]!.time);
		count = Math.min(count, this.#cursor);

		for (const event of this.#events.splice(0, count)) {
			this.start = event.time;
			const { rows } = this.#table(event.table);
			if (event.state === null && rows.get(event.id) === event) rows.delete(event.id);
			Object.assign(event, { time: null, replaced: undefined });
		}
		this.#offsets.splice(0, count);
		this.#cursor -= count;
	}

	#bytes(from: number, to: number): number {
		return this.#offsets[to]! - this.#offsets[from]!;
	}

	#countUpTo(time: number): number {
		let [low, high] = [0, this.#events.length];
		while (low < high) {
			const middle = (low + high) >>> 1;
			if (this.#events[middle]!.time <= time) low = middle + 1;
			else high = middle;
		}
		return low;
	}

	/** A source may name the table in its events and not in its state, or the other way round. */
	#tableFor({ table, id }: Change): string {
		if (table) return this.tables.get('')?.rows.has(id) ? '' : table;
		return [...this.tables].find(([, { rows }]) => rows.has(id))?.[0] ?? '';
	}

	#table(name: string): Table {
		let table = this.tables.get(name);
		if (!table) this.tables.set(name, (table = { rows: new Map(), count: 0 }));
		return table;
	}

	#apply(change: Change): void {
		const table = this.#table(change.table);
		change.replaced = table.rows.get(change.id);
		table.rows.set(change.id, change);
		table.count += growth(change);
	}

	#revert(change: Change): void {
		const table = this.#table(change.table);
		if (change.replaced) table.rows.set(change.id, change.replaced);
		else table.rows.delete(change.id);
		table.count -= growth(change);
	}
}

function growth({ state, replaced }: Change): number {
	return Number(state !== null) - Number((replaced?.state ?? null) !== null);
}
