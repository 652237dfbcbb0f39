import { countLineEnds, LINE_END } from '../lines';
import { LONGEST_ROW, MOST_COLUMNS, tooLong, type Row, type Span } from '../table';

const UNCLOSED_QUOTE = 'A quotation mark opens a cell and is never closed.';
/** Far too many for any table. A row of nothing but delimiters would otherwise fill the memory. */
const MOST_CELLS = 10 * MOST_COLUMNS;

interface Parsed {
	cells: string[];
	/** Just after the line end. */
	end: number;
	fault?: string;
}

/**
 * Splits delimited text into records, a chunk at a time. A quote that is left open costs its own
 * line only: reading goes on at the next, where a strict parser would stop and a lax one would
 * swallow the rows that follow.
 */
export class CsvReader {
	#text = '';
	#line = 1;
	#offset = 0;
	/** An unfinished record is tried again when its text has doubled, and not after every chunk. */
	#retryLength = 0;

	constructor(private readonly delimiter: string) {}

	/** Where each cell of one whole record stands, with its quotes. */
	static locate(record: string, delimiter: string): (Span & { value: string })[] {
		const reader = new CsvReader(delimiter);
		const spans: Span[] = [];
		reader.#text = record;
		const cells = reader.#record(0, true, spans)?.cells ?? [];
		return cells.map((value, at) => ({ value, ...(spans[at] as Span) }));
	}

	read(chunk: string, isLast: boolean): Row<string>[] {
		this.#text += chunk;
		if (!isLast && this.#text.length <= this.#retryLength) return [];
		const rows: Row<string>[] = [];
		let at = 0;
		while (at < this.#text.length) {
			if (this.#text[at] === '\n') {
				at++;
				this.#line++;
				continue;
			}
			const record = this.#record(at, isLast);
			if (!record) break;
			if (record.end - at > LONGEST_ROW) throw tooLong(this.#line);
			const [start, end] = [this.#offset + at, this.#offset + record.end];
			rows.push({ line: this.#line, cells: record.cells, fault: record.fault, start, end });
			this.#line += countLineEnds(this.#text.slice(at, record.end));
			at = record.end;
		}
		this.#text = this.#text.slice(at);
		this.#offset += at;
		if (this.#text.length > LONGEST_ROW) throw tooLong(this.#line);
		this.#retryLength = Math.min(2 * this.#text.length, LONGEST_ROW);
		return rows;
	}

	/** Null when the record may go on in the next chunk. */
	#record(start: number, isLast: boolean, spans?: Span[]): Parsed | null {
		const text = this.#text;
		const first = this.#lineFrom(start, isLast);
		if (!first) return null;
		const line = text.slice(start, first.stop);
		if (!spans && !line.includes('"'))
			return { cells: line.split(this.delimiter, MOST_CELLS), end: first.end };

		const broken = { cells: [], end: first.end, fault: UNCLOSED_QUOTE };
		const cells: string[] = [];
		let { stop, end } = first;
		for (let at = start; at <= stop;) {
			const open = this.#skipSpaces(at);
			let next = this.#cellEnd(at, stop);
			let cell = text.slice(at, next);
			if (text[open] === '"') {
				const close = this.#closingQuote(open);
				if (close < 0) return isLast ? broken : null;
				const rest = close < stop ? { stop, end } : this.#lineFrom(close, isLast);
				if (!rest) return null;
				const after = this.#skipSpaces(close + 1);
				if (after === rest.stop || text.startsWith(this.delimiter, after)) {
					cell = text.slice(open + 1, close).replaceAll('""', '"');
					[next, stop, end] = [after, rest.stop, rest.end];
				} else if (close > stop || close > next) return broken;
				// Otherwise the quotes are part of the text, as in: "Dune" reviewed.
			}
			if (cells.length < MOST_CELLS) cells.push(cell);
			spans?.push({ start: at, end: next });
			at = next + this.delimiter.length;
		}
		return { cells, end };
	}

	#lineFrom(at: number, isLast: boolean): { stop: number; end: number } | null {
		const { length } = this.#text;
		LINE_END.lastIndex = at;
		const found = LINE_END.exec(this.#text);
		const end = found ? LINE_END.lastIndex : length;
		// Even a line end may be half of a CRLF.
		return end === length && !isLast ? null : { stop: found?.index ?? length, end };
	}

	#cellEnd(at: number, stop: number): number {
		const found = this.#text.slice(at, stop).indexOf(this.delimiter);
		return found < 0 ? stop : at + found;
	}

	#closingQuote(open: number): number {
		let at = this.#text.indexOf('"', open + 1);
		while (at >= 0 && this.#text[at + 1] === '"') at = this.#text.indexOf('"', at + 2);
		return at;
	}

	#skipSpaces(at: number): number {
		while (this.#text[at] === ' ' && this.delimiter !== ' ') at++;
		return at;
	}
}
