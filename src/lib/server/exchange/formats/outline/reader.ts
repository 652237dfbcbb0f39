import { unreadable } from '../read-errors';
import { startsWithHeader } from '../csv/reader';
import { isKnownHeader } from '../headers';
import { linesOf } from '../lines';
import { DEEPEST_NESTING, type Row, type Rows } from '../table';
import type { TextFile, TextReader } from '../text';

const SYNONYM = /^\{(.*)\}$/;
/** Brackets mark a keyword that photo tools leave out of their exports. It is a parent all the same. */
const HEADING = /^\[(.*)\]$/;
const BULLET = /^([-*+•]|\d{1,2}\.) +/;
const MARKDOWN_HEADING = /^(#{1,6}) +/;
const TAB_WIDTH = 8;
/** How far down a table's header may stand. */
const TITLE_LINES = 5;

/** Keywords as photo tools export them: one to a line, children indented, synonyms in braces. */
export const outlineReader: TextReader = {
	recognises(head, { delimiter, header, content, ref, tags }) {
		if (content === 'items' || ref || tags) return false;
		const lines = head.split(/\r\n?|\n/).filter((line) => line.trim() !== '');
		if (delimiter || header !== undefined || /^\s/.test(lines[0] ?? ' ')) return false;
		// A table's header has a delimiter between its names, and so do nearly all of its rows.
		const share = (pattern: RegExp): number =>
			lines.filter((line) => pattern.test(line)).length / lines.length;
		const isMarkdown = share(MARKDOWN_HEADING) > 0 && share(/^#+ |^\s*([-*+]|\d+\.) /) === 1;
		if (isMarkdown) return true;
		const isNested = lines.some((line) => /^(\t| {2})/.test(line));
		const isTable =
			share(/\S\t+\S|^[[{]\s*(["{[]|$)/) > 0 ||
			(/[,;|]/.test(lines[0] ?? '') && !lines[1]?.startsWith('\t')) ||
			lines.slice(0, TITLE_LINES).some((line) => /^\S/.test(line) && startsWithHeader(line));
		const indents = new Set(lines.map((line) => /^\s*/.exec(line)?.[0]));
		const isPaddedColumn = isKnownHeader(lines[0] ?? '') && indents.size < 3 && !indents.has('\t');
		// Nor are the `key: value` lines of YAML keywords.
		return isNested && !isTable && !isPaddedColumn && share(/[,;|]|:(\s|$)/) < 1 / 2;
	},
	open: (text) => ({
		source: { format: 'outline' },
		notes: [],
		columns: ['name', 'synonyms'],
		rows: () => keywords(text)
	})
};

/** A row's name is the list of its ancestors and itself. A synonym is a further row of its keyword. */
async function* keywords(text: TextFile): Rows {
	const above: { indent: number; name: string }[] = [];
	function rowOf({ line, text: written }: { line: number; text: string }): Row | [] {
		const name = written.trim().replace(MARKDOWN_HEADING, '').replace(BULLET, '');
		if (!name) return [];
		const lead = written.slice(0, written.length - written.trimStart().length);
		const level = MARKDOWN_HEADING.exec(written)?.[1]?.length;
		// A heading stands above every list, and above the headings with more marks.
		const indent = level ? level - 7 : lead.replaceAll('\t', ' '.repeat(TAB_WIDTH)).length;
		const synonym = SYNONYM.exec(name)?.[1];
		const depth = above.findLastIndex((open) => open.indent < indent) + 1;
		if (synonym !== undefined) {
			if (above.length === 0)
				return { line, cells: [], fault: 'This synonym has no keyword above it.' };
			const path = above.slice(0, Math.max(depth, 1)).map((open) => open.name);
			return { line, cells: [path, [synonym]] };
		}
		above.splice(depth, Infinity, { indent, name: HEADING.exec(name)?.[1] ?? name });
		if (above.length > DEEPEST_NESTING)
			throw unreadable(`Line ${line} is more than ${DEEPEST_NESTING} levels deep.`);
		return { line, cells: [above.map((open) => open.name)] };
	}

	for await (const lines of linesOf(text)) yield lines.flatMap(rowOf);
}
