import { tidyName } from '$lib/contract/names';
import { editIds, editList, type TagEdit } from '../../tag-edit';
import type { Span } from '../table';
import type { Part } from './parts';
import { misread } from '../refusal';

/** One member of a written list. */
export interface Piece {
	/** Undefined for a member that is not exactly one tag. */
	id?: string;
	text: string;
	/** What stood between it and the member before it. */
	gap?: string;
}

/** What a list has around and between its members. */
export interface Frame {
	open: string;
	gap: string;
	close: string;
}

export function idsOf(names: readonly string[]): string[] {
	return names.map(tidyName).filter(Boolean);
}

export function piecesOf(text: string, parts: readonly (Span & Partial<Part>)[]): Piece[] {
	return parts.map(({ start, end, names = [] }, at) => ({
		id: names.length === 1 ? idsOf(names)[0] : undefined,
		text: text.slice(start, end),
		gap: at > 0 ? text.slice(parts[at - 1]?.end, start) : undefined
	}));
}

/** What stands before the first part and after the last, within a list's span. */
export function endsOf(
	text: string,
	parts: readonly Span[],
	{ start, end }: Span = { start: 0, end: text.length }
): Omit<Frame, 'gap'> {
	return { open: text.slice(start, parts[0]?.start), close: text.slice(parts.at(-1)?.end, end) };
}

export function editPieces(
	pieces: readonly Piece[],
	edit: TagEdit,
	write: (name: string, replaced?: Piece) => string
): Piece[] {
	return editList(pieces, edit, {
		idOf: ({ id }) => id,
		make: (id, replaced) => ({ id, text: write(id, replaced), gap: replaced?.gap })
	});
}

export function joinPieces(pieces: readonly Piece[], { open, gap, close }: Frame): string {
	const members = pieces.map((piece, at) => (at > 0 ? (piece.gap ?? gap) : '') + piece.text);
	return open + members.join('') + close;
}

/** The last guard: what the importer reads from the new text must be what the edit meant. */
export function requireEdited(before: string[], edit: TagEdit, after: string[]): void {
	const [meant, read] = [new Set(editIds(idsOf(before), edit)), new Set(idsOf(after))];
	if (meant.size !== read.size || [...meant].some((id) => !read.has(id))) throw misread();
}
