import type { Span } from '../table';
import type { Encoding } from './encoding';

/** Text that can be read from its start any number of times. */
export interface Content {
	encoding: Encoding;
	chunks(): AsyncIterable<Buffer>;
}

/** A span's text, and the bytes that it was read from. */
export interface Passage {
	text: string;
	bytes: Buffer;
	/** In bytes. */
	offset: number;
}

/** A decoder may hold back a few bytes, and give them all up with the next one. */
const HELD_BACK = 4;

/** Finds the byte at which a character starts by decoding up to it, so any encoding will do. */
export class Cursor {
	characters = 0;
	readonly decode: (bytes?: Buffer) => string;

	constructor(encoding: Encoding) {
		this.decode = encoding.decoder();
	}

	/** Reads until it is at the character `target`, or the bytes run out. */
	advance(bytes: Buffer, target: number): { text: string; length: number } {
		let [text, length] = ['', 0];
		while (this.characters < target && length < bytes.length) {
			const step = Math.max(1, target - this.characters - HELD_BACK);
			const piece = bytes.subarray(length, length + step);
			const decoded = this.decode(piece);
			this.characters += decoded.length;
			text += decoded;
			length += piece.length;
		}
		return { text, length };
	}
}

/** Reads spans that are in order and do not overlap, in one pass. */
export async function readPassages<Wanted extends Span>(
	{ encoding, chunks }: Content,
	spans: readonly Wanted[],
	use: (passage: Passage, span: Wanted) => void
): Promise<void> {
	const cursor = new Cursor(encoding);
	let [next, position, text] = [0, 0, ''];
	let pieces: Buffer[] = [];

	function finish(): void {
		const bytes = Buffer.concat(pieces);
		use({ text, bytes, offset: position - bytes.length }, spans[next++] as Wanted);
		[text, pieces] = ['', []];
	}

	for await (let rest of chunks()) {
		const pass = (length: number): void => {
			rest = rest.subarray(length);
			position += length;
		};
		if (position === 0) pass(encoding.markIn(rest).length);
		for (let span = spans[next]; span && rest.length > 0; span = spans[next]) {
			pass(cursor.advance(rest, span.start).length);
			const inside = cursor.advance(rest, span.end);
			text += inside.text;
			pieces.push(rest.subarray(0, inside.length));
			pass(inside.length);
			if (cursor.characters >= span.end) finish();
			else if (cursor.characters <= span.start) pieces = [];
		}
		if (next === spans.length) return;
	}
	// The file breaks off inside its last character.
	text += cursor.decode();
	if (next < spans.length) finish();
}

export async function passagesAt(content: Content, spans: readonly Span[]): Promise<Passage[]> {
	const passages: Passage[] = [];
	await readPassages(content, spans, (passage) => passages.push(passage));
	return passages;
}
