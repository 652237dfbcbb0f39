import { tidyName } from '$lib/contract/names';
import { headerWords } from '../headers';
import { readLiteral, type Literal, type Member } from '../literal';
import { Refusal } from '../refusal';
import type { Span } from '../table';
import { isNameField } from './json-records';
import { editFields, type Piece } from './pieces';
import { memberValue } from './split-list';

// A tag that is written as an object, such as {"id": "l3", "name": "Idea", "color": "green"}.

/** Only the source can give these to a new tag. */
export const IDENTIFIER = /\b(id|uuid|guid|gid|slug|handle|url|uri)$/;

export function isTagObject({ id, text }: Piece): boolean {
	return id !== undefined && text.endsWith('}') && text.includes(':');
}

/** The words of a field's key, such as "board id" for `boardId`. */
export function keyWords(text: string, { key }: Member): string {
	return key ? headerWords(memberValue(text.slice(key.start, key.end))) : '';
}

/** The same tag under another name. */
export function renamedObject(object: Piece, writtenName: string): string {
	return nameSpans(object).reduceRight(
		(text, { start, end }) => text.slice(0, start) + writtenName + text.slice(end),
		object.text
	);
}

/**
 * A tag that the source does not have yet, in the model's shape. It has only its name, or else all
 * but the identifiers of the tag that it replaces.
 */
export function newObject(model: Piece, isReplaced: boolean, writtenName: string): string {
	const { text } = model;
	const names = new Set(nameSpans(model).map(({ start }) => start));

	function named(object: Literal): string | undefined {
		let hasName = false;
		const fields = editFields(text, object, (field, written) => {
			const { value } = field;
			const inner = names.has(value.start) ? writtenName : value.kind === 'object' && named(value);
			hasName ||= !!inner;
			return inner || (isReplaced && !IDENTIFIER.test(keyWords(text, field)) && written);
		});
		return hasName ? fields : undefined;
	}

	return named(readLiteral(text).value) as string;
}

/** Where an object writes its tag's name. A colour or a slug that happens to equal it is no name. */
export function nameSpans({ id, text }: Piece): Span[] {
	const isName = ({ start, end }: Span): boolean =>
		tidyName(memberValue(text.slice(start, end))) === id;
	const holders = (object: Literal): Member[] =>
		object.members.flatMap((field) => {
			if (IDENTIFIER.test(keyWords(text, field))) return [];
			if (field.value.kind === 'object') return holders(field.value);
			return isName(field.value) ? [field] : [];
		});
	const { key, value } = readLiteral(text);
	const fields = holders(value);
	const named = fields.filter((field) => isNameField(keyWords(text, field)));
	const spans: Span[] = named.map((field) => field.value);
	if (key && isName(key)) spans.unshift(key);
	if (spans.length > 0) return spans;
	if (fields[0]) return [fields[0].value];
	throw knownByIds();
}

export function knownByIds(): Refusal {
	return new Refusal('The file refers to tags by id, and the new tag has no id in it.');
}
