import { chunks } from '$lib/server/platform/chunks';
import { prefetch } from '$lib/server/platform/prefetch';

const ROWS_AT_ONCE = 5_000;

/** Reads one part ahead, so that the database works while the last part is turned into text. */
export function inParts<Part>(
	keys: number[],
	read: (keys: number[]) => Promise<Part>
): AsyncGenerator<Part> {
	async function* parts(): AsyncGenerator<Part> {
		for (const some of chunks(keys, ROWS_AT_ONCE)) yield read(some);
	}
	return prefetch(parts());
}
