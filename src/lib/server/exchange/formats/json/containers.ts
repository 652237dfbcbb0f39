import type { Encoding } from '../bytes/encoding';
import type { Passage } from '../bytes/passages';
import type { Splice } from '../bytes/splice';
import { Refusal } from '../refusal';
import type { FormatWriter } from '../format-writer';
import { JsonText } from './text';
import { lineEndOf, placeLines } from '../bytes/line-ends';

/** How records stand in their file. */
interface JsonContainer {
	copy(record: JsonText): string;
	place: FormatWriter['place'];
	/** Puts right what dropping rows has broken. */
	mend?(splices: Splice[]): Splice[];
	/** The texts of a file with only these records. */
	enclose(records: string[]): string[];
}

export const singleRecord: JsonContainer = {
	copy: refuseCopy,
	place: (_, kept) => kept ?? '',
	enclose: (records) => (records.length > 0 ? records : ['{}\n'])
};

export function jsonLines([first]: Passage[]): JsonContainer {
	const lineEnd = lineEndOf(first?.text ?? '') || '\n';
	return {
		copy: ({ text }) => text.trimEnd(),
		place: (text, kept, copies) => placeLines(text, kept, copies, lineEnd),
		enclose: (records) => records.map((text) => text.trimEnd() + lineEnd)
	};
}

/** An array of records, or a map of ids to them. */
export function jsonMembers(path: string[], [first]: Passage[], encoding: Encoding): JsonContainer {
	const withoutComma = (text: string): string => text.replace(/^,/, '');
	const [open, close] = first && new JsonText(first.text).root.key ? '{}' : '[]';
	const lineEnd = /^,?[ \t]*(\r\n?|\n)/.exec(first?.text ?? '')?.[1] ?? '';
	return {
		copy: ({ root, text }) => (root.key ? refuseCopy() : withoutComma(text)),
		place(text, kept, copies) {
			const members = kept === undefined ? copies : [withoutComma(kept), ...copies];
			return members.length > 0 ? (text.startsWith(',') ? ',' : '') + members.join(',') : '';
		},
		mend(splices) {
			// A record takes the comma before it along. Those at the start take the one after them.
			if (!first || first.text.startsWith(',')) return splices;
			let [end, dropped] = [first.offset, 0];
			for (const splice of splices) {
				const isWhole = dropped > 0 || splice.end === end + first.bytes.length;
				if (splice.start !== end || splice.bytes.length > 0 || !isWhole) break;
				[end, dropped] = [splice.end, dropped + 1];
			}
			if (dropped === 0) return splices;
			const comma = { start: end, end: end + encoding.encode(',').length, bytes: Buffer.alloc(0) };
			return splices.toSpliced(dropped, 0, comma);
		},
		enclose: (records) => [
			path.map((key) => `{"${key}":`).join('') + open,
			...records.map((text, at) => (at > 0 ? ',' : '') + withoutComma(text)),
			lineEnd + close + '}'.repeat(path.length) + lineEnd
		]
	};
}

function refuseCopy(): never {
	throw new Refusal('The file’s layout allows this item only one tag.');
}
