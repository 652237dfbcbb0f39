import type { TagEdit } from '../../tag-edit';
import { readLiteral, type Member } from '../literal';
import { editFields, type Piece } from './pieces';
import { IDENTIFIER, keyWords, nameSpans, renamedObject } from './tag-object';

/** Objects that differ only in what they say of their link could be as many as the items. */
const MOST_OF_A_NAME = 50;
/** These describe one item's link, even where the file has too few links to show that. */
const OF_THE_LINK = /^(score|weight|confidence|relevance|rank|item id)$/;

/** A tag's object as the file writes it. */
export interface TagObject extends Piece {
	id: string;
	/** The item that it was found on. */
	ref: string;
}

/** The objects of one column's tags, so that a tag which arrives on an item arrives whole. */
export class KnownObjects {
	readonly #byName = new Map<string, TagObject[]>();
	/** For each new name, the old one whose objects it takes over. */
	readonly #renamed = new Map<string, string>();
	readonly #givenUp = new Set<string>();

	learn({ id, text, ref }: TagObject): void {
		const known = this.of(id);
		if (known.length < MOST_OF_A_NAME && known.every((object) => object.text !== text))
			this.#byName.set(id, [...known, structuredClone({ id, text, ref })]);
	}

	of(name: string): TagObject[] {
		return this.#byName.get(name) ?? [];
	}

	/**
	 * A tag is renamed, and keeps its id, where its heir has no object of its own. Gives the old names
	 * of those. Only names that no item keeps may be given, or two names would share an id.
	 */
	findRenames(replacements: TagEdit['replace']): Set<string> {
		const given = this.#givenUp;
		// A name that one tag gives up is free for another, so each rename can lead to one more.
		for (let before = -1; before < given.size;) {
			before = given.size;
			for (const { from, to } of replacements) {
				const hasObject = this.#renamed.has(to) || (this.#byName.has(to) && !given.has(to));
				if (hasObject || given.has(from) || !this.#byName.has(from)) continue;
				this.#renamed.set(to, from);
				given.add(from);
			}
		}
		return given;
	}

	isRename(name: string, replaced: Pick<Piece, 'id'>): boolean {
		return this.#renamed.get(name) === replaced.id;
	}

	/** The objects that stand for this name after the renames. They may still have their old name. */
	candidates(name: string): TagObject[] {
		const old = this.#renamed.get(name);
		return old === undefined && this.#givenUp.has(name) ? [] : this.of(old ?? name);
	}

	/** A tag as a member of a list, if it has an object. `neighbour` is another of the item's tags. */
	write(
		name: string,
		writtenName: string,
		neighbour?: Piece,
		replaced?: Piece
	): string | undefined {
		if (replaced && isUnkeyed(replaced) && this.isRename(name, replaced))
			return renamedObject(replaced, writtenName);
		const like = replaced ?? neighbour;
		const alike = likeliest(this.candidates(name).filter(isUnkeyed), like);
		if (!alike[0]) return undefined;
		const copy = { id: alike[0].id, text: sharedPart(alike, replaced) };
		return copy.id === name ? copy.text : renamedObject(copy, writtenName);
	}
}

function isUnkeyed({ text }: Piece): boolean {
	return text.startsWith('{');
}

const FIELDS = new WeakMap<Piece, Map<string, string>>();

/** Each field's value as it is written, by the words of its key. */
function fieldsOf(object: Piece | undefined): Map<string, string> {
	if (!object || !isUnkeyed(object)) return new Map();
	const { text } = object;
	const read = (field: Member): [string, string] => [
		keyWords(text, field),
		text.slice(field.value.start, field.value.end)
	];
	const fields = FIELDS.get(object) ?? new Map(readLiteral(text).value.members.map(read));
	FIELDS.set(object, fields);
	return fields;
}

/** Where each board or user has a tag of that name, the item's own agrees best with its other tags. */
function likeliest(objects: TagObject[], like: Piece | undefined): TagObject[] {
	const own = [...fieldsOf(like)].filter(([key]) => !OF_THE_LINK.test(key));
	const scores = objects.map(
		(object) => own.filter(([key, value]) => fieldsOf(object).get(key) === value).length
	);
	const best = Math.max(...scores);
	return objects.filter((_, at) => scores[at] === best);
}

/** What differs between a tag's objects is about their links, and comes only from the link that is replaced. */
function sharedPart(objects: TagObject[], replaced: Piece | undefined): string {
	const first = objects[0] as TagObject;
	const [{ text }, names] = [first, nameSpans(first)];
	return editFields(text, readLiteral(text).value, (field, written) => {
		const key = keyWords(text, field);
		const isShared = objects.every((each) => fieldsOf(each).get(key) === fieldsOf(first).get(key));
		const hasName = names.some(({ start }) => field.start <= start && start < field.end);
		if (hasName || (isShared && !OF_THE_LINK.test(key))) return written;
		const mayPass =
			field.value.kind === 'scalar' && (OF_THE_LINK.test(key) || !IDENTIFIER.test(key));
		return mayPass && fieldsOf(replaced).get(key);
	}) as string;
}
