import { description } from '$lib/contract/fields';
import type { ImportReport, VocabularyRow } from '$lib/contract/import';
import { isSystemName } from '$lib/contract/names';
import { isUri } from '$lib/contract/skos';
import { TAG_COLOURS, type TagColour, type TagGroup } from '$lib/contract/tag';
import { listed, quoted } from '$lib/contract/wording';
import { GROUP_SETTINGS, readGroup } from '../../formats/cells/group-settings';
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
		const uri = reader.text(row, 'uri');
		if (uri && uri !== own.uri) {
			const why = isUri(uri)
				? `Another row ${own.uri ? `has the name ${quoted(own.name)}` : 'has it'} too.`
				: 'It is not a full address.';
			addProblem(report, line, `The URI was left out. ${why}`);
		}
		const [colour, group] = [colourOf(reader, row), groupIn(reader, row, own.name)];
		const replaces = replacedIn(row, own.name);
		return [...entries, { ...own, description: text, aliases, colour, group, replaces }];
	}

	/** An old name that the file gives to another tag says nothing of the replaced concept. */
	function replacedIn(row: Row, heir: string): VocabularyRow['replaces'] {
		const concepts = [reader.cell(row, 'replaces') ?? []].flat().map((text) => {
			const [uri, ...words] = text.split(' ');
			const name = reader.spelling(words.join(' '));
			const isOwn = typeof name === 'string' && !aliasFault(name, heir, owners.get(name) ?? heir);
			if (isOwn) owners.set(name, heir);
			return { uri: uri || undefined, name: isOwn ? name : undefined };
		});
		return concepts.length > 0 ? concepts : undefined;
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

function groupIn(reader: RowReader, row: Row, name: string): TagGroup | undefined {
	const text = reader.text(row, 'group');
	if (!text) return undefined;
	const group = isSystemName(name) ? undefined : readGroup(text);
	if (group) return group;
	const why = isSystemName(name)
		? 'A system tag cannot be a group.'
		: `The settings are ${listed(GROUP_SETTINGS, GROUP_SETTINGS.length)}.`;
	addProblem(reader.report, row.line, `The group settings were left out. ${why}`);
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
		group: rows.find((row) => row.group)?.group,
		replaces: rows.flatMap(({ replaces = [] }) => replaces),
		aliases: [...new Set(rows.flatMap(({ aliases }) => aliases))]
	};
}
