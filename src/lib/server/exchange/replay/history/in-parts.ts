const ROWS_AT_ONCE = 5_000;

/** Reads one part ahead, so that the database works while the last part is turned into text. */
export async function* inParts<Part>(
	keys: number[],
	read: (keys: number[]) => Promise<Part>
): AsyncGenerator<Part> {
	let waiting: Promise<Part> | undefined;
	for (let start = 0; start < keys.length; start += ROWS_AT_ONCE) {
		const next = read(keys.slice(start, start + ROWS_AT_ONCE));
		// Its failure is met when its turn comes, or never if the reader has left.
		next.catch(() => {});
		if (waiting) yield waiting;
		waiting = next;
	}
	if (waiting) yield waiting;
}
