import { isSame, type Change } from './changes';
import { labelled, ownColumns } from './labels';
import type { Tape } from './tape';

export const PAGE_SIZE = 50;
const COLUMNS = 3;
/** A shorter id could be any other value too. */
const UUID_LENGTH = 36;
const NAMES = ['text', 'title', 'name', 'label', 'display_name', 'ref'];
/** Columns that every row of the platform has, and that tell rows apart poorly. */
const PLUMBING = /^(id|geojson|occ_lock|tenant_id|(created|updated?)_(at|by))$/;

export interface EntityQuery {
	table: string;
	search: string;
	page: number;
	selected: string;
}

export interface EntityRow {
	id: string;
	name: string;
	cells: string[];
	/** When it last changed, if that is in the buffer. */
	time: number | null;
	event: 'created' | 'updated' | 'deleted' | null;
}

export interface Inspection extends Omit<EntityRow, 'cells'> {
	/** For a field that the entity's last change set, `value` is the part of a list that stayed. */
	fields: { name: string; value: string; change?: { removed: string; added: string } }[];
}

export interface Entities {
	table: string;
	columns: string[];
	rows: EntityRow[];
	total: number;
	hasShapes: boolean;
	inspected?: Inspection;
}

export function fieldsOf(state: unknown): Record<string, unknown> {
	if (state === null || state === undefined) return {};
	return typeof state === 'object' ? (state as Record<string, unknown>) : { value: state };
}

function nameIn(state: unknown): string | undefined {
	const fields = fieldsOf(state);
	return NAMES.map((name) => fields[name]).find(
		(value): value is string => typeof value === 'string' && value !== ''
	);
}

function featureName(geojson: unknown): string | undefined {
	try {
		return nameIn((typeof geojson === 'string' ? JSON.parse(geojson) : geojson)?.properties);
	} catch {
		return undefined;
	}
}

function show(value: unknown): string {
	if (Array.isArray(value)) return value.map((part) => nameIn(part) ?? show(part)).join(', ');
	return typeof value === 'object' && value ? JSON.stringify(value) : `${value ?? ''}`;
}

/** A deleted entity is shown as it last was. */
function lastFields({ state, replaced }: Change): Record<string, unknown> {
	return fieldsOf(state ?? replaced?.state);
}

/** Labelled, and with the name of another row of the table in place of its id. */
function readable(
	fields: Record<string, unknown>,
	{ id: own, table }: Change,
	rows: Map<string, Change>
): Record<string, unknown> {
	const named = (value: unknown): unknown =>
		typeof value === 'string' && value.length >= UUID_LENGTH && value !== own
			? (nameIn(rows.get(value)?.state) ?? value)
			: value;
	return Object.fromEntries(
		Object.entries(labelled(table, fields)).map(([name, value]) => [name, named(value)])
	);
}

function headOf(change: Change): Omit<EntityRow, 'cells'> {
	const { id, time, state, replaced } = change;
	const fields = lastFields(change);
	const event = state === null ? 'deleted' : replaced?.state ? 'updated' : 'created';
	return {
		id,
		time,
		name: nameIn(fields) ?? featureName(fields.geojson) ?? id,
		event: time === null ? null : event
	};
}

function compared(before: unknown, after: unknown): Omit<Inspection['fields'][number], 'name'> {
	if (isSame(before, after)) return { value: show(after) };
	if (!Array.isArray(before) || !Array.isArray(after)) {
		return { value: '', change: { removed: show(before) || '—', added: show(after) || '—' } };
	}
	const [was, is] = [before, after].map((list) => new Set(list.map((part) => show([part])))) as [
		Set<string>,
		Set<string>
	];
	const removed = show([...was].filter((part) => !is.has(part)));
	const added = show([...is].filter((part) => !was.has(part)));
	return { value: show([...is].filter((part) => was.has(part))), change: { removed, added } };
}

function inspect(change: Change, rows: Map<string, Change>): Inspection {
	const head = headOf(change);
	const after = readable(lastFields(change), change, rows);
	const before =
		head.event === 'updated' ? readable(fieldsOf(change.replaced?.state), change, rows) : after;
	const fields = Object.keys({ ...after, ...before }).map((name) => ({
		name,
		...compared(before[name], after[name])
	}));
	return { ...head, fields };
}

function holds(value: unknown, wanted: string): boolean {
	if (typeof value !== 'object') return `${value}`.toLowerCase().includes(wanted);
	return value !== null && Object.values(value).some((part) => holds(part, wanted));
}

/** Each version remembers its answer to the last search, so that playing does not search again. */
export function isFound(change: Change, search: string): boolean {
	if (!search) return true;
	if (change.search !== search) {
		change.search = search;
		change.isFound = holds([change.id, lastFields(change)], search.trim().toLowerCase());
	}
	return change.isFound === true;
}

/** The rows of one page: the latest to change first, then the others as the source sent them. */
function pageOf(
	tape: Tape,
	table: string,
	rows: Map<string, Change>,
	{ search, page }: EntityQuery
): Change[] {
	const found: Change[] = [];
	const isFull = (row: Change): boolean =>
		isFound(row, search) && found.push(row) === page * PAGE_SIZE;
	const fill = (): void => {
		for (const row of tape.past())
			if (row.table === table && rows.get(row.id) === row && isFull(row)) return;
		for (const row of rows.values()) if (row.time === null && isFull(row)) return;
	};
	fill();
	return found.slice((page - 1) * PAGE_SIZE);
}

/** The fields that tell these rows apart best. */
function columnsOf(rows: Change[]): string[] {
	const values = new Map<string, Set<string>>();
	for (const [name, value] of rows.flatMap((row) => Object.entries(lastFields(row)))) {
		if (PLUMBING.test(name) || NAMES.includes(name)) continue;
		values.set(name, (values.get(name) ?? new Set<string>()).add(show(value)));
	}
	const ranked = [...values].sort(([, a], [, b]) => b.size - a.size);
	return ranked
		.slice(0, COLUMNS)
		.map(([name]) => name)
		.sort();
}

export function entitiesOf(tape: Tape, query: EntityQuery): Entities {
	const names = [...tape.tables.keys()];
	const table = names.find((name) => name === query.table) ?? names[0] ?? '';
	const rows = tape.tables.get(table)?.rows ?? new Map<string, Change>();
	let total = rows.size;
	if (query.search) for (const row of rows.values()) if (!isFound(row, query.search)) total--;

	const shown = pageOf(tape, table, rows, query);
	const columns = ownColumns(table)?.slice(0, COLUMNS) ?? columnsOf(shown);
	const selected = rows.get(query.selected);
	return {
		table,
		columns,
		total,
		hasShapes: shown.some((row) => lastFields(row).geojson),
		rows: shown.map((row) => {
			const fields = readable(lastFields(row), row, rows);
			return { ...headOf(row), cells: columns.map((name) => show(fields[name]).slice(0, 200)) };
		}),
		inspected: selected && inspect(selected, rows)
	};
}
