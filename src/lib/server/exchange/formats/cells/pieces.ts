import { tidyName } from '$lib/contract/names';
import { editIds, editList, type TagEdit } from '../../tag-edit';
import type { Literal, Member } from '../literal';
import type { Span } from '../table';
import { misread } from '../refusal';

/** Where a part of a cell is written, with its quotes, and the names that are read from it. */
export interface Part extends Span {
	names: string[];
}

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

export function matches(
	text: string,
	pattern: RegExp,
	read: (match: RegExpMatchArray) => string
): Part[] {
	return Array.from(text.matchAll(pattern), (match) => ({
		start: match.index,
		end: match.index + match[0].length,
		names: [read(match)]
	}));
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

/** An object with only the fields that are given a value. Undefined if none is. */
export function editFields(
	text: string,
	object: Literal,
	valueOf: (field: Member, written: string) => string | false | undefined
): string | undefined {
	const pieces = piecesOf(text, object.members).flatMap((piece, at) => {
		const field = object.members[at] as Member;
		const value = valueOf(field, text.slice(field.value.start, field.value.end));
		return value ? [{ ...piece, text: text.slice(field.start, field.value.start) + value }] : [];
	});
	return pieces[0] && joinPieces(pieces, { ...endsOf(text, object.members, object), gap: ',' });
}

/** The last guard: what the importer reads from the new text must be what the edit meant. */
export function requireEdited(before: string[], edit: TagEdit, after: string[]): void {
	const [meant, read] = [new Set(editIds(idsOf(before), edit)), new Set(idsOf(after))];
	if (meant.size !== read.size || [...meant].some((id) => !read.has(id))) throw misread();
}
