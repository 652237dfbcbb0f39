import { description } from '$lib/contract/fields';
import type { ImportReport, VocabularyRow } from '$lib/contract/import';
import { isSystemName } from '$lib/contract/names';
import { quoted } from '$lib/contract/wording';
import type { Row } from './formats/table';
import { addProblem } from './report';
import type { RowReader } from './row-reader';

/** Each name once, and each alias under one name only, so that no batch depends on another. */
export async function* readVocabulary(reader: RowReader): AsyncGenerator<VocabularyRow[]> {
	const owners = new Map<string, string>();
	// A name outranks an alias wherever it stands, so all names are gathered first.
	for await (const names of reader.column('name')) for (const name of names) owners.set(name, name);

	yield* reader.entries((row: Row): VocabularyRow | string => {
		const name = reader.spelling(reader.text(row, 'name'));
		if (typeof name !== 'string') return name.fault;
		const aliases = reader.names(row, [reader.layout.aliases]).filter((alias) => {
			const owner = owners.get(alias) ?? name;
			const fault = aliasFault(alias, name, owner);
			if (fault) dropAlias(reader.report, row.line, alias, fault);
			else owners.set(alias, name);
			return !fault && alias !== name;
		});
		const text = reader.optional(row, 'description', description);
		return { line: row.line, name, description: text, aliases };
	});
}

function aliasFault(alias: string, name: string, owner: string): string | undefined {
	if (isSystemName(alias) !== isSystemName(name)) {
		return 'System tags and ordinary tags cannot stand for each other.';
	}
	if (owner === name) return undefined;
	return owner === alias
		? 'The file has it as a tag too.'
		: `The file gives it to ${quoted(owner)}.`;
}

export function dropAlias(report: ImportReport, line: number, alias: string, why: string): void {
	addProblem(report, line, `The alias ${quoted(alias)} was left out. ${why}`);
}

/** Adds up the rows of one name. */
export function mergeNames(rows: VocabularyRow[]): VocabularyRow {
	return {
		...(rows[0] as VocabularyRow),
		description: rows.find((row) => row.description)?.description,
		aliases: [...new Set(rows.flatMap(({ aliases }) => aliases))]
	};
}
