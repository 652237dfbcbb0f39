import { namesIn, parseJson } from '../cells/json-records';
import type { Literal, Member } from '../literal';
import { idsOf, piecesOf, type Piece } from '../cells/pieces';
import { jsonString, type Escaping } from '../cells/json-string';
import type { KnownObjects } from '../cells/known-objects';
import { knownByIds, newObject, renamedObject } from '../cells/tag-object';
import { misread } from '../refusal';
import { keyedTag } from './keyed-tag';
import type { JsonText } from './text';

/** The value of a record's tags field. */
export interface FilledField {
	record: JsonText;
	ref: string;
	value: Literal;
}

/** The list inside a wrapper such as `{"nodes": […]}`, or else the field itself. */
export function unwrapped(field: FilledField): FilledField {
	const list = field.value.members.find(({ key, value }) => key && value.kind === 'array');
	return list ? { ...field, value: list.value } : field;
}

export function isOneTag({ record, value }: FilledField): boolean {
	const isName = (member: Member): boolean =>
		record.keyOf(member) === 'name' && record.slice(member.value).startsWith('"');
	return value.members.some(isName);
}

export function tagPieces(field: FilledField): Piece[] {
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

/** Where a new member goes. */
interface Place {
	kind: Literal['kind'];
	/** The item's own list first. */
	models: FilledField[];
	ref: string;
	replaced?: Piece;
}

/** A tag for a list or an object, shaped like the one that it replaces or like those of the models. */
export function newMember(
	name: string,
	{ kind, models, ref, replaced }: Place,
	{ escaping, objects }: { escaping: Escaping; objects: KnownObjects }
): string {
	const writtenName = jsonString(name, escaping);
	const tags = models
		.filter(({ value }) => value.kind === kind)
		.flatMap((model) => tagPieces(model).flatMap((piece) => (piece.id ? [{ model, piece }] : [])));
	const [first] = tags;
	const like = replaced ?? first?.piece;
	if (kind === 'object' && !like?.text.startsWith('{')) {
		if (!like || !first) throw misread();
		if (replaced && objects.isRename(name, replaced)) return renamedObject(replaced, writtenName);
		const own = objects.candidates(name).find(({ text }) => text.startsWith('"'));
		const from = own?.ref ?? first.model.ref;
		return keyedTag(own ?? like, writtenName, { from, to: ref }, { isSameTag: !!own });
	}
	const neighbour = first?.model.ref === ref ? first.piece : undefined;
	const known = objects.write(name, writtenName, neighbour, replaced);
	if (known) return known;
	if (like?.text.startsWith('{')) return newObject(like, replaced !== undefined, writtenName);
	// A year among words is a name. Lists of nothing but numbers are lists of ids.
	if (!first || !tags.every(({ piece }) => /^\d+$/.test(piece.text))) return writtenName;
	if (!/^"(0|[1-9]\d*)"$/.test(writtenName)) throw knownByIds();
	return writtenName.slice(1, -1);
}
