import type { Session } from '../connection/session';
import type { Column, Table } from '../schema/catalogue';
import { isReference, snakeCase } from '../schema/names';
import { tagScore } from '../schema/tag-words';
import { someValues } from './probe';
import { idColumn, itemsIn, type Candidate } from './vocabulary';

const LIST_SUFFIX = /_(list|names|string|str|csv|text|json|array)$/;
/** The rarer a mark is inside a name, the surer it is to be the separator. */
const MARKS = ['|', '\t', ';', '\n', ','];

export async function columnCandidates(session: Session, table: Table): Promise<Candidate[]> {
	const id = idColumn(table);
	if (!id) return [];
	const candidates: Candidate[] = [];
	for (const column of table.columns) {
		const score = column === id || isReference(table, column) ? 0 : scoreOf(column);
		if (score === 0) continue;
		const cells = column.kind === 'list' ? [] : await someValues(session, table, column);
		const filled = cells.filter((cell) => cell.trim() && cell !== 'null');
		const areLists =
			filled.filter((cell) => /^\s*\[\s*[\]"{\dn]/.test(cell)).length * 2 > filled.length;
		const holdsOthers = areLists && filled.some((cell) => /^\s*\[\s*[{\d]/.test(cell));
		const holdsStrings = filled.some((cell) => /^\s*\[\s*"/.test(cell));
		if (column.kind === 'json' && filled.length > 0 && !areLists) continue;
		if (holdsOthers && !holdsStrings) continue;
		const isText = column.kind === 'text' && !areLists;
		const separator = isText ? { separator: guessSeparator(filled) } : {};
		const tags = { layout: 'column' as const, column: column.name, ...separator };
		candidates.push({ mapping: { items: itemsIn(table, id, column), tags }, score });
	}
	return candidates;
}

function scoreOf({ kind, name, isComputed }: Column): number {
	if (isComputed || !['list', 'json', 'text'].includes(kind)) return 0;
	const full = snakeCase(name);
	const stem = full.replace(LIST_SUFFIX, '');
	if (kind === 'text' && stem === full && !full.endsWith('s')) return 0;
	const score = tagScore(stem);
	if (score === 0) return kind === 'list' && !/ids$/.test(full) ? 5 : 0;
	// The application writes such a copy itself, from its real links.
	if (/^cached?_/.test(full)) return 10;
	return stem.includes('_') ? score - 25 : score;
}

function guessSeparator(cells: string[]): string {
	const count = (text: string): number => cells.filter((cell) => cell.includes(text)).length;
	const most = Math.max(...MARKS.map(count));
	const mark = MARKS.find((each) => count(each) > 0 && count(each) >= most / 4);
	if (!mark && readsAsHashtags(cells)) return ' #';
	if (!mark) return readsAsWords(cells) ? ' ' : ',';
	const styles = [` ${mark} `, `${mark} `];
	return styles.find((style) => count(style) > count(mark) / 2) ?? mark;
}

/** As in "#Open Source #Linux", where a space does not end a tag. */
function readsAsHashtags(cells: string[]): boolean {
	return (
		cells.every((cell) => /^\s*#/.test(cell)) && cells.some((cell) => /\S\s+[^#\s]/.test(cell))
	);
}

/** Tells "python web" from "machine learning": separate tags turn up in changing company. */
function readsAsWords(cells: string[]): boolean {
	const lists = cells.map((cell) => cell.trim().split(/\s+/));
	const uses = new Map<string, number>();
	for (const word of lists.flat()) uses.set(word, (uses.get(word) ?? 0) + 1);
	const long = lists.filter((words) => words.length > 1);
	const mixed = long.filter((words) =>
		words.some((word) => uses.get(word)! > 1 || /^#|.[-_]./.test(word))
	);
	return mixed.length > long.length / 2;
}
