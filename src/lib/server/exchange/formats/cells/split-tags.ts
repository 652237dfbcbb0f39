import { SEPARATORS } from '$lib/contract/import';
import { ENTITY, WIDE_MARKS } from '$lib/contract/separators';
import type { Cell, Row } from '../table';
import { matches, type Part } from './pieces';
import { locateList, splitList } from './split-list';

export const ANGLE = /^<.+>$/;

export type Splitter = (cell: Cell) => string[];

/** Whether a name is one tag, although it holds a full-width comma or semicolon. */
export type IsWhole = (name: string) => boolean;

const WIDE_MARK = new RegExp(`[${WIDE_MARKS}]`);

export function splitterFor(separator: string, isWhole?: IsWhole): Splitter {
	const [split, locate] = [textSplitter(separator), locatorFor(separator, isWhole)];
	return (cell) => {
		if (Array.isArray(cell)) return cell;
		return isWhole && hasWideMarks(separator, cell)
			? locate(cell).flatMap(({ names }) => names)
			: split(cell.trim());
	};
}

/** A worksheet's number or date is one name, whatever commas or spaces it is shown with. */
export function tagCell({ cells, kinds }: Row, column: number, split: Splitter): Cell | undefined {
	const cell = cells[column];
	const isSplit = kinds?.[column] === 'number' && split(cell ?? '').length > 1;
	return isSplit ? [String(cell)] : cell;
}

export function hasWideMarks(separator: string, text: string): boolean {
	return splitsAtWideMarks(separator) && WIDE_MARK.test(text);
}

function textSplitter(separator: string): (text: string) => string[] {
	if (separator === 'none') return (text) => [text];
	if (separator === 'list') return splitList;
	if (separator === 'angle') return (text) => text.split(/[<>]/);
	if (separator === 'spaced_list') return (text) => unbracketed(text).match(/\S+/g) ?? [];
	const { any, part, valueOf } = marksOf(separator);
	return (text) =>
		/["\\&]/.test(text) ? Array.from(text.matchAll(part), valueOf) : text.split(any);
}

/** Finds what `splitterFor` reads from a text, leaving out the blanks between separators. */
export function locatorFor(separator: string, isWhole?: IsWhole): (cell: string) => Part[] {
	const locate = textLocator(separator, isWhole);
	return (cell) => {
		const lead = cell.length - cell.trimStart().length;
		return locate(cell.trim()).flatMap(({ start, end, names }) => {
			const written = cell.slice(lead + start, lead + end);
			const from = lead + end - written.trimStart().length;
			return written.trim() ? [{ start: from, end: from + written.trim().length, names }] : [];
		});
	};
}

function textLocator(separator: string, isWhole?: IsWhole): (text: string) => Part[] {
	if (separator === 'none') return (text) => [{ start: 0, end: text.length, names: [text] }];
	if (separator === 'list') return locateList;
	if (separator === 'angle') {
		return (text) => matches(text, /<?([^<>]+)>?/g, ([, name = '']) => name);
	}
	if (separator === 'spaced_list')
		return (text) => matches(unbracketed(text), /\S+/g, ([name]) => name);
	const { any, part, valueOf } = marksOf(separator);
	return (text) => {
		const found = matches(text, part, valueOf);
		const parts =
			isWhole && hasWideMarks(separator, text)
				? withWholes(text, found, markOf(separator), isWhole)
				: found;
		return parts.filter(({ start, end }) => text.slice(start, end).replace(any, ''));
	};
}

/** Every name keeps its place in the text. */
function unbracketed(text: string): string {
	return text.replace(/^\[(.*)\]$/s, ' $1 ');
}

/** Joins the parts between two plain marks where together they are one name. Marks are parts too. */
function withWholes(text: string, parts: Part[], mark: string, isWhole: IsWhole): Part[] {
	const runs: Part[][] = [[]];
	for (const part of parts) {
		if (text.slice(part.start, part.end) === mark) runs.push([]);
		else runs.at(-1)?.push(part);
	}
	return runs.flatMap((run) => {
		const [start, end] = [run[0]?.start ?? 0, run.at(-1)?.end ?? 0];
		const name = text.slice(start, end);
		return run.length > 1 && isWhole(name) ? [{ start, end, names: [name] }] : run;
	});
}

export function markOf(separator: string): string {
	return Object.entries(SEPARATORS).find(([name]) => name === separator)?.[1] ?? separator;
}

function splitsAtWideMarks(separator: string): boolean {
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
