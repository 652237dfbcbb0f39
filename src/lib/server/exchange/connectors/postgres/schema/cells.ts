import { editList, type TagEdit } from '../../../tag-edit';
import type { Column } from './catalogue';
import { splitJsonArray, splitText, type Written } from './written-list';

/** A column that holds a list of tags. */
export interface ListColumn {
	column: Column;
	/** Only for text. Without one, text holds JSON. */
	separator?: string;
	/** What stands around separated text, as in `<a><b>`. */
	brackets?: [opening: string, closing: string];
}

/** How a column holds its tags. A cell is the column's text, and for an array its JSON. */
export interface CellFormat {
	tagsIn(cell: string | null): string[];
	/** Undefined if the cell holds something other than a list. */
	edit(cell: string | null, edit: TagEdit): string | undefined;
	/** What `edit` gives when nothing is left. */
	empty: string;
}

export function formatOf({ column, separator, brackets }: ListColumn): CellFormat {
	if (isArray(column)) return ARRAY;
	if (!separator) return JSON_ARRAY;
	return brackets ? bracketed(separated(separator), ...brackets) : separated(separator);
}

export function isArray({ kind, shownType }: Column): boolean {
	return kind === 'list' || shownType.endsWith('[]');
}

/** The spaces around a separator are only its style. */
export function markOf(separator: string): string {
	return separator.trim() || separator;
}

const tagOf = (member: unknown): string | undefined =>
	typeof member === 'string' && member.trim() ? member : undefined;

function membersOf(cell: string | null): unknown[] | undefined {
	try {
		const value: unknown = JSON.parse(cell?.trim() || 'null') ?? [];
		return Array.isArray(value) ? value : undefined;
	} catch {
		return undefined;
	}
}

const tagsInJson = (cell: string | null): string[] =>
	(membersOf(cell) ?? []).flatMap((member) => tagOf(member) ?? []);

const ARRAY: CellFormat = {
	empty: '[]',
	tagsIn: tagsInJson,
	edit(cell, edit) {
		const members = membersOf(cell);
		if (!members || members.some(Array.isArray)) return undefined;
		return JSON.stringify(editList(members, edit, { idOf: tagOf, make: (id) => id }));
	}
};

const JSON_ARRAY: CellFormat = {
	empty: '[]',
	tagsIn: tagsInJson,
	edit(cell, edit) {
		const members = membersOf(cell);
		if (!members) return undefined;
		// Parsing and writing the other members again would round their numbers.
		const written = splitJsonArray(cell && members.length > 0 ? cell : '[]');
		return rewrite(written, edit, (text) => tagOf(JSON.parse(text)), JSON.stringify) ?? '[]';
	}
};

function separated(separator: string): CellFormat {
	const mark = markOf(separator);
	return {
		empty: '',
		tagsIn: (cell) => (cell ?? '').split(mark).flatMap((part) => part.trim() || []),
		edit: (cell, edit) => rewrite(splitText(cell ?? '', mark, separator), edit, tagOf, String) ?? ''
	};
}

function bracketed(inner: CellFormat, opening: string, closing: string): CellFormat {
	const inside = (cell: string | null): string | null =>
		cell?.startsWith(opening) && cell.endsWith(closing)
			? cell.slice(opening.length, cell.length - closing.length)
			: cell;
	return {
		empty: '',
		tagsIn: (cell) => inner.tagsIn(inside(cell)),
		edit(cell, edit) {
			const edited = inner.edit(inside(cell), edit);
			return edited && opening + edited + closing;
		}
	};
}

/** Undefined when nothing is left. */
function rewrite(
	{ opening, parts, closing, usualGap }: Written,
	edit: TagEdit,
	read: (text: string) => string | undefined,
	write: (tag: string) => string
): string | undefined {
	const edited = editList(parts, edit, {
		idOf: ({ text }) => read(text),
		make: (id, replaced) => ({ text: write(id), gap: replaced?.gap })
	});
	if (edited.every(({ text }) => text === '')) return undefined;
	const texts = edited.map(({ text, gap }, at) => (at === 0 ? text : (gap ?? usualGap) + text));
	return opening + texts.join('') + closing;
}
