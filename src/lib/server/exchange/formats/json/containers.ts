import type { Splice } from '../bytes/passages';
import { Refusal } from '../refusal';
import type { FormatWriter } from '../format-writer';
import type { Span } from '../table';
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

export function jsonLines(first = ''): JsonContainer {
	const lineEnd = lineEndOf(first) || '\n';
	return {
		copy: ({ text }) => text.trimEnd(),
		place: (text, kept, copies) => placeLines(text, kept, copies, lineEnd),
		enclose: (records) => records.map((text) => text.trimEnd() + lineEnd)
	};
}

/** An array of records, or a map of ids to them. */
export function jsonMembers(path: string[], first = '', span?: Span): JsonContainer {
	const withoutComma = (text: string): string => text.replace(/^,/, '');
	const [open, close] = first && new JsonText(first).root.key ? '{}' : '[]';
	const lineEnd = /^,?[ \t]*(\r\n?|\n)/.exec(first)?.[1] ?? '';
	return {
		copy: ({ root, text }) => (root.key ? refuseCopy() : withoutComma(text)),
		place(text, kept, copies) {
			const members = kept === undefined ? copies : [withoutComma(kept), ...copies];
			return members.length > 0 ? (text.startsWith(',') ? ',' : '') + members.join(',') : '';
		},
		mend(splices) {
			// A record takes the comma before it along. Those at the start take the one after them.
			if (!span || first.startsWith(',')) return splices;
			let [end, dropped] = [span.start, 0];
			for (const splice of splices) {
				const isWhole = dropped > 0 || splice.end === span.end;
				if (splice.start !== end || splice.text || !isWhole) break;
				[end, dropped] = [splice.end, dropped + 1];
			}
			return dropped
				? splices.toSpliced(dropped, 0, { start: end, end: end + 1, text: '' })
				: splices;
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
