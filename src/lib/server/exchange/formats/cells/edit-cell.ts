import { quoted } from '$lib/contract/wording';
import type { TagEdit } from '../../tag-edit';
import { LIST } from './split-list';
import { Refusal } from '../refusal';
import type { CellStyle } from './cell-style';
import type { KnownObjects } from './known-objects';
import { joinLiteral, listMember } from './list-literal';
import {
	editPieces,
	idsOf,
	joinPieces,
	piecesOf,
	requireEdited,
	type Frame,
	type Piece
} from './pieces';

const FORMULA = /^\s*[=+\-@]/;

/** Edits the tags in a text, and leaves the others as they are written. */
export function editCell(
	written: string,
	edit: TagEdit,
	style: CellStyle,
	{ mayRunAsFormula, objects }: { mayRunAsFormula?: boolean; objects?: KnownObjects } = {}
): string {
	const cell = style.unguarded(written);
	const parts = style.locate(cell);
	const pieces = piecesOf(cell, parts);
	const frame = style.frameOf(cell, parts);
	const isLiteral = style.separator === 'list' && LIST.test(`${frame.open}''${frame.close}`.trim());
	const join = isLiteral ? joinLiteral : joinMarked;
	let edited = editPieces(pieces, edit, (name, replaced) =>
		isLiteral
			? listMember(name, frame, [...pieces, ...style.members], { replaced, objects })
			: markedMember(name, style, pieces.length > 0 ? pieces : style.members)
	);
	// A cell that already began with this tag is no more of a formula than it was.
	const keepsStart = edited[0]?.text === pieces[0]?.text;
	const isFormula = FORMULA.test(join(edited, frame));
	const guard = isFormula && cell !== written ? "'" : '';
	if (mayRunAsFormula && isFormula && !keepsStart && !guard) edited = withSafeStart(edited);
	const text = guard + join(edited, frame);
	requireEdited(style.split(cell), edit, style.split(text));
	return text;
}

export function whyFormula(name: string): string | undefined {
	if (!FORMULA.test(name)) return undefined;
	return `${quoted(name)} would start its cell, and a spreadsheet would run it as a formula.`;
}

export function whyNotBetweenMarks(name: string, style: CellStyle): string | undefined {
	const { separator, mark } = style;
	if (separator === 'none' || separator === 'list') return undefined;
	const written = separator === 'angle' ? `<${name}>` : escaped(name, style);
	const [first, second] = idsOf(style.split(written + mark + written));
	return first === name && second === name ? undefined : wouldSplit(name);
}

function wouldSplit(name: string): string {
	return `${quoted(name)} would not be read back as one tag with this file’s separator.`;
}

function markedMember(name: string, style: CellStyle, models: Piece[]): string {
	// In a column of lists, a cell with no brackets is split at every comma.
	const isSplit = style.separator === 'list' && name.includes(',');
	const problem = isSplit ? wouldSplit(name) : whyNotBetweenMarks(name, style);
	if (problem) throw new Refusal(problem);
	if (style.separator === 'angle') return `<${name}>`;
	const isQuoted = ({ id, text }: Piece): boolean => text === `"${id}"`;
	const areAllQuoted = models.every(isQuoted) && models.some(({ id }) => !id?.includes(style.mark));
	return areAllQuoted && !name.includes('"') ? `"${name}"` : escaped(name, style);
}

function escaped(name: string, { mark, escape }: CellStyle): string {
	if (!escape || !name.includes(mark)) return name;
	return escape === 'quotes' ? `"${name}"` : name.replaceAll(mark, () => `\\${mark}`);
}

function joinMarked(pieces: Piece[], frame: Frame): string {
	return pieces.length > 0 ? joinPieces(pieces, frame) : '';
}

function withSafeStart(pieces: Piece[]): Piece[] {
	const safe = pieces.find(({ text }) => !FORMULA.test(text));
	if (!safe) throw new Refusal(whyFormula(pieces[0]?.text ?? ''));
	return [safe, ...pieces.filter((piece) => piece !== safe)];
}
