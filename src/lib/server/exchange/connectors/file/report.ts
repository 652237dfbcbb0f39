import { MOST_LISTED, type Examples, type ImportReport, type Mapping } from '$lib/contract/import';

export const MOST_EXAMPLES = 20;
const EXAMPLE_LENGTH = 120;

export const TAGS_KEPT =
	'Some rows could not be read, so tags that are missing from this file are not removed.';

export const TOO_MANY_TAGS = 'An item with more tags than are allowed gets only the first ones.';

export function emptyReport(notes: string[]): ImportReport {
	const lists = { problems: [], skipped_tags: [], new_system_tags: [], resolved_names: [] };
	return { rows: 0, rows_rejected: 0, problem_count: 0, ...lists, notes };
}

/** Something in a row was left out. */
export function addProblem(report: ImportReport, line: number, message: string): void {
	report.problem_count++;
	if (report.problems.length >= MOST_LISTED) return;
	// The message may quote the very text that cannot be stored.
	report.problems.push({ line, message: message.replace(/[\p{Cc}\p{Cs}]/gu, '\uFFFD') });
}

export function rejectRow(report: ImportReport, line: number, why: string): void {
	report.rows_rejected++;
	addProblem(report, line, `The row was rejected. ${why}`);
}

/** Where an item has several rows, a rejected one may have held any item's tag. */
export function mayHaveLostTags(
	{ rows, rows_rejected }: ImportReport,
	{ separator }: Mapping,
	items: number
): boolean {
	return rows_rejected > 0 && (separator === 'none' || rows - rows_rejected > items);
}

export function noteOnce({ notes }: ImportReport, note: string): void {
	if (!notes.includes(note)) notes.push(note);
}

export function addExample<Example>(
	{ count, examples }: Examples<Example> = { count: 0, examples: [] },
	example: Example
): Examples<Example> {
	return { count: count + 1, examples: count < MOST_EXAMPLES ? [...examples, example] : examples };
}

/** Filling a gap overwrites nothing. */
export function addOverwrite(
	report: ImportReport,
	of: string,
	field: string,
	from: string | null | undefined,
	to: string | null | undefined
): void {
	if (!from || !to || from === to) return;
	const start = (text: string): string =>
		text.length > EXAMPLE_LENGTH ? `${[...text].slice(0, EXAMPLE_LENGTH).join('')}…` : text;
	const overwrite = { of: start(of), field, from: start(from), to: start(to) };
	report.overwritten = addExample(report.overwritten, overwrite);
}

/** Adds to one of a report's lists of names, unless it is there or the list is full. */
export function listOnce<Entry extends string | { name: string }>(
	list: Entry[],
	entry: Entry
): void {
	const nameOf = (each: Entry): string => (typeof each === 'string' ? each : each.name);
	if (list.length < MOST_LISTED && list.every((each) => nameOf(each) !== nameOf(entry)))
		list.push(entry);
}
