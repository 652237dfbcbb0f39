import { tidyName } from '$lib/contract/names';
import { parseJson } from '../cells/json-records';
import type { Literal, Member } from '../literal';
import { editFields, type Piece } from '../cells/pieces';
import { knownByIds } from '../cells/tag-object';
import { JsonText } from './text';

/** These say only that the tag is there. */
const FLAG = /^(true|null|1|"")$/;

/**
 * A tag as a key, like the model: `"js": true`, or `"js": {"item_id": "7", "tag": "js"}`. Of
 * another tag's value it keeps only what repeats the tag's name or the item's id.
 */
export function keyedTag(
	model: Piece,
	writtenName: string,
	refs: { from: string; to: string },
	{ isSameTag }: { isSameTag: boolean }
): string {
	const member = new JsonText(model.text);
	const { key, value } = member.root;
	if (!key || tidyName(member.keyOf(member.root)) !== model.id) throw knownByIds();

	function known(literal: Literal, field = ''): string | undefined {
		if (literal.kind !== 'scalar') return undefined;
		const written = member.slice(literal);
		const text = String(parseJson(written));
		if (tidyName(text) === model.id) return writtenName;
		if (text !== refs.from || /^(tag.?)?id$/i.test(field) || !field) return undefined;
		return written.startsWith('"') || !/^[1-9]\d*$/.test(refs.to)
			? JSON.stringify(refs.to)
			: refs.to;
	}

	const fieldValue = (field: Member, written: string): string | false =>
		known(field.value, member.keyOf(field)) ?? (isSameTag && written);
	const flag = FLAG.exec(member.slice(value))?.[0];
	const written =
		value.kind === 'object'
			? (editFields(model.text, value, fieldValue) ?? '{}')
			: (flag ?? known(value));
	if (written === undefined) throw knownByIds();
	return writtenName + model.text.slice(key.end, value.start) + written;
}
