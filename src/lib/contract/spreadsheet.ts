/** The apostrophe is among them, so that a guard can be told from the text's own. */
const NEEDS_GUARD = /^[=+\-@\t\r']/;

/** Other people's files have the rest of the columns too, so only these show an export to be ours. */
const FIRST_ITEM_COLUMNS = ['type', 'ref', 'title', 'url', 'tags'] as const;
export const ITEM_EXPORT_COLUMNS = [...FIRST_ITEM_COLUMNS, 'description', 'image_url'] as const;
export const VOCABULARY_EXPORT_COLUMNS = [
	'name',
	'description',
	'aliases',
	'usage_count',
	'parent',
	'colour',
	'group_settings',
	'concept_uri'
] as const;
export const REDIRECT_EXPORT_COLUMNS = ['from', 'to'] as const;

/**
 * Whether these are the columns of an export of ours, less some that were deleted. Only there is a
 * leading apostrophe known to be a guard, and every line end the text's own.
 */
export function isOwnExport(columns: string[]): boolean {
	const names = columns.map((name) => name.toLowerCase());
	const has = (...wanted: string[]): boolean => wanted.every((name) => names.includes(name));
	const kept = (own: readonly string[]): number => own.filter((name) => has(name)).length;
	return (
		(has('ref') && kept(FIRST_ITEM_COLUMNS) >= (has('type') ? 3 : 4)) ||
		(has('name', 'usage_count') && kept(VOCABULARY_EXPORT_COLUMNS) >= 3) ||
		names.join() === REDIRECT_EXPORT_COLUMNS.join()
	);
}

/** Keeps a spreadsheet from running a cell as a formula. */
export function guardCell(text: string): string {
	return NEEDS_GUARD.test(text) ? `'${text}` : text;
}

/** The inverse of `guardCell`. Text that it cannot have written, such as `'90s`, stays as it is. */
export function unguardCell(cell: string): string {
	return cell.startsWith("'") && NEEDS_GUARD.test(cell.slice(1)) ? cell.slice(1) : cell;
}
