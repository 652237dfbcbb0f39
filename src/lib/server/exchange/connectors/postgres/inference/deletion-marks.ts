import type { Column } from '../schema/catalogue';
import { labelOf, snakeCase } from '../schema/names';
import type { DeletionMark, Part, Row } from '../schema/plan';
import { examplesOf } from './samples';
import type { Inference } from './verdicts';

const DELETED = 'deleted|removed|trashed|trash|discarded|destroyed';
/** These words may mean deleted, or only out of the way. */
const SET_ASIDE = 'archived|inactive|disabled|deactivated|hidden|retired|revoked|rejected|delete';
const markNamed = (words: string): RegExp =>
	new RegExp(`^((is|was|in|soft|date|time)_)*(${words})(_(at|on|date|time|flag))?$`);
const SURE_NAME = markNamed(`${DELETED}|deletion|del|is_delete|delete_(date|time|flag)`);
const UNSURE_NAME = markNamed(SET_ASIDE);
const LIVE_FLAG = /^(is_)?(active|enabled|live|valid|visible)$/;
const STATE = /(^|_)(status|state)$/;
/** What a column that may not be null holds instead of a time. */
const NO_TIME = /^(-?infinity|0001-|1970-01-01|9999-)/;
const OFF = ['false', '0', 'n', 'no', 'f'];
const ON = ['true', '1', 'y', 'yes', 't'];

export type Noun = 'item' | 'link' | 'tag';

/** A column whose name suggests a soft delete. */
interface Suspect extends Inference {
	part: Part;
	column: Column;
	noun: Noun;
}

/** A column that holds tags is no mark, whatever its name. */
export async function findMarks(
	inference: Inference,
	part: Part,
	noun: Noun,
	ofTags: (Column | undefined)[]
): Promise<DeletionMark[]> {
	const marks: DeletionMark[] = [];
	for (const column of part.table.columns) {
		if (!column.mayRead || part.fixed.has(column) || ofTags.includes(column)) continue;
		const find = STATE.test(snakeCase(column.name)) ? stateMark : flagMark;
		const mark = await find({ ...inference, part, column, noun });
		if (mark) marks.push(mark);
	}
	return marks;
}

/** What to write to delete a row. Undefined where rows are really deleted. */
export function asDeleted({ marks = [] }: Part): Row | undefined {
	const known = marks.flatMap(({ column, deleted }) => (deleted ? [[column.name, deleted]] : []));
	return known.length > 0 ? Object.fromEntries(known) : undefined;
}

export function isDeleted({ marks = [] }: Part, row: Row): boolean {
	return marks.some((mark) => marksAsDeleted(mark, row[mark.column.name]));
}

/** What to write to bring this row back. */
export function asLive({ marks = [] }: Part, row: Row): Row {
	const set = marks.filter((mark) => marksAsDeleted(mark, row[mark.column.name]));
	return Object.fromEntries(set.map(({ column, live }) => [column.name, live]));
}

/** The row's own values in the columns that mark it. */
export function marksIn({ marks = [] }: Part, row: Row): Row {
	const names = marks.map(({ column }) => column.name).filter((name) => name in row);
	return Object.fromEntries(names.map((name) => [name, row[name]!]));
}

function marksAsDeleted({ values, meaning }: DeletionMark, value?: string | null): boolean {
	return value != null && values.includes(value.toLowerCase()) === (meaning === 'deleted');
}

async function flagMark(suspect: Suspect): Promise<DeletionMark | undefined> {
	const { profiler, part, column, noun } = suspect;
	const name = snakeCase(column.name);
	const isSure = SURE_NAME.test(name);
	if (!isSure && !UNSURE_NAME.test(name) && !LIVE_FLAG.test(name)) return undefined;
	const sample = await profiler.sampleRows(part, [column]);
	const seen = sample.map((row) => row[column.name] ?? null);
	const mark = column.kind === 'time' ? timeMark(column, seen) : switchMark(column, seen);
	if (!mark || isSure) return mark;
	const marked = seen.filter((value) => marksAsDeleted(mark, value));
	// Removing a link has to mark it or delete it, so there the meaning matters from the start.
	const unmarked = noun === 'link' ? 'No link has the mark so far.' : undefined;
	return askIfDeleted(suspect, marked, unmarked) ? mark : undefined;
}

function timeMark(column: Column, seen: (string | null)[]): DeletionMark | undefined {
	const blank = seen.find((value) => value && NO_TIME.test(value)) ?? null;
	if (!blank && !column.isNullable) return undefined;
	const [values, deleted] = [blank ? [blank.toLowerCase()] : [], new Date().toISOString()];
	return { column, values, meaning: 'live', live: blank, deleted };
}

/** A flag in any spelling, or a time as a number. */
function switchMark(column: Column, seen: (string | null)[]): DeletionMark | undefined {
	if (!['boolean', 'integer', 'text'].includes(column.kind)) return undefined;
	const name = snakeCase(column.name);
	const [off, on] = spellingOf(column, seen);
	if (LIVE_FLAG.test(name))
		return { column, values: OFF, meaning: 'deleted', live: on, deleted: off };
	const isTime = /(^|_)(at|on|date|time)(_|$)/.test(name);
	const live =
		column.isNullable && !seen.includes(off) && (isTime || seen.includes(null)) ? null : off;
	const time = column.kind === 'text' ? new Date().toISOString() : epochLike(seen);
	const deleted = isTime && column.kind !== 'boolean' ? time : on;
	return { column, values: [...OFF, ''], meaning: 'live', live, deleted };
}

function spellingOf({ kind }: Column, seen: (string | null)[]): [off: string, on: string] {
	const placeOf = (value: string | null): number =>
		Math.max(...[OFF, ON].map((words) => words.indexOf(value?.toLowerCase() ?? '')));
	const example = seen.find((value) => placeOf(value) >= 0) ?? (kind === 'boolean' ? 'true' : '1');
	const spell = (word: string): string =>
		example === example.toLowerCase() ? word : word.toUpperCase();
	return [spell(OFF[placeOf(example)]!), spell(ON[placeOf(example)]!)];
}

/** Now, in seconds or in milliseconds as the other rows have it. */
export function epochLike(seen: (string | null)[]): string {
	return `${Math.floor(Date.now() / (seen.some((value) => Number(value) > 1e11) ? 1 : 1000))}`;
}

async function stateMark(suspect: Suspect): Promise<DeletionMark | undefined> {
	const { profiler, verdicts, part, column, noun } = suspect;
	if (column.kind !== 'text' && column.kind !== 'other') return undefined;
	const values = DELETED.split('|');
	// An item's state is never written, and a draft or an archived item is an item all the same.
	if (noun === 'item') return { column, values, meaning: 'deleted', live: null };
	const seen = await profiler.commonValues(part, column);
	// Perhaps only the rows of another type or tenant show how a deleted one is written.
	const others =
		part.fixed.size > 0 ? await profiler.commonValues({ ...part, fixed: new Map() }, column) : [];
	const known = [...seen, ...others, ...(await allowedValues(suspect))];
	const among = (words: string[]) => (value: string | null) =>
		words.includes(value?.toLowerCase() ?? '');
	const unsure = SET_ASIDE.split('|');
	if (askIfDeleted(suspect, seen.filter(among(unsure)))) values.push(...unsure);
	const id = labelOf(part.table, column);
	const deleted = known.find(among(DELETED.split('|'))) ?? known.find(among(values)) ?? undefined;
	const live = known.find((value) => !among([...values, ...unsure])(value));
	return {
		...{ column, values, meaning: 'deleted' },
		live: verdicts.recall(`live:${id}`, live) ?? null,
		deleted: verdicts.recall(`deleted:${id}`, deleted)
	};
}

async function allowedValues({ profiler, part, column: { name } }: Suspect): Promise<string[]> {
	const { members, checks } = await profiler.constraints(part.table);
	const lists = checks.filter(
		({ columns, expression }) => columns.join() === name && !/<>|\bNOT\b/.test(expression)
	);
	const literals = lists.flatMap(({ expression }) => [...expression.matchAll(/'(\w+)'/g)]);
	return [...(members[name] ?? []), ...literals.map(([, word]) => word!)];
}

/** Until some row has the mark, the question is asked only if there is an `unmarked` sentence. */
function askIfDeleted(suspect: Suspect, marked: (string | null)[], unmarked?: string): boolean {
	const { verdicts, part, column, noun } = suspect;
	const label = labelOf(part.table, column);
	const id = `deletion:${label}`;
	const examples =
		verdicts.recall(id, marked.length > 0 ? examplesOf(marked) : undefined) ?? unmarked;
	if (!examples) return false;
	return verdicts.decide(id, 'doubt', {
		text: `The column ${label} may mark some ${noun}s as deleted. ${examples} Do those ${noun}s count as deleted?`,
		yes: { value: 'deleted', label: 'Yes, leave them out' },
		no: { value: 'live', label: 'No, treat them like any other' },
		proposesYes: noun !== 'item'
	});
}
