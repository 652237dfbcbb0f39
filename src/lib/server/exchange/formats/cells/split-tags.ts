import { SEPARATORS } from '$lib/contract/import';
import { ENTITY, WIDE_MARKS } from '$lib/contract/separators';
import type { Cell } from '../table';
import { matches, type Part } from './parts';
import { locateList, splitList } from './split-list';

export const ANGLE = /^<.+>$/;

export type Splitter = (cell: Cell) => string[];

export function splitterFor(separator: string): Splitter {
	const split = textSplitter(separator);
	return (cell) => (Array.isArray(cell) ? cell : split(cell.trim()));
}

function textSplitter(separator: string): (text: string) => string[] {
	if (separator === 'none') return (text) => [text];
	if (separator === 'list') return splitList;
	if (separator === 'angle') return (text) => text.split(/[<>]/);
	const { any, part, valueOf } = marksOf(separator);
	return (text) =>
		/["\\&]/.test(text) ? Array.from(text.matchAll(part), valueOf) : text.split(any);
}

/** Finds what `splitterFor` reads from a text, leaving out the blanks between separators. */
export function locatorFor(separator: string): (cell: string) => Part[] {
	const locate = textLocator(separator);
	return (cell) => {
		const lead = cell.length - cell.trimStart().length;
		return locate(cell.trim()).flatMap(({ start, end, names }) => {
			const written = cell.slice(lead + start, lead + end);
			const from = lead + end - written.trimStart().length;
			return written.trim() ? [{ start: from, end: from + written.trim().length, names }] : [];
		});
	};
}

function textLocator(separator: string): (text: string) => Part[] {
	if (separator === 'none') return (text) => [{ start: 0, end: text.length, names: [text] }];
	if (separator === 'list') return locateList;
	if (separator === 'angle') {
		return (text) => matches(text, /<?([^<>]+)>?/g, ([, name = '']) => name);
	}
	const { any, part, valueOf } = marksOf(separator);
	return (text) =>
		matches(text, part, valueOf).filter(({ start, end }) =>
			text.slice(start, end).replace(any, '')
		);
}

export function markOf(separator: string): string {
	return Object.entries(SEPARATORS).find(([name]) => name === separator)?.[1] ?? separator;
}

export function splitsAtWideMarks(separator: string): boolean {
	return separator === 'comma' || separator === 'semicolon';
}

interface Marks {
	any: RegExp;
	part: RegExp;
	valueOf(match: RegExpMatchArray): string;
}

/** A tag may hold the separator inside quotes, after a backslash, or as the end of an entity. */
function marksOf(separator: string): Marks {
	const mark = markOf(separator);
	const literal = mark === ' ' ? '\\s' : mark.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
	const any = splitsAtWideMarks(separator) ? `[${mark}${WIDE_MARKS}]` : literal;
	const escaped = new RegExp(String.raw`\\(${any})`, 'g');
	return {
		any: new RegExp(any),
		part: new RegExp(
			String.raw` ?"([^"]*)" ?(?=${any}|$)|((?:\\${any}|${ENTITY}|(?!${any}).)+)|${any}`,
			'gs'
		),
		valueOf: ([, inQuotes, plain = '']) => inQuotes ?? plain.replace(escaped, '$1')
	};
}
