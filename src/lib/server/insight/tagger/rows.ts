/** The rows from one place up to another, which stay as they are. */
export interface Kept {
	from: number;
	to: number;
}

/** Room to spare, so that few edits need a new array. It takes no memory until it is written to. */
const GROWTH = 1.5;
/** A search for a row first goes by so many at a time. */
const STRIDE = 32;

/** Lists of numbers laid end to end, which is several times as quick to pass over. */
export class Rows {
	/** Row `n` lies between the starts at `n` and at `n + 1`. */
	starts = new Int32Array(1);
	values = new Int32Array(0);
	#room = this.values;

	/** Becomes these rows. It works in place, so an edit costs no more than moving what follows it. */
	rearrange(pieces: (Kept | number[])[]): void {
		const count = pieces.reduce(
			(sum, piece) => sum + (Array.isArray(piece) ? 1 : piece.to - piece.from),
			0
		);
		const [old, starts] = [this.starts, new Int32Array(count + 1)];
		const moves: (Kept & { by: number })[] = [];
		const added: [row: number[], start: number][] = [];
		let place = 0;
		for (const piece of pieces) {
			const start = starts[place]!;
			if (!Array.isArray(piece)) {
				const by = start - old[piece.from]!;
				const end = place + piece.to - piece.from;
				starts.set(old.subarray(piece.from + 1, piece.to + 1), place + 1);
				if (by !== 0) for (let at = place + 1; at <= end; at++) starts[at]! += by;
				place = end;
				moves.push({ from: old[piece.from]!, to: old[piece.to]!, by });
			} else {
				starts[++place] = start + piece.length;
				added.push([piece, start]);
			}
		}
		const length = starts[count]!;
		if (length > this.#room.length) {
			this.#room = new Int32Array(Math.ceil(length * GROWTH));
			this.#room.set(this.values);
		}
		// In this order, no move overwrites what another has yet to take.
		const ordered = [
			...moves.filter(({ by }) => by < 0),
			...moves.filter(({ by }) => by > 0).reverse()
		];
		for (const { from, to, by } of ordered) this.#room.copyWithin(from + by, from, to);
		for (const [row, start] of added) this.#room.set(row, start);
		this.starts = starts;
		this.values = this.#room.subarray(0, length);
	}

	row(place: number): Int32Array {
		return this.values.subarray(this.starts[place], this.starts[place + 1]);
	}

	lengthOf(place: number): number {
		return this.starts[place + 1]! - this.starts[place]!;
	}

	/** Writes a row into `target` from `start`, and says where it ends. */
	copy(place: number, target: Int32Array, start: number): number {
		const { values, starts } = this;
		for (let at = starts[place]!, end = starts[place + 1]!; at < end; at++)
			target[start++] = values[at]!;
		return start;
	}

	has(place: number, value: number): boolean {
		const { values, starts } = this;
		for (let at = starts[place]!, end = starts[place + 1]!; at < end; at++)
			if (values[at] === value) return true;
		return false;
	}

	/** The place of the row that holds `values[at]`, which is not before `from`. */
	placeAt(at: number, from: number): number {
		const { starts } = this;
		while (from + STRIDE < starts.length && starts[from + STRIDE]! <= at) from += STRIDE;
		while (starts[from + 1]! <= at) from++;
		return from;
	}

	/** The places of the rows that have the value, in order. No row has a value twice. */
	placesOf(value: number): number[] {
		const { values } = this;
		const places: number[] = [];
		for (let at = values.indexOf(value); at >= 0; at = values.indexOf(value, at + 1))
			places.push(this.placeAt(at, places.at(-1) ?? 0));
		return places;
	}
}
