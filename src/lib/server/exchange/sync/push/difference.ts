import { nameKey } from '$lib/contract/names';
import type { WaitingChange } from '$lib/contract/source';
import type { Base, Pair } from '../snapshot/base';
import type { Entry } from '../snapshot/entries';
import type { LocalTag } from '../snapshot/local-tags';

/** A tag for the source to get. `former` is how the item last had it there. */
export interface Gift {
	tag: LocalTag;
	former?: Entry;
	/** The same, even if the source has deleted that row since. */
	past?: Entry;
}

/** How an item in Tagwright differs from its base. */
export interface Difference {
	off: Entry[];
	/** Entries whose tag has been renamed, merged or replaced. */
	moves: (Gift & { entry: Entry })[];
	gifts: Gift[];
	/** The last change set that it takes in. */
	seq: number;
	words: Pick<WaitingChange, 'added' | 'removed' | 'renamed'>;
}

/** What the source has changed and no pull has taken in is left as it is, and so is `unmeant`. */
export function differenceOf(base: Base, pair: Pair, unmeant: Set<Entry>): Difference | undefined {
	const { tags, terms, source } = base;
	const { entries, held } = pair;
	const [off, moves]: [Difference['off'], Difference['moves']] = [[], []];
	const [covered, spelled] = [new Set<number | undefined>(), new Map<number, Entry>()];
	const giftOf = (tag: LocalTag): Gift => ({
		tag,
		former: entries.find(({ id, state }) => state === 'gone' && id && terms.isRightFor(id, tag)),
		past: entries.findLast((entry) => entry.state === 'gone' && entry.tag === tag.key)
	});

	for (const entry of entries) {
		const { id, state } = entry;
		const key = state === 'added' ? terms.get(id)?.tag : entry.tag;
		const target = key ? tags.target(key) : undefined;
		if (state === 'gone' && !unmeant.has(entry)) continue;
		covered.add(target?.key);
		if (state || unmeant.has(entry) || base.isRebound(entry, held)) continue;
		if (!target || !held.has(target.key)) off.push(entry);
		else if (terms.isRightFor(id as string, target)) spelled.set(target.key, entry);
		else moves.push({ tag: target, former: giftOf(target).former, entry });
	}
	// An item that has the survivor, in whatever spelling, only loses the old tag.
	for (const move of moves) move.former = spelled.get(move.tag.key) ?? move.former;
	const isUnpulled = ({ text }: LocalTag): boolean =>
		entries.some(
			({ id, state }) => state === 'added' && nameKey(terms.nameOf(id as string)) === nameKey(text)
		);
	const gifts = [...held]
		.filter((key) => !covered.has(key))
		.map((key) => tags.get(key))
		.filter((tag) => tag.status === 'active' && !isUnpulled(tag))
		.map(giftOf)
		.filter(({ tag, past }) => source.carries_system_tags || !tags.isSystem(tag.key) || past?.pull);
	if (off.length + moves.length + gifts.length === 0) return undefined;

	const nameOf = ({ id }: Entry): string => terms.nameOf(id as string);
	const isRename = ({ entry, tag }: Difference['moves'][number]): boolean =>
		entry.tag === tag.key && !spelled.has(tag.key);
	const merges = moves.filter((move) => !isRename(move));
	const arriving = [...merges.filter(({ tag }) => !spelled.has(tag.key)), ...gifts];
	const words = {
		added: [...new Set(arriving.map(({ tag }) => tag.text))],
		removed: [...off, ...merges.map(({ entry }) => entry)].map(nameOf),
		renamed: moves.filter(isRename).map(({ entry, tag }) => ({ from: nameOf(entry), to: tag.text }))
	};
	return { off, moves, gifts, seq: base.seq, words };
}
