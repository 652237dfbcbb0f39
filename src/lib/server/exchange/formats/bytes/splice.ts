import { Refusal } from '../refusal';
import type { Encoding } from './encoding';
import { Cursor, type Passage } from './passages';

/** Bytes to put in the place of those from `start` up to `end`. */
export interface Splice {
	start: number;
	end: number;
	bytes: Buffer;
}

/** After half of a pair, or after damaged bytes, there is no telling where a character ends. */
const NO_PLACE_TO_CUT = /[\uD800-\uDBFF\uFFFD]/;

/** Replaces only the stretch that differs, so that the rest is never encoded again. */
export function spliceOf(passage: Passage, changed: string, encoding: Encoding): Splice {
	const { text, bytes, offset } = passage;
	if (changed === '') return { start: offset, end: offset + bytes.length, bytes: Buffer.alloc(0) };
	const [head, tail] = sharedEnds(text, changed);
	const [before, after] = [text, changed].map((each) => each.slice(head, each.length - tail)) as [
		string,
		string
	];
	const start = new Cursor(encoding).advance(bytes, head).length;
	const old = encoding.encode(before);
	if (!old.equals(bytes.subarray(start, start + old.length)) || !encoding.holds(after)) {
		throw new Refusal(`Its row has characters that cannot be saved as ${encoding.name}.`);
	}
	return { start: offset + start, end: offset + start + old.length, bytes: encoding.encode(after) };
}

function sharedEnds(first: string, second: string): [number, number] {
	const shortest = Math.min(first.length, second.length);
	let [head, tail] = [0, 0];
	while (head < shortest && first[head] === second[head]) head++;
	while (head > 0 && NO_PLACE_TO_CUT.test(first.charAt(head - 1))) head--;
	while (head + tail < shortest && first.at(-1 - tail) === second.at(-1 - tail)) tail++;
	if (tail > 0 && /[\uDC00-\uDFFF]/.test(first.charAt(first.length - tail))) tail--;
	return [head, tail];
}

/** The splices must be in order. */
export async function* spliced(
	chunks: AsyncIterable<Buffer>,
	splices: readonly Splice[]
): AsyncGenerator<Buffer> {
	let [next, offset, copied] = [0, 0, 0];
	for await (const chunk of chunks) {
		const pieces: Buffer[] = [];
		const end = offset + chunk.length;
		for (let splice = splices[next]; splice && splice.start <= end; splice = splices[++next]) {
			pieces.push(chunk.subarray(copied - offset, splice.start - offset), splice.bytes);
			copied = splice.end;
		}
		pieces.push(chunk.subarray(copied - offset));
		[offset, copied] = [end, Math.max(copied, end)];
		yield Buffer.concat(pieces);
	}
}
