import type { TagEdit } from '../../../tag-edit';
import { namesIn, parseJson } from '../../import/formats/json-records';
import type { Literal, Member } from '../../import/formats/literal';
import type { CellStyle } from '../cells/cell-style';
import { editCell } from '../cells/edit-cell';
import { escapesIn, jsonString, type Escaping } from '../cells/json-string';
import { editPieces, idsOf, joinPieces, piecesOf, type Frame, type Piece } from '../cells/pieces';
import { knownByIds, tagObject } from '../cells/tag-object';
import { misread } from '../refusal';
import { keyedTag } from './json-keyed-tag';
import type { JsonText } from './json-text';

/** The value of a record's tags field. */
export interface TagsField {
	record: JsonText;
	ref: string;
	value: Literal;
}

export interface JsonHabits {
	style: CellStyle;
	escaping: Escaping;
	/** Another record's filled field, for what this one does not show. */
	model?: TagsField;
}

/** The new value of a tags field that may be text, a list or an object, or null or missing. */
export function editTagsField(
	{ record, ref, value }: Omit<TagsField, 'value'> & { value?: Literal },
	edit: TagEdit,
	habits: JsonHabits
): string {
	const { model, style, escaping } = habits;
	const written = value ? record.slice(value) : 'null';
	const isBlank = /^(null|""|\[\s*\]|\{\s*\})$/.test(written);
	const shown =
		isBlank && (!value || value.kind === 'scalar' || value.kind === model?.value.kind)
			? model
			: undefined;
	const own = value && { record, ref, value };
	const shape = shown ?? own;

	if (!shape || shape.value.kind === 'scalar') {
		if (!shape && style.separator === 'list')
			return `[${edit.add.map((name) => jsonString(name, escaping)).join(record.inlineGap)}]`;
		const seen = new Map([...(escaping.seen ?? []), ...escapesIn(written)]);
		return jsonString(editCell(String(parseJson(written) ?? ''), edit, style), {
			...escaping,
			seen
		});
	}
	const list = listIn(shape.value);
	const field = { ...shape, value: list ?? shape.value };
	const pieces = isBlank ? [] : tagPieces(field);
	const models = pieces.some(({ id }) => id)
		? field
		: model && { ...model, value: listIn(model.value) ?? model.value };
	const edited = editPieces(pieces, edit, (name, replaced) =>
		member(jsonString(name, escaping), replaced, field.value, models, ref)
	);
	if (isOneTag(field)) return onlyOne(edited);
	const inner = edited.length > 0 ? joinPieces(edited, frameOf(field, models)) : list ? '[]' : '{}';
	if (!list || list === shape.value) return inner;
	// Whatever else another record's wrapper holds is that record's own.
	if (shape !== own) throw misread();
	const { text } = record;
	return text.slice(shape.value.start, list.start) + inner + text.slice(list.end, shape.value.end);
}

/** The list itself, or the one inside a wrapper such as `{"nodes": […]}`. */
function listIn(value: Literal): Literal | undefined {
	return [value, ...value.members.map((member) => member.value)].find(
		({ kind }) => kind === 'array'
	);
}

function isOneTag({ record, value }: TagsField): boolean {
	const isName = (member: Member): boolean =>
		record.keyOf(member) === 'name' && record.slice(member.value).startsWith('"');
	return value.members.some(isName);
}

function onlyOne(pieces: Piece[]): string {
	if (pieces.length > 1) throw misread();
	return pieces[0]?.text ?? 'null';
}

function tagPieces(field: TagsField): Piece[] {
	const { record, value } = field;
	const read = (literal: Literal): string[] => namesIn([parseJson(record.slice(literal))]);
	if (isOneTag(field)) return [{ id: idsOf(read(value))[0], text: record.slice(value) }];
	const namesOf = (member: Member): string[] => {
		const [key, written] = [record.keyOf(member), record.slice(member.value)];
		if (!member.key || (/^\d+$/.test(key) && /^["{]/.test(written))) return read(member.value);
		return written === 'false' ? [] : [key];
	};
	return piecesOf(
		record.text,
		value.members.map((member) => ({ ...member, names: namesOf(member) }))
	);
}

function frameOf({ record, value }: TagsField, models?: TagsField): Frame {
	if (value.members.length > 0) return record.frameOf(value);
	if (models?.value.kind === value.kind) return models.record.frameOf(models.value);
	const [open = '', close = ''] = value.kind === 'array' ? '[]' : '{}';
	return { open, gap: record.inlineGap, close };
}

function member(
	name: string,
	replaced: Piece | undefined,
	list: Literal,
	models: TagsField | undefined,
	ref: string
): string {
	const isAlike = models?.value.kind === list.kind;
	const model = replaced ?? (isAlike ? tagPieces(models).find(({ id }) => id) : undefined);
	if (model?.text.startsWith('{')) return tagObject(model, replaced !== undefined, name);
	if (list.kind === 'object') {
		if (!model || !models) throw misread();
		return keyedTag(model, name, { from: models.ref, to: ref });
	}
	if (/^\d+$/.test(model?.text ?? '')) {
		if (!/^"(0|[1-9]\d*)"$/.test(name)) throw knownByIds();
		return name.slice(1, -1);
	}
	return name;
}
