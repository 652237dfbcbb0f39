import { namesIn, parseJson } from './json-records';
import { readLiteral } from '../literal';
import { matches, type Part } from './pieces';

/** A JSON array, a Python list, tuple or set, a PostgreSQL array or an R vector. */
export const LIST = /^(\[.*\]|\{.*\}|c?\(\s*['"].*\))$/s;
/** A list that was edited by hand may have lost a bracket, or have names outside them. */
export const HAS_LIST = /(^|,)\s*\[\s*["'“]|["”]\s*\]\s*(,|$)/;

const QUOTED = /u?'(?:[^'\\]|\\.)*'|u?"(?:[^"\\]|\\.)*"|[“”][^“”"]*[“”"]/.source;
const LOOSE_MEMBER = new RegExp(String.raw`(?:${QUOTED})(?=[\s,\]]|$)|[^,\s[\]][^,\]]*`, 'gs');
const LIST_MEMBER = new RegExp(String.raw`(?:${QUOTED})(?=\s|,|$)|[^,\s][^,]*`, 'gs');
/** An escaped quote starts nothing, or each of many would be followed to the end of the cell. */
const PYTHON_TOKEN = new RegExp(String.raw`(?<!\\)(?:${QUOTED})|\b(?:None|True|False|nan)\b`, 'gs');
const WHOLLY_QUOTED = new RegExp(`^(?:${QUOTED})$`, 's');
const BRACKETS = /^c?.|.$/gs;
const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|U(000[\da-f]{5})|(.))/gs;

export function splitList(text: string): string[] {
	if (!LIST.test(text)) return locateList(text).flatMap(({ names }) => names);
	const inner = text.replace(BRACKETS, '');
	const parsed = parseMembers(inner);
	return parsed ? namesIn(parsed) : (inner.match(LIST_MEMBER) ?? []).map(memberValue);
}

export function locateList(text: string): Part[] {
	if (!LIST.test(text)) {
		return HAS_LIST.test(text)
			? matches(text, LOOSE_MEMBER, ([member]) => memberValue(member))
			: matches(text, /[^,]+/g, ([name]) => name);
	}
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

/** The first member with a quote or a bracket that belongs to the list, and would end up in its name. */
export function brokenMember(text: string): string | undefined {
	const isWhole = LIST.test(text);
	const inner = isWhole ? text.replace(BRACKETS, '') : text;
	if (isWhole ? parseMembers(inner) : !HAS_LIST.test(text)) return undefined;
	const stray = text.startsWith('[') && HAS_LIST.test(text) ? /^['[]|["“”]|\]$/ : /^["“[]|["”]$/;
	return inner
		.match(isWhole ? LIST_MEMBER : LOOSE_MEMBER)
		?.find((member) => !WHOLLY_QUOTED.test(member) && stray.test(member.trim()));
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
