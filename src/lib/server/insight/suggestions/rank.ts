import { nameKey } from '$lib/contract/names';
import { searchKey } from '$lib/contract/text-keys';
import type { MatchKind } from '$lib/contract/tag';
import type { IndexedTag, NameTable } from './name-table';
import { editsAllowed, lacksMoreLettersThan, letterMask, typoCost } from './typos';

export interface Match {
	tag: IndexedTag;
	kind: MatchKind;
	alias: string | null;
	/** Lower is better. */
	rank: number;
}

export interface Wanted {
	query: string;
	size: number;
	system?: boolean;
	/** The keys of tags to pass over. */
	without?: ReadonlySet<number>;
}

/** The work done so far, in steps. One holds a typed letter against one name, to find a typo. */
export interface Effort {
	steps: number;
}

type Name = IndexedTag['names'][number];
type Ranker = (name: Name) => number;

const RANK = { exact: 0, butForAccents: 1, prefix: 2, word: 3, substring: 4, typo: 5 };
/** With this many true matches, guesses at a typo would only be noise. */
const ENOUGH_MATCHES = 5;
/** How much of the table is searched for the typed text in the time of a step. */
const LETTERS_PER_STEP = 5;

export function rankTags(table: NameTable, wanted: Wanted, effort: Effort = { steps: 0 }): Match[] {
	effort.steps += table.length / LETTERS_PER_STEP;
	const typed = searchKey(wanted.query);
	const literal = literalRanker(typed, nameKey(wanted.query));
	const prefixed = bestMatches(table.startingWith(typed), wanted, literal);
	if (prefixed.length >= wanted.size) return prefixed;
	const matches = bestMatches(table.containing(typed), wanted, literal);
	if (matches.length >= Math.min(wanted.size, ENOUGH_MATCHES)) return matches;
	const corrected = typoRanker(typed, effort);
	return bestMatches(table.lackingAtMost(editsAllowed(typed), typed), wanted, (name) =>
		Math.min(literal(name), corrected(name))
	);
}

function literalRanker(typed: string, identity: string): Ranker {
	const letters = letterMask(typed);
	return ({ text, search, letters: present }) => {
		let at = (letters & ~present) === 0 ? search.indexOf(typed) : -1;
		if (at < 0) return Infinity;
		if (search === typed) return nameKey(text) === identity ? RANK.exact : RANK.butForAccents;
		if (at === 0) return RANK.prefix;
		while (at > 0 && /[\p{L}\p{N}]/u.test(search.charAt(at - 1)))
			at = search.indexOf(typed, at + 1);
		return at > 0 ? RANK.word : RANK.substring;
	};
}

function typoRanker(typed: string, effort: Effort): Ranker {
	const most = editsAllowed(typed);
	const letters = letterMask(typed);
	return (name) => {
		if (most === 0 || lacksMoreLettersThan(most, letters, name.letters)) return Infinity;
		effort.steps += typed.length;
		return RANK.typo + typoCost(typed, name.search, most);
	};
}

function bestMatches(
	candidates: IndexedTag[],
	{ size, system, without }: Wanted,
	rankOf: Ranker
): Match[] {
	const best: Match[] = [];
	for (const tag of candidates) {
		if ((system !== undefined && tag.isSystem !== system) || without?.has(tag.key)) continue;
		let rank = Infinity;
		let matched: Name | undefined;
		for (const name of tag.names) {
			const candidate = rankOf(name);
			if (candidate < rank) [rank, matched] = [candidate, name];
		}
		if (!matched) continue;

		let place = best.length;
		while (place > 0 && comesBefore(tag, rank, best[place - 1]!)) place--;
		if (place >= size) continue;
		const alias = matched === tag.names[0] ? null : matched.text;
		best.splice(place, 0, { tag, rank, alias, kind: kindOf(rank) });
		best.length = Math.min(best.length, size);
	}
	return best;
}

function comesBefore(tag: IndexedTag, rank: number, other: Match): boolean {
	if (rank !== other.rank) return rank < other.rank;
	if (tag.usageCount !== other.tag.usageCount) return tag.usageCount > other.tag.usageCount;
	return tag.names[0]!.search < other.tag.names[0]!.search;
}

function kindOf(rank: number): MatchKind {
	const kinds: MatchKind[] = ['exact', 'prefix', 'prefix', 'word', 'substring'];
	return kinds[rank] ?? 'typo';
}
