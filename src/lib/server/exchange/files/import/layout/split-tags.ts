import { SEPARATORS } from '$lib/contract/import';
import { namesIn, parseJson } from '../formats/json-records';
import type { Cell } from '../formats/table';

/** A JSON array, a Python list, tuple or set, a PostgreSQL array or an R vector. */
export const LIST = /^(\[.*\]|\{.*\}|c?\(\s*['"].*\))$/s;
export const ANGLE = /^<.+>$/;

const QUOTED = String.raw`u?'(?:[^'\\]|\\.)*'|u?"(?:[^"\\]|\\.)*"`;
const LIST_MEMBER = new RegExp(String.raw`(?:${QUOTED})(?=\s|,|$)|[^,\s][^,]*`, 'gs');
const PYTHON_TOKEN = new RegExp(String.raw`${QUOTED}|\b(?:None|True|False|nan)\b`, 'gs');
const WHOLLY_QUOTED = new RegExp(`^(?:${QUOTED})$`, 's');
const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|U(000[\da-f]{5})|(.))/gs;

export type Splitter = (cell: Cell) => string[];

export function splitterFor(separator: string): Splitter {
	const split = textSplitter(separator);
	return (cell) => (Array.isArray(cell) ? cell : split(cell.trim()));
}

function textSplitter(separator: string): (text: string) => string[] {
	if (separator === 'none') return (text) => [text];
	if (separator === 'list') return splitList;
	if (separator === 'angle') return (text) => text.split(/[<>]/);
	const mark = Object.entries(SEPARATORS).find(([name]) => name === separator)?.[1] ?? separator;
	const literal = mark === ' ' ? '\\s' : mark.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
	// A tag may hold the separator inside quotes, or after a backslash.
	const part = new RegExp(
		String.raw` ?"([^"]*)" ?(?=${literal}|$)|((?:\\${literal}|(?!${literal}).)+)|${literal}`,
		'gs'
	);
	return (text) => {
		if (!/["\\]/.test(text)) return text.split(mark === ' ' ? /\s/ : mark);
		return Array.from(
			text.matchAll(part),
			([, inQuotes, plain = '']) => inQuotes ?? plain.replaceAll(`\\${mark}`, mark)
		);
	};
}

function splitList(text: string): string[] {
	if (!LIST.test(text)) return text.split(',');
	const inner = text.replace(/^c?.|.$/gs, '');
	const asJson = (token: string): string =>
		WHOLLY_QUOTED.test(token) ? JSON.stringify(unquote(token)) : 'null';
	const parsed =
		parseJson(`[${inner}]`) ??
		(inner.includes('{') ? parseJson(`[${inner.replace(PYTHON_TOKEN, asJson)}]`) : undefined);
	if (parsed) return namesIn(parsed);
	return (inner.match(LIST_MEMBER) ?? []).map((member) =>
		WHOLLY_QUOTED.test(member) ? unquote(member) : member
	);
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
