import { MOST_LISTED, type ImportReport } from '$lib/contract/import';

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

/** Adds to one of a report's lists of names, unless it is there or the list is full. */
export function listOnce<Entry extends string | { name: string }>(
	list: Entry[],
	entry: Entry
): void {
	const nameOf = (each: Entry): string => (typeof each === 'string' ? each : each.name);
	if (list.length < MOST_LISTED && list.every((each) => nameOf(each) !== nameOf(entry)))
		list.push(entry);
}
