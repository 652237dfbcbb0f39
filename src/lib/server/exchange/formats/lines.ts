import { LONGEST_ROW, tooLong, type Span } from './table';

export const LINE_END = /\r\n?|\n/g;

/** Its span includes its line end, and its text does not. */
interface Line extends Span {
	line: number;
	text: string;
}

export function countLineEnds(text: string): number {
	return text.match(LINE_END)?.length ?? 0;
}

/** The lines of a text, a chunk at a time. */
export async function* linesOf(file: { chunks(): AsyncIterable<string> }): AsyncGenerator<Line[]> {
	let [rest, line, offset] = ['', 1, 0];
	for await (const chunk of file.chunks()) {
		const source = rest + chunk;
		const lines: Line[] = [];
		let from = 0;
		// A CR at the very end may be half of a CRLF.
		for (const { index, 0: lineEnd } of source.matchAll(/\r\n|\r(?!$)|\n/g)) {
			if (index - from > LONGEST_ROW) throw tooLong(line);
			const [text, start] = [source.slice(from, index), offset + from];
			from = index + lineEnd.length;
			lines.push({ line: line++, text, start, end: offset + from });
		}
		[rest, offset] = [source.slice(from), offset + from];
		if (rest.length > LONGEST_ROW) throw tooLong(line);
		yield lines;
	}
	yield [{ line, text: rest.replace(/\r$/, ''), start: offset, end: offset + rest.length }];
}
