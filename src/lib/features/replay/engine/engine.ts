import { TAG_TABLE } from '$lib/contract/msr';
import type { ActivitySpan } from '$lib/contract/replay-activity';
import type { Period } from '../time';
import { rowsOf, toEvents } from './changes';
import { entitiesOf, type Entities, type EntityQuery } from './entities';
import { draw, pick, type Drawing, type MapQuery } from './map';
import { RowStream } from './row-stream';
import { Tape } from './tape';
import { vocabularyOf, type Tags, type Vocabulary } from './vocabulary';

/** Counted as received, which is close to what the events take in memory. */
const BYTES_BEHIND = 96 * 1024 ** 2;
const SPANS_IN_A_WINDOW = 50;

export type View = 'vocabulary' | 'entities';

/** A state is played from, or is the present that a moment is compared with. */
export type StateUse = 'shown' | 'present';

export interface FrameQuery extends EntityQuery {
	/** Null shows the vocabulary if the source has one. */
	view: View | null;
	/** Whether to compare the vocabulary with the present one. */
	compares: boolean;
}

/** All that the page shows of one moment. It stays small, however many entities there are. */
export interface Frame extends Pick<Tape, 'previous' | 'last' | 'next' | 'bytesAhead'> {
	time: number;
	tables: { name: string; count: number }[];
	vocabulary?: Vocabulary;
	entities?: Entities;
}

function spansOf(times: number[], { from, to }: Period): ActivitySpan[] {
	const spans: ActivitySpan[] = [];
	for (const time of times) {
		const span = spans.at(-1);
		if (span && time - span.first <= (to - from) / SPANS_IN_A_WINDOW) {
			if (time > span.last) span.moments++;
			span.last = time;
			span.weight++;
		} else spans.push({ first: time, last: time, moments: 1, weight: 1 });
	}
	return spans;
}

/** Parses the source's answers and holds the entities. It runs in a worker. */
export class Engine {
	#tape = new Tape(0);
	#present?: Tags;
	readonly #arriving = new Map<StateUse, { tape: Tape; rows: RowStream }>();

	/** Starts to receive a state, and drops any that had begun to arrive for the same use. */
	beginState(use: StateUse, time: number): void {
		const tape = new Tape(time);
		this.#arriving.set(use, { tape, rows: new RowStream() });
		// The old entities go first, so that two large states are never held at once.
		if (use === 'shown') this.#tape = new Tape(time);
	}

	addToState(use: StateUse, bytes: Uint8Array): void {
		const { tape, rows } = this.#arriving.get(use)!;
		tape.addState(rows.add(bytes));
	}

	endState(use: StateUse): void {
		const { tape, rows } = this.#arriving.get(use)!;
		this.#arriving.delete(use);
		tape.addState(rows.end());
		if (use === 'shown') this.#tape = tape;
		else this.#present = (tape.tables.get(TAG_TABLE)?.rows ?? new Map()) as Tags;
	}

	async append(
		events: Blob,
		period: Period,
		position: number
	): Promise<Pick<Tape, 'start' | 'bytesAhead'> & { spans: ActivitySpan[] }> {
		const times = this.#tape.append(rowsOf(await events.text()), period.from, events.size);
		this.#tape.seek(position);
		this.#tape.keepBehind(BYTES_BEHIND);
		const { start, bytesAhead } = this.#tape;
		return { start, bytesAhead, spans: spansOf(times, period) };
	}

	/** Where a window has changes, without keeping them. */
	async survey(events: Blob, period: Period): Promise<ActivitySpan[]> {
		const times = toEvents(rowsOf(await events.text()), period.from).map(({ time }) => time);
		return spansOf(times, period);
	}

	frame(time: number, query: FrameQuery): Frame {
		const tape = this.#tape;
		tape.seek(time);
		const { previous, last, next, bytesAhead } = tape;
		const tables = [...tape.tables].map(([name, { count }]) => ({ name, count }));
		const view = query.view ?? (tape.tables.has(TAG_TABLE) ? 'vocabulary' : 'entities');
		const shown =
			view === 'vocabulary'
				? {
						vocabulary: vocabularyOf(tape, query.search, query.compares ? this.#present : undefined)
					}
				: { entities: entitiesOf(tape, query) };
		return { time, previous, last, next, bytesAhead, tables, ...shown };
	}

	draw(query: MapQuery): Drawing | null {
		return draw(this.#tape, query);
	}

	pick(query: MapQuery, left: number, top: number): string | undefined {
		return pick(this.#tape, query, left, top);
	}
}
