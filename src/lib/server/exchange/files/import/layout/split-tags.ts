import { SEPARATORS } from '$lib/contract/import';
import { namesIn, parseJson } from '../formats/json-records';
import { readLiteral } from '../formats/literal';
import type { Cell, Span } from '../formats/table';

/** A JSON array, a Python list, tuple or set, a PostgreSQL array or an R vector. */
export const LIST = /^(\[.*\]|\{.*\}|c?\(\s*['"].*\))$/s;
export const ANGLE = /^<.+>$/;

const QUOTED = String.raw`u?'(?:[^'\\]|\\.)*'|u?"(?:[^"\\]|\\.)*"`;
const LIST_MEMBER = new RegExp(String.raw`(?:${QUOTED})(?=\s|,|$)|[^,\s][^,]*`, 'gs');
const PYTHON_TOKEN = new RegExp(String.raw`${QUOTED}|\b(?:None|True|False|nan)\b`, 'gs');
const WHOLLY_QUOTED = new RegExp(`^(?:${QUOTED})$`, 's');
const BRACKETS = /^c?.|.$/gs;
const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|U(000[\da-f]{5})|(.))/gs;

export type Splitter = (cell: Cell) => string[];

/** Where a part of a cell is written, with its quotes, and the names that are read from it. */
export interface Part extends Span {
	names: string[];
}

export function splitterFor(separator: string): Splitter {
	const split = textSplitter(separator);
	return (cell) => (Array.isArray(cell) ? cell : split(cell.trim()));
}

function textSplitter(separator: string): (text: string) => string[] {
	if (separator === 'none') return (text) => [text];
	if (separator === 'list') return splitList;
	if (separator === 'angle') return (text) => text.split(/[<>]/);
	const mark = markOf(separator);
	const part = partPattern(mark);
	return (text) => {
		if (!/["\\]/.test(text)) return text.split(mark === ' ' ? /\s/ : mark);
		return Array.from(text.matchAll(part), (match) => partValue(match, mark));
	};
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
	const mark = markOf(separator);
	const part = partPattern(mark);
	return (text) =>
		matches(text, part, (match) => partValue(match, mark)).filter(
			({ start, end }) => text.slice(start, end) !== mark
		);
}

function matches(text: string, pattern: RegExp, read: (match: RegExpMatchArray) => string): Part[] {
	return Array.from(text.matchAll(pattern), (match) => ({
		start: match.index,
		end: match.index + match[0].length,
		names: [read(match)]
	}));
}

export function markOf(separator: string): string {
	return Object.entries(SEPARATORS).find(([name]) => name === separator)?.[1] ?? separator;
}

/** A tag may hold the separator inside quotes, or after a backslash. */
function partPattern(mark: string): RegExp {
	const literal = mark === ' ' ? '\\s' : mark.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
	return new RegExp(
		String.raw` ?"([^"]*)" ?(?=${literal}|$)|((?:\\${literal}|(?!${literal}).)+)|${literal}`,
		'gs'
	);
}

function partValue([, inQuotes, plain = '']: RegExpMatchArray, mark: string): string {
	return inQuotes ?? plain.replaceAll(`\\${mark}`, mark);
}

function splitList(text: string): string[] {
	if (!LIST.test(text)) return text.split(',');
	const inner = text.replace(BRACKETS, '');
	const parsed = parseMembers(inner);
	return parsed ? namesIn(parsed) : (inner.match(LIST_MEMBER) ?? []).map(memberValue);
}

function locateList(text: string): Part[] {
	if (!LIST.test(text)) return matches(text, /[^,]+/g, ([name]) => name);
	const inner = text.replace(BRACKETS, '');
	const parsed = parseMembers(inner);
	const parts = parsed
		? readLiteral(`[${inner}]`).value.members.map(({ start, end }, at) => ({
				start: start - 1,
				end: end - 1,
				names: namesIn([parsed[at]])
			}))
		: matches(inner, LIST_MEMBER, ([member]) => memberValue(member));
	const lead = text.length - inner.length - 1;
	return parts.map(({ start, end, names }) => ({ start: lead + start, end: lead + end, names }));
}

function parseMembers(inner: string): unknown[] | undefined {
	const asJson = (token: string): string =>
		WHOLLY_QUOTED.test(token) ? JSON.stringify(unquote(token)) : 'null';
	return (parseJson(`[${inner}]`) ??
		(inner.includes('{') ? parseJson(`[${inner.replace(PYTHON_TOKEN, asJson)}]`) : undefined)) as
		unknown[] | undefined;
}

export function memberValue(member: string): string {
	return WHOLLY_QUOTED.test(member) ? unquote(member) : member;
}

function unquote(literal: string): string {
	return literal
		.replace(/^u?.|.$/gs, '')
		.replace(ESCAPE, (_, byte?: string, short?: string, long?: string, other = '') => {
			const code = byte ?? short ?? long;
			if (code) return String.fromCodePoint(parseInt(code, 16));
			return 'nrt'.includes(other) ? ' ' : other;
		});
}
