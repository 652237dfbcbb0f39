import { counted } from '$lib/contract/wording';
import { contentRank, tagsRank } from '../headers';
import { unreadable } from '../read-errors';
import { DEEPEST_NESTING, MOST_COLUMNS, type Cell, type Row, type Span } from '../table';

/** The field that names a tag given as an object, by preference. */
const NAME_FIELDS = [
	...['name', 'tag', 'tagname', 'displayname', 'label', 'title', 'text'],
	...['term', 'keyword', 'value', 'slug', 'id']
];
const ADDRESS_FIELDS = ['src', 'url', 'source_url', 'href'];
const DEEPEST_FIELD = 3;
/** A value takes some 60 bytes once parsed, though it can be written in two. */
const MOST_VALUES = 500_000;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d[\d.eE+-]*/g;
const STRING_OR_BRACKET = /"[^"\\]*(?:\\.[^"\\]*)*"?|([[{])|([\]}])|([,:])/g;

type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
	return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Undefined for text that is not JSON. Long numbers become text, or ids would be rounded. */
export function parseJson(text: string, line?: number): unknown {
	const asText = (token: string): string => (/^-?\d{16,}$/.test(token) ? `"${token}"` : token);
	if (isTooDeep(text, line)) return undefined;
	try {
		return JSON.parse(/\d{16}/.test(text) ? text.replace(STRING_OR_NUMBER, asText) : text);
	} catch {
		return undefined;
	}
}

/** Also refuses too many values. Told from the text: a few megabytes of brackets take hundreds to parse. */
function isTooDeep(text: string, line?: number): boolean {
	const hasFewBrackets = text.split(/[[{]/, DEEPEST_NESTING + 2).length <= DEEPEST_NESTING + 1;
	if (hasFewBrackets && text.length < MOST_VALUES) return false;
	let [depth, values] = [0, 0];
	for (const [, opens, closes, mark] of text.matchAll(STRING_OR_BRACKET)) {
		if (closes) depth--;
		else if (opens && ++depth > DEEPEST_NESTING) return true;
		if ((opens || mark) && ++values > MOST_VALUES) {
			const holder = line ? `The record on line ${line}` : 'A cell';
			throw unreadable(
				`${holder} has more than the limit of ${counted(MOST_VALUES, 'key')} and values.`
			);
		}
	}
	return false;
}

/** The names in a list of strings, numbers, objects or lists of them. */
export function namesIn(value: unknown): string[] {
	if (Array.isArray(value)) return value.flat(DEEPEST_FIELD).flatMap(nameOf);
	return nameOf(value);
}

function plain(key: string): string {
	return key.toLowerCase().replace(/[^a-z]/g, '');
}

export function isNameField(key: string): boolean {
	return NAME_FIELDS.includes(plain(key));
}

function nameOf(value: unknown): string[] {
	if (value === null || value === undefined) return [];
	if (!isObject(value)) return [String(value)];
	const fields = Object.entries(value).filter(([, field]) => typeof field !== 'object');
	for (const wanted of NAME_FIELDS) {
		const found = fields.find(([key]) => plain(key) === wanted);
		if (found) return [String(found[1])];
	}
	const inner = Object.values(value);
	const text = inner.find((field) => typeof field === 'string');
	if (text !== undefined) return [text];
	// A wrapper, such as {"node": {"name": …}}. Anything else is shown as it is, not dropped.
	return inner.length === 1 && isObject(inner[0]) ? nameOf(inner[0]) : [JSON.stringify(value)];
}

/** Tags given as an object: a wrapped list, one tag, or tags as its keys. */
function namesInObject(value: Fields): string[] {
	const list = Object.values(value).filter(Array.isArray);
	if (list.length > 0) return namesIn(list);
	if (typeof value.name === 'string') return [value.name];
	return Object.entries(value).flatMap(([key, field]) => {
		if (/^\d+$/.test(key) && (typeof field === 'string' || isObject(field))) return nameOf(field);
		return field === false ? [] : [key];
	});
}

/** A picture that is given as an object is known by its address. */
function listIn(key: string, list: unknown[]): string[] {
	const [first] = list;
	const field = isObject(first) && ADDRESS_FIELDS.find((name) => typeof first[name] === 'string');
	if (!field || tagsRank(key) > 0 || contentRank('image', key) === 0) return namesIn(list);
	return namesIn(list.map((member) => (isObject(member) ? member[field] : member)));
}

/** Lays records out as rows. A nested field becomes a column named like `fields.title`. */
export class RecordColumns {
	readonly names: string[] = [];
	readonly #positions = new Map<string, number>();

	row(line: number, record: unknown, span?: Span): Row {
		if (record === undefined) return { line, cells: [], fault: 'It is not valid JSON.' };
		const fields = typeof record === 'string' ? { name: record } : record;
		if (!isObject(fields)) return { line, cells: [], fault: 'It is not a JSON object.' };
		const cells: Cell[] = [];
		this.#fill(cells, fields, '', 1);
		return { line, cells, start: span?.start, end: span?.end };
	}

	#fill(cells: Cell[], fields: Fields, prefix: string, depth: number): void {
		for (const key of Object.keys(fields)) {
			const [name, value] = [prefix + key, fields[key]];
			if (!isObject(value)) {
				this.#set(cells, name, Array.isArray(value) ? listIn(key, value) : String(value ?? ''));
			} else if (tagsRank(key) > 0) this.#set(cells, name, namesInObject(value));
			else if (depth < DEEPEST_FIELD) this.#fill(cells, value, `${name}.`, depth + 1);
		}
	}

	#set(cells: Cell[], name: string, cell: Cell): void {
		let position = this.#positions.get(name);
		if (position === undefined) {
			// Objects keyed by data would add columns without end; known names still get theirs.
			if (this.names.length >= MOST_COLUMNS * (name.includes('.') ? 1 : 2)) return;
			position = this.names.push(name.replace(/[\0\p{Cs}]/gu, '\uFFFD')) - 1;
			this.#positions.set(name, position);
		}
		cells[position] = cell;
	}
}
