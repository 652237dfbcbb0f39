import type { TagEdit } from '../../tag-edit';
import { parseJson } from '../cells/json-records';
import type { Literal } from '../literal';
import type { CellStyle } from '../cells/cell-style';
import { editCell } from '../cells/edit-cell';
import { escapesIn, jsonString, type Escaping } from '../cells/json-string';
import type { KnownObjects } from '../cells/known-objects';
import { editPieces, joinPieces, type Piece } from '../cells/pieces';
import { misread } from '../refusal';
import { isOneTag, newMember, tagPieces, unwrapped, type FilledField } from './members';
import type { JsonText } from './text';

type TagsField = Omit<FilledField, 'value'> & Partial<FilledField>;

export interface JsonHabits {
	style: CellStyle;
	escaping: Escaping;
	objects: KnownObjects;
	/** Another record's filled field, for what this one does not show. */
	model?: FilledField;
}

const BLANK = /^(null|""|\[\s*\]|\{\s*\})$/;

export function isBlank(record: JsonText, value: Literal | undefined): boolean {
	return !value || BLANK.test(record.slice(value));
}

/** The new value of a tags field that may be text, a list or an object, or null or missing. */
export function editTagsField(field: TagsField, edit: TagEdit, habits: JsonHabits): string {
	const { record, value } = field;
	const { model, style } = habits;
	if (value && !isBlank(record, value)) {
		return value.kind === 'scalar'
			? editText(record.slice(value), edit, habits)
			: editMembers({ ...field, value }, edit, habits);
	}
	const usual = model?.value.kind ?? (style.separator === 'list' ? 'array' : 'scalar');
	const kind = !value || value.kind === 'scalar' ? usual : value.kind;
	return kind === 'scalar' ? editText('""', edit, habits) : firstTags(field, kind, edit, habits);
}

function editText(
	written: string,
	edit: TagEdit,
	{ style, escaping, objects }: JsonHabits
): string {
	const seen = new Map([...(escaping.seen ?? []), ...escapesIn(written)]);
	return jsonString(editCell(String(parseJson(written)), edit, style, { objects }), {
		...escaping,
		seen
	});
}

function editMembers(field: FilledField, edit: TagEdit, habits: JsonHabits): string {
	const { record, ref, value } = field;
	const list = unwrapped(field);
	const models = [list, ...(habits.model ? [unwrapped(habits.model)] : [])];
	const pieces = editPieces(tagPieces(list), edit, (name, replaced) =>
		newMember(name, { kind: list.value.kind, models, ref, replaced }, habits)
	);
	if (isOneTag(list)) return onlyOne(pieces);
	const inner = joinMembers(pieces, list.value.kind, models, record);
	const [before, after] = [
		record.slice({ start: value.start, end: list.value.start }),
		record.slice({ start: list.value.end, end: value.end })
	];
	return before + inner + after;
}

function firstTags(
	{ record, ref }: TagsField,
	kind: Literal['kind'],
	edit: TagEdit,
	habits: JsonHabits
): string {
	const list = habits.model && unwrapped(habits.model);
	// Whatever else another record's wrapper holds is that record's own.
	if (kind === 'object' && list?.value.kind !== 'object') throw misread();
	const models = list ? [list] : [];
	const pieces = editPieces([], edit, (name) => newMember(name, { kind, models, ref }, habits));
	const isOne = kind === 'object' && list && isOneTag(list);
	return isOne ? onlyOne(pieces) : joinMembers(pieces, kind, models, record);
}

function onlyOne(pieces: Piece[]): string {
	if (pieces.length > 1) throw misread();
	return pieces[0]?.text ?? 'null';
}

function joinMembers(
	pieces: Piece[],
	kind: Literal['kind'],
	models: FilledField[],
	record: JsonText
): string {
	const [open = '', close = ''] = kind === 'array' ? '[]' : '{}';
	const model = models.find(({ value }) => value.kind === kind && value.members.length > 0);
	const frame = pieces.length > 0 ? model?.record.frameOf(model.value) : undefined;
	return joinPieces(pieces, frame ?? { open, gap: record.inlineGap, close });
}
