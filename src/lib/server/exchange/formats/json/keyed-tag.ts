import { tidyName } from '$lib/contract/names';
import { parseJson } from '../cells/json-records';
import type { Literal, Member } from '../literal';
import { joinPieces, piecesOf, type Piece } from '../cells/pieces';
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

	function fields(): string {
		const pieces = piecesOf(model.text, value.members).flatMap((piece, at) => {
			const field = value.members[at] as Member;
			const written = known(field.value, member.keyOf(field));
			const lead = model.text.slice(field.start, field.value.start);
			if (written) return [{ ...piece, text: lead + written }];
			return isSameTag ? [piece] : [];
		});
		return pieces.length > 0 ? joinPieces(pieces, member.frameOf(value)) : '{}';
	}

	const flag = FLAG.exec(member.slice(value))?.[0];
	const written = value.kind === 'object' ? fields() : (flag ?? known(value));
	if (written === undefined) throw knownByIds();
	return writtenName + model.text.slice(key.end, value.start) + written;
}
