import { escapeUTF8 } from 'entities';
import { columnName } from '../grid';
import type { Span } from '../table';
import { xmlParser } from './archive';
import { columnOf } from './ranges';
import { Refusal } from '../refusal';

const EXACT_NUMBER = /^(0|[1-9]\d{0,14})$|^0\.\d{0,14}[1-9]$/;
const LONGEST_CELL = 32_767;
/** XML cannot hold these, and an underscore must not pass for the start of such an escape. */
const NEEDS_CODE = /[^\P{Cc}\t\n]|[\uFFFE\uFFFF]|_(?=x[\da-f]{4}_)/giu;

interface XmlCell extends Span {
	column: number;
	style?: string;
	isNumber: boolean;
	hasFormula: boolean;
}

/** One row of a worksheet, as its XML. */
export class XmlRow {
	readonly cells: XmlCell[] = [];
	/** The namespace prefix of its elements, with the colon. */
	readonly #prefix: string;
	#number = '';

	constructor(readonly xml: string) {
		this.#prefix = /^<([^\s>:]+:)?/.exec(xml)?.[1] ?? '';
		xmlParser({
			open: (name, { r: address, s: style, t: type = 'n' }, start) => {
				const last = this.cells.at(-1);
				if (name === 'row') this.#number = address ?? '';
				if (name === 'f' && last) last.hasFormula = true;
				if (name !== 'c') return;
				const column = address ? columnOf(address) : (last?.column ?? -1) + 1;
				const isNumber = type === 'n';
				this.cells.push({ start, end: start, column, style, isNumber, hasFormula: false });
			},
			close: (name, _, end) => name === 'c' && Object.assign(this.cells.at(-1) ?? {}, { end })
		}).end(xml);
	}

	/** 0 for a row that gives none. */
	get number(): number {
		return Number(this.#number);
	}

	cellAt(column: number): XmlCell | undefined {
		return this.cells.find((cell) => cell.column === column);
	}

	/** The cell keeps its style. Its text is written in place, so no shared string changes. */
	withText(column: number, text: string, write = textCell): XmlRow {
		const old = this.cellAt(column);
		const before = this.cells.findLast((cell) => cell.column < column);
		const at = before?.end ?? this.cells[0]?.start ?? 0;
		// A row that gives no addresses counts its cells, so a gap has to be filled.
		const gap = old || this.#number ? 0 : column - (before?.column ?? -1) - 1;
		const address = this.#number ? ` r="${columnName(column)}${this.#number}"` : '';
		const cell = write(text, address + (old?.style ? ` s="${old.style}"` : ''), this.#prefix);
		const written = `<${this.#prefix}c/>`.repeat(gap) + cell;
		return new XmlRow(
			this.xml.slice(0, old?.start ?? at) + written + this.xml.slice(old?.end ?? at)
		);
	}

	get withoutCells(): string {
		return this.xml.slice(0, this.cells[0]?.start) + this.xml.slice(this.cells.at(-1)?.end);
	}
}

export function textCell(text: string, attributes = '', prefix = ''): string {
	if (text === '') return `<${prefix}c${attributes}/>`;
	if (text.length > LONGEST_CELL)
		throw new Refusal('Its tags are too long for a worksheet’s cell.');
	const code = (character: string): string =>
		`_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
	const content = `<${prefix}t xml:space="preserve">${escapeUTF8(text.replace(NEEDS_CODE, code))}</${prefix}t>`;
	return `<${prefix}c${attributes} t="inlineStr"><${prefix}is>${content}</${prefix}is></${prefix}c>`;
}

/** A number that a spreadsheet keeps exactly is written as one, and anything else as text. */
export function valueCell(text: string, attributes = '', prefix = ''): string {
	if (!EXACT_NUMBER.test(text)) return textCell(text, attributes, prefix);
	return `<${prefix}c${attributes}><${prefix}v>${text}</${prefix}v></${prefix}c>`;
}

/** Moves a row and its cells to another row number. */
export function renumbered(xml: string, number: number): string {
	return xml.replace(
		/(<(?:\w+:)?(?:row|c)\b[^<>]*?\sr=["'][A-Z]*)\d+/g,
		(_, lead: string) => lead + number
	);
}
