import { readPassages } from '../../../formats/bytes/passages';
import type { TagObject } from '../../../formats/cells/known-objects';
import { piecesOf, type Piece } from '../../../formats/cells/pieces';
import { isTagObject } from '../../../formats/cells/tag-object';
import type { FormatWriter } from '../../../formats/format-writer';
import type { Span } from '../../../formats/table';
import { arriving, leaving } from '../../../tag-edit';
import type { Memory } from '../../connector';
import { eachItemRow, type EditedItem } from './find-items';
import type { SurveyedFile } from './open-file';

/**
 * Where tags are objects, finds those of the tags that arrive or leave. The objects of those that
 * leave are remembered, because a later file may not have them when they are wanted back.
 */
export async function findObjects(
	file: SurveyedFile,
	writer: FormatWriter,
	items: EditedItem[],
	memory: Memory
): Promise<void> {
	const { layout, survey } = file;
	const coming = [...new Set(items.flatMap(({ edit }) => arriving(edit)))];
	const going = [...new Set(items.flatMap(({ edit }) => leaving(edit)))];
	const { companions } = survey;
	const hasObjects =
		writer.membersIn || companions.columns.length > 0 || survey.style.members.some(isTagObject);
	const wanted = new Set([...coming, ...going]);
	const kept = hasObjects ? await learnObjects(file, writer, items, wanted) : new Set();
	const replacements = items
		.flatMap(({ edit }) => edit.replace)
		.filter(({ from }) => !kept.has(from));

	const lists = [
		...survey.objects.map((objects, at) => ({ key: ['object', layout.tags[at]], objects })),
		...[...companions.objects].map(([list, objects]) => ({ key: ['companions', list], objects }))
	];
	for (const { key, objects } of lists) {
		const keyOf = (name: string): string => JSON.stringify([...key, name]);
		const lacking = coming.filter((name) => objects.of(name).length === 0);
		for (const copies of (await memory.get<TagObject[]>(lacking.map(keyOf))).values())
			for (const copy of copies) objects.learn(copy);
		const renamed = objects.findRenames(replacements);
		// A renamed tag takes its id along, so a new tag with the old name must not get it too.
		const copies = going
			.filter((name) => objects.of(name).length > 0)
			.map((name) => [keyOf(name), renamed.has(name) ? null : objects.of(name)] as const);
		await memory.set(new Map(copies));
	}
}

/** Gives the wanted names that some item keeps. */
async function learnObjects(
	{ layout, table, survey }: SurveyedFile,
	{ content, membersIn }: FormatWriter,
	items: EditedItem[],
	wanted: Set<string>
): Promise<Set<string>> {
	const edits = new Map(items.flatMap(({ rows, edit }) => rows.map(({ start }) => [start, edit])));
	const kept = new Set<string>();
	const rows: (Span & { ref: string })[] = [];
	function learn(members: Piece[], column: number, ref: string): void {
		for (const { id = '', text } of members.filter(isTagObject))
			if (wanted.has(id)) survey.objects[column]?.learn({ id, text, ref });
	}

	await eachItemRow(table, layout, ({ ref, tags }, row) => {
		const { cells, start = 0, end = 0 } = row;
		const [names, edit] = [tags.filter((name) => wanted.has(name)), edits.get(start)];
		if (names.length === 0) return;
		for (const name of names) if (!edit || !leaving(edit).includes(name)) kept.add(name);
		rows.push({ start, end, ref: structuredClone(ref) });
		survey.companions.learn(survey.tagCells(row), ref, wanted);
		for (const [at, column] of survey.tagColumns.entries()) {
			const cell = cells[column];
			if (typeof cell === 'string') learn(piecesOf(cell, survey.style.locate(cell)), at, ref);
		}
	});
	if (membersIn) {
		await readPassages(content, rows, (text, { ref }) =>
			membersIn(text).forEach((members, at) => learn(members, at, ref))
		);
	}
	return kept;
}
