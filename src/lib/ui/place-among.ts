type Row = { id: string };

/**
 * Where a row that has left a list would stand in it now. Its old index would be wrong whenever
 * rows above it have come or gone too.
 */
export function placeAmong(rows: Row[], before: Row[], index: number): number {
	const places = new Map(rows.map(({ id }, place) => [id, place]));
	const placesOf = (some: Row[]): number[] => some.flatMap(({ id }) => places.get(id) ?? []);
	const next = placesOf(before.slice(index + 1))[0];
	const previous = placesOf(before.slice(0, index)).at(-1);
	return next ?? (previous ?? -1) + 1;
}
