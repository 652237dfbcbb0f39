import { chunks } from '$lib/server/platform/chunks';

const ROWS_AT_ONCE = 5_000;

/**
 * Starts each read before the one before has ended, so that the database also works while a part is
 * parsed. With `prefetch`, it would wait for that.
 */
export async function* inParts<Part>(
	keys: number[],
	read: (keys: number[]) => Promise<Part>
): AsyncGenerator<Part> {
	let waiting: Promise<Part> | undefined;
	for (const some of chunks(keys, ROWS_AT_ONCE)) {
		const next = read(some);
		// Its failure is thrown when its turn comes, or never if the reader has left.
		next.catch(() => {});
		if (waiting) yield waiting;
		waiting = next;
	}
	if (waiting) yield waiting;
}
