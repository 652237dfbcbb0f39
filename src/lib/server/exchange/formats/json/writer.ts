import { keyedRecord } from './reader';
import { parseJson, RecordColumns } from '../cells/json-records';
import { Encoding } from '../bytes/encoding';
import { passagesAt, spliced } from '../bytes/passages';
import { escapesIn, jsonString } from '../cells/json-string';
import type { KnownObjects } from '../cells/known-objects';
import { isTagObject } from '../cells/tag-object';
import { requireEdited, type Piece } from '../cells/pieces';
import { encodedLike, inheritedCells, type FormatWriter, type OpenFile } from '../format-writer';
import { jsonLines, jsonMembers, singleRecord } from './containers';
import { escapingOf, modelOf } from './habits';
import { tagPieces, unwrapped } from './members';
import { editTagsField } from './tags';
import { JsonText } from './text';

const BARE_SCALAR = /^(-?(0|[1-9]\d*)(\.\d+)?|true|false)$/;

export async function jsonWriter({
	upload,
	layout,
	table,
	survey
}: OpenFile): Promise<FormatWriter> {
	const content = { encoding: new Encoding(layout.encoding), chunks: () => upload.chunks() };
	const passages = await passagesAt(content, survey.samples);
	const samples = passages.map((text, at) => ({
		record: new JsonText(text),
		ref: survey.samples[at]?.ref ?? ''
	}));
	const escaping = await escapingOf(content, escapesIn(passages.join('')));
	const models = layout.tags.map((column) => modelOf(samples, column));
	const container = table.listPath
		? jsonMembers(table.listPath, passages[0], survey.samples[0])
		: layout.format === 'jsonl'
			? jsonLines(passages[0])
			: singleRecord;

	function withColumn(record: JsonText, column: string, written: string): string {
		const value = record.fieldOf(column);
		if (value) return record.replace(value, written);
		const path = samples.map((sample) => sample.record.pathOf(column)).find(Boolean);
		return record.withField(path ?? column.split('.'), written);
	}

	/** A number or a flag stays one, unless the column holds text. */
	function scalarFor(column: string, value: string): string {
		const holdsText = samples.some(({ record }) => {
			const field = record.fieldOf(column);
			return field && record.slice(field).startsWith('"');
		});
		if (!value) return 'null';
		return !holdsText && BARE_SCALAR.test(value) ? value : jsonString(value, escaping);
	}

	/** The names that the importer finds in a column. */
	function namesIn(record: JsonText, column: string): string[] {
		const [columns, member] = [new RecordColumns(), record.slice(record.root)];
		const { cells } = columns.row(1, record.root.key ? keyedRecord(member) : parseJson(member));
		return survey.style.split(cells[columns.names.indexOf(column)] ?? '');
	}

	function membersIn(text: string): Piece[][] {
		const record = new JsonText(text);
		return layout.tags.map((column) => {
			const value = record.fieldOf(column);
			return value ? tagPieces(unwrapped({ record, ref: '', value })) : [];
		});
	}
	const hasObjects = passages.some((text) => membersIn(text).flat().some(isTagObject));

	return {
		content,
		membersIn: hasObjects ? membersIn : undefined,
		editTags(text, { item: { ref }, edits, companions = [] }) {
			let record = new JsonText(text);
			for (const [at, column] of layout.tags.entries()) {
				const edit = edits[at];
				if (!edit) continue;
				const field = { record, ref, value: record.fieldOf(column) };
				const habits = {
					style: survey.style,
					escaping,
					model: models[at],
					objects: survey.objects[at] as KnownObjects
				};
				const before = namesIn(record, column);
				record = new JsonText(withColumn(record, column, editTagsField(field, edit, habits)));
				requireEdited(before, edit, namesIn(record, column));
			}
			for (const [column, value] of companions)
				record = new JsonText(withColumn(record, column, scalarFor(column, value)));
			return record.text;
		},
		copy(text, emptied) {
			let record = new JsonText(text);
			for (const column of emptied) {
				if (record.pathOf(column)) record = new JsonText(withColumn(record, column, 'null'));
			}
			return container.copy(record);
		},
		place: container.place,
		excerpt: (text, change, columns) =>
			inheritedCells(layout, change).reduce(
				(record, [column, value]) =>
					withColumn(new JsonText(record), column, jsonString(value, escaping)),
				new JsonText(text).withOnly(columns)
			),
		wholeFile: (splices) => spliced(content, container.mend?.(splices) ?? splices),
		excerptFile: (excerpts) => encodedLike(upload, content, container.enclose(excerpts))
	};
}
