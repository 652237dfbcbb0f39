import { description } from '$lib/contract/fields';
import type { ImportReport, VocabularyRow } from '$lib/contract/import';
import { isSystemName } from '$lib/contract/names';
import { TAG_COLOURS, type TagColour } from '$lib/contract/tag';
import { quoted } from '$lib/contract/wording';
import type { Row } from '../../formats/table';
import { namesakesNote } from '../../connectors/file/names/namesakes';
import { addProblem, noteOnce } from '../../connectors/file/report';
import type { RowReader } from '../../connectors/file/row-reader';
import { colourNamed } from './colours';
import { FileTree } from './file-tree';

/** Each alias under one name only, so that no batch depends on another. */
export async function* readVocabulary(reader: RowReader): AsyncGenerator<VocabularyRow[]> {
	const { report } = reader;
	const tree = await FileTree.read(reader);
	const namesakes = namesakesNote(tree.toldApart);
	if (namesakes) report.notes.push(namesakes);
	// A name outranks an alias wherever it stands.
	const owners = new Map([...tree.names].map((name) => [name, name]));

	function aliasesOf(row: Row, name: string): string[] {
		const given = reader.names(row, [reader.layout.aliases]).map((each) => reader.decoded(each));
		return [...new Set(given)].filter((alias) => {
			const fault = aliasFault(alias, name, owners.get(alias) ?? name);
			if (fault) dropAlias(report, row.line, alias, fault);
			else owners.set(alias, name);
			return !fault && alias !== name;
		});
	}

	function readRow(row: Row): VocabularyRow[] | string {
		const [{ line }, read] = [row, tree.lineOf(row)];
		if ('fault' in read) return read.fault;
		const listFault = reader.listFault(row, [reader.layout.aliases]);
		if (listFault) return listFault;
		if (read.problem) addProblem(report, line, `The parent was left out. ${read.problem}`);
		const entries = read.names.map((name, at): VocabularyRow => {
			const parent = read.names[at - 1];
			const objection = parent && tree.objectionTo(name, parent);
			if (objection) dropParent(report, line, parent, objection);
			return { line, name, aliases: [], ...tree.placeOf(name) };
		});
		const own = entries.pop() as VocabularyRow;
		for (const other of tree.otherParentsOf(row)) {
			const objection = tree.objectionTo(own.name, other);
			if (objection) dropParent(report, line, other, objection);
		}
		const text = reader.optional(row, 'description', description);
		const aliases = aliasesOf(row, own.name);
		return [...entries, { ...own, description: text, aliases, colour: colourOf(reader, row) }];
	}

	for await (const rows of reader.entries(readRow)) yield rows.flat();
}

function colourOf(reader: RowReader, row: Row): TagColour | undefined {
	const text = reader.text(row, 'colour');
	const colour = colourNamed(text);
	if (text && !colour) {
		const why = `The tag colours are ${TAG_COLOURS.join(', ')}.`;
		addProblem(
			reader.report,
			row.line,
			`The colour ${quoted(text.slice(0, 40))} was left out. ${why}`
		);
	} else if (colour && colour !== text.toLowerCase())
		noteOnce(reader.report, 'Each colour was changed to the closest tag colour.');
	return colour;
}

function aliasFault(alias: string, name: string, owner: string): string | undefined {
	if (isSystemName(alias) !== isSystemName(name)) {
		return 'A system tag and an ordinary tag cannot be aliases of each other.';
	}
	if (owner === name) return undefined;
	return owner === alias
		? 'The file also lists it as a tag.'
		: `The file already makes it an alias of ${quoted(owner)}.`;
}

export function dropAlias(report: ImportReport, line: number, alias: string, why: string): void {
	addProblem(report, line, `The alias ${quoted(alias)} was left out. ${why}`);
}

export function dropParent(report: ImportReport, line: number, parent: string, why: string): void {
	addProblem(report, line, `The parent ${quoted(parent)} was left out. ${why}`);
}

/** Adds up the rows of one name. */
export function mergeNames(rows: VocabularyRow[]): VocabularyRow {
	return {
		...(rows[0] as VocabularyRow),
		description: rows.find((row) => row.description)?.description,
		colour: rows.find((row) => row.colour)?.colour,
		aliases: [...new Set(rows.flatMap(({ aliases }) => aliases))]
	};
}
