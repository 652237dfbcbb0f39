/** The apostrophe is among them, so that a guard can be told from the text's own. */
const NEEDS_GUARD = /^[=+\-@\t\r']/;

export const ITEM_EXPORT_COLUMNS = ['type', 'ref', 'title', 'url', 'tags'] as const;
export const VOCABULARY_EXPORT_COLUMNS = ['name', 'description', 'aliases', 'usage_count'] as const;

/** Keeps a spreadsheet from running a cell as a formula. */
export function guardCell(text: string): string {
	return NEEDS_GUARD.test(text) ? `'${text}` : text;
}

/** The inverse of `guardCell`. Text that it cannot have written, such as `'90s`, stays as it is. */
export function unguardCell(cell: string): string {
	return cell.startsWith("'") && NEEDS_GUARD.test(cell.slice(1)) ? cell.slice(1) : cell;
}
