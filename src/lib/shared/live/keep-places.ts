type Row = { id?: string };

/** Where an answer that is no array has its rows. */
const LIST_FIELDS = ['data', 'rows'];

export function isSame(one: unknown, other: unknown): boolean {
	return JSON.stringify(one) === JSON.stringify(other);
}

/**
 * What can be shown of a fresh answer without moving a row: the answer itself if its rows are in
 * the same places, or else the shown one with each row brought up to date.
 */
export function keepPlaces(shown: unknown, fresh: unknown): unknown {
	const field = LIST_FIELDS.find((name) => Array.isArray(Object(shown)[name]));
	const [before, after] = [shown, fresh].map((answer) => (field ? Object(answer)[field] : answer));
	if (!Array.isArray(before) || before.length === 0) return fresh;

	const placesOf = (rows: Row[]): unknown[] => rows.map((row) => row.id ?? row);
	if (isSame(placesOf(before), placesOf(after))) return fresh;
	const byId = new Map((after as Row[]).map((row) => [row.id, row]));
	const rows = (before as Row[]).map((row) => (row.id && byId.get(row.id)) || row);
	return field ? { ...Object(shown), [field]: rows } : rows;
}
