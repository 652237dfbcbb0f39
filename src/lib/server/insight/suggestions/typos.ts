/** One bit for each character, folded into 32: a cheap test of which letters a name lacks. */
export function letterMask(text: string): number {
	let mask = 0;
	for (let at = 0; at < text.length; at++) mask |= 1 << text.charCodeAt(at);
	return mask;
}

export function lacksMoreLettersThan(most: number, wanted: number, present: number): boolean {
	let missing = wanted & ~present;
	for (let allowed = 0; allowed < most; allowed++) missing &= missing - 1;
	return missing !== 0;
}

export function editsAllowed(typed: string): number {
	return typed.length < 3 ? 0 : typed.length < 7 ? 1 : 2;
}

function newRows(length: number): [Int32Array, Int32Array, Int32Array] {
	return [new Int32Array(length), new Int32Array(length), new Int32Array(length)];
}

/** Shared by all calls, as one search makes thousands. */
let rows = newRows(0);

/**
 * How far `typed` is from `name`, where swapping two neighbours is one edit. Reaching only the
 * start of the name, as while typing, costs half an edit more. Infinity beyond `most` edits.
 * The edit-distance packages offer neither the early exit nor the prefix, and both matter here.
 */
export function typoCost(typed: string, name: string, most: number): number {
	const width = Math.min(name.length, typed.length + most);
	if (width < typed.length - most) return Infinity;
	if (rows[0].length <= width + 1) rows = newRows(2 * width + 2);
	let [older, previous, current] = rows;
	for (let column = 0; column <= width; column++) previous[column] = column;

	let best = 0;
	for (let row = 1; row <= typed.length; row++) {
		// Further from the diagonal, every cell costs more than `most`.
		const first = Math.max(1, row - most);
		const last = Math.min(width, row + most);
		best = current[first - 1] = first === 1 ? row : most + 1;
		current[last + 1] = most + 1;
		for (let column = first; column <= last; column++) {
			const substitution = previous[column - 1]! + (typed[row - 1] === name[column - 1] ? 0 : 1);
			let cost = Math.min(substitution, previous[column]! + 1, current[column - 1]! + 1);
			if (row > 1 && typed[row - 1] === name[column - 2] && typed[row - 2] === name[column - 1]) {
				cost = Math.min(cost, older[column - 2]! + 1);
			}
			current[column] = cost;
			if (cost < best) best = cost;
		}
		if (best > most) return Infinity;
		const spare = older;
		older = previous;
		previous = current;
		current = spare;
	}
	const toWhole = width === name.length ? previous[width]! : Infinity;
	return toWhole <= most ? Math.min(toWhole, best + 0.5) : best + 0.5;
}
