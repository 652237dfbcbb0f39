/** The rows from one place up to another, which stay as they are. */
export interface Kept {
	from: number;
	to: number;
}

/** A little room to spare, so that most edits need no new array. */
const GROWTH = 1.02;

/** Lists of numbers laid end to end, which is several times as quick to pass over. */
export class Rows {
	/** Row `n` lies between the starts at `n` and at `n + 1`. */
	starts = new Int32Array(1);
	values = new Int32Array(0);
	#room = this.values;

	/** Becomes these rows. It works in place, so an edit costs no more than moving what follows it. */
	rearrange(pieces: (Kept | ArrayLike<number>)[]): void {
		const count = pieces.reduce(
			(sum, piece) => sum + ('from' in piece ? piece.to - piece.from : 1),
			0
		);
		const [old, starts] = [this.starts, new Int32Array(count + 1)];
		const moves: (Kept & { by: number })[] = [];
		const added: [row: ArrayLike<number>, start: number][] = [];
		let place = 0;
		for (const piece of pieces) {
			const start = starts[place]!;
			if ('from' in piece) {
				const by = start - old[piece.from]!;
				for (let at = piece.from + 1; at <= piece.to; at++) starts[++place] = old[at]! + by;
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

	/** The places of the rows that have the value, in order. No row has a value twice. */
	placesOf(value: number): number[] {
		const { values, starts } = this;
		const places: number[] = [];
		for (let at = values.indexOf(value), place = 0; at >= 0; at = values.indexOf(value, at + 1)) {
			while (starts[place + 1]! <= at) place++;
			places.push(place);
		}
		return places;
	}
}
