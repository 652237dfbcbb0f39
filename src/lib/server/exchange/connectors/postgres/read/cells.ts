import { sql } from 'kysely';
import { editList, type TagEdit } from '../../../tag-edit';
import type { Sql } from '../connection/session';
import { field } from '../schema/fragments';
import type { ColumnPlan } from '../schema/plan';
import { splitJsonArray, splitText, type Written } from './written-list';

/** How a column holds its tags. A cell is the text that `selectCell` gives. */
interface CellFormat {
	tagsIn(cell: string | null): string[];
	/** As text that casts to the column's type. Undefined if the cell holds something else. */
	edit(cell: string | null, edit: TagEdit): string | undefined;
	/** What `edit` gives when nothing is left. */
	empty: string;
}

export function selectCell({ items, column }: ColumnPlan): Sql {
	const cell = field(items, column);
	return column.kind === 'list' ? sql`to_json(${cell})::text` : sql`${cell}::text`;
}

export function formatOf({ column, separator }: ColumnPlan): CellFormat {
	if (column.kind === 'list') return ARRAY;
	return separator ? separated(separator) : JSON_ARRAY;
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
	empty: '{}',
	tagsIn: tagsInJson,
	edit(cell, edit) {
		const members = membersOf(cell);
		if (!members || members.some(Array.isArray)) return undefined;
		const quoted = editList(members, edit, { idOf: tagOf, make: (id) => id }).map((member) =>
			member === null ? 'NULL' : `"${String(member).replace(/["\\]/g, '\\$&')}"`
		);
		return `{${quoted.join(',')}}`;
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
