import type { Span } from '../table';

/** Where a part of a cell is written, with its quotes, and the names that are read from it. */
export interface Part extends Span {
	names: string[];
}

export function matches(
	text: string,
	pattern: RegExp,
	read: (match: RegExpMatchArray) => string
): Part[] {
	return Array.from(text.matchAll(pattern), (match) => ({
		start: match.index,
		end: match.index + match[0].length,
		names: [read(match)]
	}));
}
