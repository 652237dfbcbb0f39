import {
	editPieces,
	endsOf,
	joinPieces,
	piecesOf,
	type Frame
} from '../../../formats/cells/pieces';
import { readLiteral } from '../../../formats/literal';
import type { Span } from '../../../formats/table';
import { editList, type TagEdit } from '../../../tag-edit';
import type { Column } from './catalogue';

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

/** How a list's members are written, and the frame of a list that has none yet. */
interface Syntax extends Frame {
	read(text: string): string | undefined;
	write(tag: string): string;
}

const JSON_SYNTAX: Syntax = {
	open: '[',
	gap: ', ',
	close: ']',
	read: (text) => tagOf(JSON.parse(text)),
	write: (tag) => JSON.stringify(tag)
};

const JSON_ARRAY: CellFormat = {
	empty: '[]',
	tagsIn: tagsInJson,
	edit(cell, edit) {
		const members = membersOf(cell);
		if (!members) return undefined;
		// Parsing and writing the other members again would round their numbers.
		const spans = members.length > 0 ? readLiteral(cell!).value.members : [];
		return rewrite(cell ?? '', spans, edit, JSON_SYNTAX) ?? '[]';
	}
};

function separated(separator: string): CellFormat {
	const mark = markOf(separator);
	const syntax = { open: '', gap: separator, close: '', read: tagOf, write: String };
	return {
		empty: '',
		tagsIn: (cell) => (cell ?? '').split(mark).flatMap((part) => part.trim() || []),
		edit: (cell, edit) => rewrite(cell ?? '', spansIn(cell ?? '', mark), edit, syntax) ?? ''
	};
}

/** Where each part of separated text stands, without the spaces around it. */
function spansIn(cell: string, mark: string): Span[] {
	let next = 0;
	return (cell.trim() ? cell.split(mark) : []).map((part) => {
		const start = next + part.length - part.trimStart().length;
		next += part.length + mark.length;
		return { start, end: start + part.trim().length };
	});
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

/** Edits a list and keeps its spacing. Undefined when nothing is left. */
function rewrite(cell: string, spans: Span[], edit: TagEdit, syntax: Syntax): string | undefined {
	const pieces = piecesOf(cell, spans).map((piece) => ({ ...piece, id: syntax.read(piece.text) }));
	const edited = editPieces(pieces, edit, syntax.write);
	if (edited.every(({ text }) => text === '')) return undefined;
	const gap = pieces.find(({ text, gap }) => text && gap)?.gap ?? syntax.gap;
	return joinPieces(edited, { ...(spans.length > 0 ? endsOf(cell, spans) : syntax), gap });
}
