import { isDeepStrictEqual } from 'node:util';
import type { ImportOptions } from '$lib/contract/import';
import { listed, quoted } from '$lib/contract/wording';
import { tagsRank } from '../headers';
import { unclear, unreadable } from '../read-errors';
import { isObject, parseJson, RecordColumns } from '../cells/json-records';
import { findTags, itemsIn } from './find-tags';
import { walkJson, type Container } from './walker';
import { linesOf } from '../lines';
import { drain, LONGEST_ROW, type Row, type Span, type Table } from '../table';
import type { TextFile, TextReader } from '../text';

const MOST_LISTS = 20;
/** A data frame's layout, which would pass for a map of ids to records. */
const BY_COLUMN = /^\s*\{\s*"(columns|index|id|title|url|tags)"\s*:/i;
const WHOLE_FILE = '(whole file)';
const JSON_START = /^\s*(\[\s*([{["\]]|$|(null|[\d.]+)\s*(,|\]\s*$))|\{\s*(["}]|$))/;
/** Comments and Markdown fences, as copied text brings along. */
const PREAMBLE = /^(\s*((```|\/\/|#).*[\r\n]|\/\*[^]{0,2000}?\*\/)){1,50}/;

export const jsonReader: TextReader = {
	recognises: (head, { filename = '' }) =>
		JSON_START.test(head.replace(PREAMBLE, '')) ||
		(/\.(jsonl?|ndjson)$/i.test(filename) && /^\s*[[{]/.test(head)),
	open: openJson
};

async function openJson(text: TextFile, options: ImportOptions): Promise<Table> {
	if (PREAMBLE.test(text.head)) {
		throw unreadable('This is JSON with a comment or a code fence above it. Remove that first.');
	}
	if (text.head.trimStart().startsWith('[')) return listTable(text, [], options);
	if (isJsonLines(text.head, options.filename)) return linesTable(text);

	const lists = await findLists(text);
	if (lists.length === 0) return singleRecordTable(text);
	const sheets = lists.map(({ path }) => path?.join('.') || WHOLE_FILE);
	const sheet = options.sheet ?? (sheets[await likeliestList(text, lists)] as string);
	const path = lists[sheets.indexOf(sheet)]?.path;
	if (!path) throw unclear('sheet', `There is no list ${quoted(sheet)}, only ${listed(sheets)}.`);
	if (path.length === 0 && BY_COLUMN.test(text.head)) {
		throw unreadable('This JSON is laid out by column. Export it as a list of records, or as CSV.');
	}
	const table = await listTable(text, path, options);
	const others = sheets.filter((name) => name !== sheet);
	if (others.length > 0 && !options.sheet) {
		table.notes.push(`The list ${quoted(sheet)} was read, and not ${listed(others)}.`);
	}
	return { ...table, source: { ...table.source, sheets, sheet } };
}

function isJsonLines(head: string, filename = ''): boolean {
	const lines = head
		.trim()
		.split(/[\r\n]\s*/, 3)
		.map((line) => line.trim());
	const isRecord = (line = ''): boolean => isObject(parseJson(line));
	// The first line may be the broken one, but a lone brace opens one large object.
	const startsBroken = lines[0] !== '{' && lines.length > 1 && lines.slice(1).every(isRecord);
	return /\.(jsonl|ndjson)$/i.test(filename) || startsBroken || (isRecord(lines[0]) && !!lines[1]);
}

function linesTable(text: TextFile): Table {
	const columns = new RecordColumns();
	async function* rows(): AsyncGenerator<Row[]> {
		for await (const lines of linesOf(text)) {
			yield lines.flatMap(({ line, text: record, ...span }) => {
				const trimmed = record.trim().replace(/,$/, '');
				return trimmed ? [columns.row(line, parseJson(trimmed, line), span)] : [];
			});
		}
	}
	return { source: { format: 'jsonl' }, notes: [], columns: columns.names, rows };
}

type Member = { record: unknown; line: number; span: Span };

async function* membersAt(file: TextFile, path: string[]): AsyncGenerator<Member[]> {
	const wants = (container: Container): boolean => isDeepStrictEqual(container.path, path);
	for await (const members of walkJson(file, { wants })) {
		yield members.map(({ text, line, container, ...span }) => {
			return { record: (container.isArray ? parseJson : keyedRecord)(text, line), line, span };
		});
	}
}

async function listTable(
	text: TextFile,
	path: string[],
	{ tags = [] }: ImportOptions
): Promise<Table> {
	const columns = new RecordColumns();
	const { inner, unread } = await findTags(membersAt(text, path), tags);
	const notes = unread ? [`The tagged records inside ${quoted(unread)} are not imported.`] : [];
	async function* rows(): AsyncGenerator<Row[]> {
		for await (const members of membersAt(text, path)) {
			yield inner
				? members.flatMap(({ line, record }) =>
						itemsIn(record, inner).map((item) => columns.row(line, item))
					)
				: members.map(({ line, record, span }) => columns.row(line, record, span));
		}
	}
	return {
		source: { format: inner ? 'nested' : 'json' },
		notes: inner ? [`The items were taken from every list named ${quoted(inner)}.`] : notes,
		columns: columns.names,
		listPath: path,
		rows
	};
}

/** The place of the list with the most tagged records. The search ends at one that has tags on most. */
async function likeliestList(text: TextFile, lists: Container[]): Promise<number> {
	const scores: number[] = [];
	for (const { path } of lists.length > 1 ? lists : []) {
		const { tagged, seen } = await findTags(membersAt(text, path as string[]));
		scores.push(tagged * Math.min(tagged / (seen || 1), 1));
		if (tagged > seen / 2) break;
	}
	return Math.max(scores.indexOf(Math.max(...scores)), 0);
}

/** A member of an object that maps ids to records, or to their tags. */
export function keyedRecord(member: string, line?: number): unknown {
	const [key, value] = Object.entries(parseJson(`{${member}}`, line) ?? {})[0] ?? [];
	if (Array.isArray(value)) return { key, tags: value };
	return isObject(value) ? { key, ...value } : value;
}

async function singleRecordTable(text: TextFile): Promise<Table> {
	let whole = '';
	for await (const chunk of text.chunks()) {
		whole += chunk;
		if (whole.length > LONGEST_ROW) throw unreadable('The JSON holds no list of records.');
	}
	const columns = new RecordColumns();
	const row = columns.row(1, parseJson(whole, 1), { start: 0, end: whole.length });
	async function* rows(): AsyncGenerator<Row[]> {
		yield [row];
	}
	return { source: { format: 'json' }, notes: [], columns: columns.names, rows };
}

/** The places in an object that hold records, the likeliest first. */
async function findLists(text: TextFile): Promise<Container[]> {
	let lists: Container[] = [];
	let root: Container | undefined;
	function closed(container: Container): void {
		root = container;
		if (!container.path || !holdsRecords(container)) return;
		lists = [...lists, container].sort((a, b) => b.size - a.size).slice(0, MOST_LISTS);
	}
	await drain(walkJson(text, { closed }));

	const isWithin = (inner: Container, { path }: Container): boolean =>
		path?.every((key, at) => inner.path?.[at] === key) ?? false;
	const isTagList = ({ path }: Container): boolean => tagsRank(path?.at(-1) ?? '') > 0;
	// An object around one large list is a wrapper, not a map of records.
	const isWrapper = (outer: Container): boolean =>
		lists.some(
			(inner) =>
				inner !== outer &&
				isWithin(inner, outer) &&
				inner.objects > 0 &&
				(outer.arrays > 0 || (inner.size > outer.size / 2 && !isTagList(inner)))
		);
	const unwrapped = lists.filter((list) => list.isArray || !isWrapper(list));
	const outermost = unwrapped.filter(
		(inner) => !unwrapped.some((outer) => outer !== inner && isWithin(inner, outer))
	);
	const records = outermost.filter((list) => list.objects > 0 || !list.isArray);
	const others = records.filter((list) => !isTagList(list));
	if (others.length > 0) return [...others, ...records.filter(isTagList)];
	// Beside an id or a title, a list of tags belongs to the one record that the file is.
	return root?.commas && /"(id|ref|title|url)"\s*:/i.test(text.head.split('[', 1)[0] ?? '')
		? []
		: outermost;
}

function holdsRecords({ isArray, path, commas, objects, arrays }: Container): boolean {
	if (isArray) return objects > 0 || tagsRank(path?.at(-1) ?? '') > 0;
	const isIdLike = commas > 0 || path?.length !== 0;
	return isIdLike && (objects === commas + 1 || (arrays === commas + 1 && commas > 0));
}
