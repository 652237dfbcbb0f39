import { nameKey } from '$lib/contract/names';
import type { Scope } from '$lib/server/platform/database';
import { append } from '$lib/server/platform/group-by';
import { holdersOf, type Rewrite, type Subject } from './subjects';

const JOINERS = String.raw`\s_\-\u2010\u2011\uFF3F\uFF0D`;
export const BETWEEN_WORDS = new RegExp(`(?<=[^${JOINERS}])[${JOINERS}]+(?=[^${JOINERS}])`, 'g');

/** One way to separate a name's words. */
interface Spelling {
	separators: string[];
	/** Items that have it in the library. */
	uses: number;
	/** 2 if an active tag has it, 1 if a retired one does, and 0 if it is only arriving. */
	standing: number;
	arrivals: number;
}

export interface SpellingScope extends Scope {
	/** By a name's words, the separators that a preview's earlier batches chose. A run finds them in its tags. */
	chosenSpellings?: Map<string, string[] | undefined>;
}

/** The name with spaces throughout, with hyphens, and with underscores. */
export function uniformSpellings(name: string): string[] {
	const words = name.split(BETWEEN_WORDS);
	return [' ', '-', '_'].map((separator) => words.join(separator));
}

/**
 * Gives names that differ only in their separators those of the most used. It weighs the subjects,
 * and the tags that hold a uniform spelling of one, so it never reads the whole vocabulary.
 */
export async function mostUsedSpeller(scope: SpellingScope, subjects: Subject[]): Promise<Rewrite> {
	const groups = new Map<string, Subject[]>();
	for (const subject of subjects) {
		if (subject.text.search(BETWEEN_WORDS) < 0) continue;
		const words = wordsKey(subject.text);
		append(groups, words, subject);
	}
	const holders = await holdersOf(
		scope,
		[...groups].flatMap(([words, group]) => [
			...uniformSpellings(words),
			...group.map(({ text }) => text)
		])
	);

	const tallies = new Map<string, Map<string, Spelling>>();
	const counted = new Set<string>();
	const spellingOf = (words: string, name: string): Spelling => {
		const separators = name.match(BETWEEN_WORDS) ?? [];
		const tally = tallies.get(words) ?? new Map<string, Spelling>();
		const spelling = tally.get(separators.join()) ?? {
			separators,
			uses: 0,
			standing: 0,
			arrivals: 0
		};
		tallies.set(words, tally.set(separators.join(), spelling));
		return spelling;
	};
	const countTag = (
		words: string,
		name: string,
		key: number,
		uses: number,
		standing: number
	): void => {
		// A tag counts once, however many of the spellings are its aliases.
		if (counted.has(`${key} ${words}`)) return;
		counted.add(`${key} ${words}`);
		const spelling = spellingOf(words, name);
		spelling.uses += uses;
		spelling.standing = Math.max(spelling.standing, standing);
	};
	for (const [words, group] of groups)
		for (const { text, uses, key } of group)
			if (key === undefined) spellingOf(words, text).arrivals += uses;
			else countTag(words, text, key, uses, 2);
	for (const [name, { key, text, uses, isActive }] of holders) {
		const words = wordsKey(name);
		countTag(words, wordsKey(text) === words ? text : name, key, uses, isActive ? 2 : 1);
	}

	const winners = scope.chosenSpellings ?? new Map<string, string[] | undefined>();
	for (const [words, tally] of tallies)
		if (!winners.has(words)) winners.set(words, [...tally.values()].sort(byUse)[0]?.separators);
	return (name) => {
		const separators = winners.get(wordsKey(name));
		let at = 0;
		return separators ? name.replace(BETWEEN_WORDS, (own) => separators[at++] ?? own) : name;
	};
}

function wordsKey(name: string): string {
	return nameKey(name).replace(BETWEEN_WORDS, ' ');
}

/** A tie goes to the space, and then to the hyphen. */
function byUse(one: Spelling, other: Spelling): number {
	return (
		other.uses - one.uses ||
		other.standing - one.standing ||
		other.arrivals - one.arrivals ||
		(one.separators.join('') < other.separators.join('') ? -1 : 1)
	);
}
