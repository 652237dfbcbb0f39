import { CONTENT_ROLES, type ImportLayout } from '$lib/contract/import';
import type { ImportPreview } from '$lib/contract/operation';
import type { Source } from '$lib/contract/source';

/** Exports gain and lose a column now and then, and JSON leaves out its empty fields. */
const LEAST_SHARED_COLUMNS = 0.75;

function isSameShape(known: ImportLayout, found: ImportLayout): boolean {
	const names = new Set(found.columns.map(({ name }) => name));
	const shared = known.columns.filter(({ name }) => names.has(name)).length;
	return (
		known.format === found.format &&
		[known.ref ?? [], known.tags].flat().every((name) => names.has(name)) &&
		shared >= LEAST_SHARED_COLUMNS * Math.max(names.size, known.columns.length)
	);
}

/** "Products 2026-03-01 (2).csv" and "products.csv" are both "products". */
function wordsOf(filename: string): string {
	return withoutExtension(filename).toLowerCase().replace(/\P{L}/gu, '');
}

export function withoutExtension(filename: string): string {
	return filename.replace(/(.)\.\w{1,5}$/, '$1');
}

export function isNamedLike({ file }: Source, filename: string): boolean {
	return wordsOf(file?.filename ?? '') === wordsOf(filename);
}

/** How much of an update is as its source has it. Unrelated exports can share columns, and even ids. */
export function shareUnchanged(source: Source, preview: ImportPreview): number {
	const { total, items_changed, pull, layout } = preview;
	// A column that the user has just chosen changes every item, which says nothing of the file.
	if (CONTENT_ROLES.some((role) => layout[role] && !source.file?.layout[role])) return 1;
	const comparable = Math.min(total, source.items);
	return comparable > 0 ? (total - items_changed + (pull?.items_deleted ?? 0)) / comparable : 1;
}

/** The sources that a file could be a newer export of, those with a like file name first. */
export function sourcesShapedLike(
	layout: ImportLayout,
	filename: string,
	sources: Source[]
): Source[] {
	const likeness = (source: Source): number => Number(isNamedLike(source, filename));
	return sources
		.filter(({ file }) => file && isSameShape(file.layout, layout))
		.sort((a, b) => likeness(b) - likeness(a));
}
