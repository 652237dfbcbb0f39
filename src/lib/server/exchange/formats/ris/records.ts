import { linesOf } from '../lines';
import { LONGEST_ROW, tooLong } from '../table';
import type { TextFile } from '../text';

/** A word processor or a web page may have changed the spaces and the dash. */
const TAGGED_LINE = /^\uFEFF?([A-Z][A-Z\d])\s{1,2}[-–](?:\s|$)/;
/** EndNote writes these once, with each further value on a line of its own. */
const LISTS = ['KW', 'UR', 'ID', 'DO', 'AN'];

export interface Reference {
	line: number;
	/** The values of each two-letter tag. */
	fields: Map<string, string[]>;
	isCutOff?: boolean;
}

/** What stands between references, such as a provider's name or a counter, is passed over. */
export async function* referencesOf(file: TextFile): AsyncGenerator<Reference[]> {
	let open: Reference | undefined;
	let [field, size] = ['', 0];
	for await (const lines of linesOf(file)) {
		const found: Reference[] = [];
		for (const { line, text } of lines) {
			const [lead, tag] = TAGGED_LINE.exec(text) ?? [''];
			if (open && (tag === 'ER' || (tag === 'TY' && open.fields.has(tag)))) {
				found.push(open);
				open = undefined;
			}
			if (!open && tag && tag !== 'ER') [open, size] = [{ line, fields: new Map() }, 0];
			if (!open) continue;
			if ((size += text.length) > LONGEST_ROW) throw tooLong(open.line);
			field = tag ?? field;
			const values = open.fields.get(field) ?? [];
			open.fields.set(field, values);
			const value = text.slice(lead.length).trim();
			const isNew = tag !== undefined || (LISTS.includes(field) && !/^\s/.test(text));
			if (value) values.push(isNew || values.length === 0 ? value : `${values.pop()} ${value}`);
		}
		yield found;
	}
	if (open) yield [{ ...open, isCutOff: true }];
}
