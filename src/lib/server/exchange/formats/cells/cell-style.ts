import type { ImportLayout } from '$lib/contract/import';
import { nameKey } from '$lib/contract/names';
import { LIST } from './split-list';
import { locatorFor, markOf, splitterFor, type IsWhole, type Splitter } from './split-tags';
import { endsOf, piecesOf, type Frame, type Part, type Piece } from './pieces';

const ENOUGH_LISTS = 200;
/** The apostrophe with which an export keeps a spreadsheet from running a cell as a formula. */
const GUARD = /^'(?=[=+\-@][^']*$)/;

/** How the cells of a file write their tags, learnt from the cells themselves. */
export class CellStyle {
	readonly separator: string;
	readonly split: Splitter;
	readonly locate: (cell: string) => Part[];
	/** What stands between two tags. Empty where the tags have brackets of their own, or stand alone. */
	readonly mark: string;
	/** How the file keeps a separator inside a name, if it ever does. */
	escape?: 'quotes' | 'backslash';
	/** Some members of its lists. */
	readonly members: Piece[] = [];
	readonly #gaps = new Tally();
	readonly #ends = new Tally();
	readonly #mayGuard: boolean;
	#lists = 0;

	/** `isWhole` is for a first reading, which has yet to find the layout's whole names. */
	constructor(
		{ format, content, separator, escape, whole_names }: ImportLayout,
		isWhole?: IsWhole
	) {
		const wholes = new Set(whole_names);
		isWhole ??= (name) => wholes.has(nameKey(name));
		this.separator = separator;
		this.escape = escape === 'none' ? undefined : escape;
		this.#mayGuard = content === 'items' && (format === 'csv' || format === 'xlsx');
		const split = splitterFor(separator, isWhole);
		this.split = (cell) => split(typeof cell === 'string' ? this.unguarded(cell) : cell);
		this.locate = locatorFor(separator, isWhole);
		const isMarked = separator !== 'none' && separator !== 'angle';
		this.mark = separator === 'list' ? ',' : isMarked ? markOf(separator) : '';
	}

	get hasLists(): boolean {
		return this.#lists > 0;
	}

	unguarded(cell: string): string {
		return this.#mayGuard && cell.startsWith("'") ? cell.replace(GUARD, '') : cell;
	}

	learnEscape(cell: string): void {
		if (this.escape || !this.mark || this.separator === 'list' || !/["\\]/.test(cell)) return;
		// An entity's semicolon is in a name without being escaped.
		const holder = piecesOf(cell, this.locate(cell)).find(
			({ id, text }) => id !== text && id?.includes(this.mark) && /^"|\\/.test(text)
		);
		if (holder) this.escape = holder.text.includes(`\\${this.mark}`) ? 'backslash' : 'quotes';
	}

	learn(written: string): void {
		const cell = this.unguarded(written);
		this.learnEscape(cell);
		if (this.separator === 'none' || this.#lists >= ENOUGH_LISTS) return;
		const parts = this.locate(cell);
		if (parts.length === 0) return;
		const pieces = piecesOf(cell, parts);
		this.#ends.count(JSON.stringify(endsOf(cell, parts)));
		if (this.members.length < ENOUGH_LISTS) this.members.push(...pieces.slice(0, ENOUGH_LISTS));
		const gap = this.#gapIn(pieces);
		if (gap === undefined) return;
		this.#gaps.count(gap);
		this.#lists++;
	}

	/** The cell's own frame, as far as it shows one, and otherwise the file's usual one. */
	frameOf(cell: string, parts: Part[]): Frame {
		const gap = this.#gapIn(piecesOf(cell, parts)) ?? this.#gaps.commonest ?? this.mark;
		if (parts.length > 0) return { gap, ...endsOf(cell, parts) };
		if (this.separator === 'list' && LIST.test(cell.trim())) {
			const close = cell.trimEnd().length - 1;
			return { open: cell.slice(0, close).trimEnd(), gap, close: cell.slice(close) };
		}
		const [open = '', close = ''] = this.separator === 'list' ? '[]' : '';
		return { open, gap, close, ...JSON.parse(this.#ends.commonest ?? '{}') };
	}

	/** A gap with two separators in it holds an empty part, and is no model. */
	#gapIn(pieces: Piece[]): string | undefined {
		const marks = (gap: string): number => (this.mark ? gap.split(this.mark).length - 1 : 0);
		return pieces.find(({ gap }) => gap !== undefined && marks(gap) < 2)?.gap;
	}
}

class Tally {
	readonly #counts = new Map<string, number>();
	#most = 0;
	commonest?: string;

	count(text: string): void {
		const count = (this.#counts.get(text) ?? 0) + 1;
		this.#counts.set(text, count);
		if (count > this.#most) [this.#most, this.commonest] = [count, text];
	}
}
