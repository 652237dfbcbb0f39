import { tidyName } from '$lib/contract/names';
import { headerWords } from '../headers';
import { readLiteral, type Literal } from '../literal';
import { memberValue } from './split-list';
import { Refusal } from '../refusal';
import { endsOf, joinPieces, piecesOf, type Piece } from './pieces';

/** Only the source can give these to a new tag. */
const IDENTIFIER = /\b(id|uuid|guid|gid|slug|handle|url|uri)$/;
/** These describe the tagging and not the tag, so they pass to a tag that takes its place. */
const OF_THE_LINK =
	/^(type|score|weight|confidence|relevance|rank|position|order|vocabulary|taxonomy|scheme|domain)$/;

/**
 * A tag as an object of the model's shape. It has the name alone, because the model's id, slug or
 * colour would be those of another tag.
 */
export function tagObject(model: Piece, isReplaced: boolean, writtenName: string): string {
	const { text, id } = model;

	function named(object: Literal): string | undefined {
		let hasName = false;
		const fields = piecesOf(text, object.members).flatMap((piece, at) => {
			const { key, value } = object.members[at] ?? {};
			if (!key || !value) return [];
			const words = headerWords(memberValue(text.slice(key.start, key.end)));
			const inner = IDENTIFIER.test(words) ? undefined : nameIn(value);
			if (inner === undefined) return isReplaced && OF_THE_LINK.test(words) ? [piece] : [];
			hasName = true;
			return [{ ...piece, text: text.slice(key.start, value.start) + inner }];
		});
		const frame = { ...endsOf(text, object.members, object), gap: ',' };
		return hasName ? joinPieces(fields, frame) : undefined;
	}

	function nameIn(value: Literal): string | undefined {
		if (value.kind === 'object') return named(value);
		const isName = tidyName(memberValue(text.slice(value.start, value.end))) === id;
		return isName ? writtenName : undefined;
	}

	const written = named(readLiteral(text).value);
	if (written === undefined) throw knownByIds();
	return written;
}

export function knownByIds(): Refusal {
	return new Refusal('The file refers to tags by id, and the new tag has no id in it.');
}
