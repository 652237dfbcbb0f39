import { Refusal } from '../refusal';
import type { Span } from '../table';
import type { Encoding } from './encoding';

// Writers work in characters. Only this file knows their bytes, so that text which does not change is
// never encoded again: some encodings can write one character in two ways.

/** Text that can be read from its start any number of times. */
export interface Content {
	encoding: Encoding;
	chunks(): AsyncIterable<Buffer>;
}

/** Text to put in the place of a span. */
export interface Splice extends Span {
	text: string;
}

/** A decoder may hold back a few bytes, and give them all up with the next one. */
const HELD_BACK = 4;
/** After half of a pair, or after damaged bytes, there is no telling where a character ends. */
const NO_PLACE_TO_CUT = /[\uD800-\uDBFF\uFFFD]/;

/** Each chunk as the text of its spans, and the bytes around them. Spans are in order, and do not overlap. */
async function* cut<Wanted extends Span>(
	{ encoding, chunks }: Content,
	spans: readonly Wanted[]
): AsyncGenerator<(Buffer | [string, Wanted])[]> {
	const decode = encoding.decoder();
	let [next, position, text, isFirst] = [0, 0, '', true];
	let rest: Buffer;

	/** Finds the byte at which a character starts by decoding up to it, so any encoding will do. */
	function readUpTo(target: number): string {
		let read = '';
		while (position + read.length < target && rest.length > 0) {
			const step = Math.max(1, target - position - read.length - HELD_BACK);
			read += decode(rest.subarray(0, step));
			rest = rest.subarray(step);
		}
		position += read.length;
		return read;
	}

	for await (rest of chunks()) {
		// Spans do not count the byte-order mark.
		if (isFirst && encoding.markIn(rest).length > 0) position--;
		isFirst = false;
		const pieces: (Buffer | [string, Wanted])[] = [];
		for (let span = spans[next]; span; span = spans[++next]) {
			const before = rest;
			readUpTo(span.start);
			pieces.push(before.subarray(0, before.length - rest.length));
			text += readUpTo(span.end);
			if (position < span.end) break;
			pieces.push([text, span]);
			text = '';
		}
		yield [...pieces, rest];
	}
	// The file breaks off inside its last character.
	const last = spans[next];
	if (last) yield [[text + decode(), last]];
}

export async function readPassages<Wanted extends Span>(
	content: Content,
	spans: readonly Wanted[],
	use: (text: string, span: Wanted) => void
): Promise<void> {
	let left = spans.length;
	for await (const pieces of cut(content, spans)) {
		const passages = pieces.filter((piece) => Array.isArray(piece));
		for (const passage of passages) use(...passage);
		if ((left -= passages.length) === 0) return;
	}
}

export async function passagesAt(content: Content, spans: readonly Span[]): Promise<string[]> {
	const passages: string[] = [];
	await readPassages(content, spans, (text) => passages.push(text));
	return passages;
}

export async function* spliced(
	content: Content,
	splices: readonly Splice[]
): AsyncGenerator<Buffer> {
	for await (const pieces of cut(content, splices)) {
		yield Buffer.concat(
			pieces.map((piece) => (Array.isArray(piece) ? content.encoding.encode(piece[1].text) : piece))
		);
	}
}

/** Covers only the stretch that differs, of a passage that starts at `start`. */
export function spliceOf(start: number, old: string, changed: string, encoding: Encoding): Splice {
	const shortest = Math.min(old.length, changed.length);
	let [head, tail] = [0, 0];
	while (head < shortest && old[head] === changed[head]) head++;
	while (NO_PLACE_TO_CUT.test(old.charAt(head - 1))) head--;
	while (head + tail < shortest && old.at(-1 - tail) === changed.at(-1 - tail)) tail++;
	while (tail > 0 && NO_PLACE_TO_CUT.test(old.charAt(old.length - tail - 1))) tail--;
	const text = changed.slice(head, changed.length - tail);
	if (!encoding.holds(text)) {
		throw new Refusal(`Its row has characters that cannot be saved as ${encoding.name}.`);
	}
	return { start: start + head, end: start + old.length - tail, text };
}
