import { isEnglish } from '../english';
import { countMeanings, initialsOf, type Name } from '../names';
import { groupBy, type Rule } from '../rule';

export const ACRONYM_REASON = 'One is the initials of the other';
/** Letters are not equally likely to start a word, so a letter offers about this many choices. */
const LIKELY_LETTERS = 16;

function shortForms({ words }: Name): string[] {
	const short = words.join('');
	if (
		words.length > 2 ||
		(words.length === 2 && !/^\d+$/.test(words[1] ?? '')) ||
		short.length > 10
	)
		return [];
	return /^[a-z]{3,}s$/.test(short) ? [short, short.slice(0, -1)] : [short];
}

function initialsFor({ words, ownAcronym = '' }: Name): string[] {
	const forms = words.length > 1 ? initialsOf(words) : [];
	return [...forms, ownAcronym].filter((form, at, all) => all.indexOf(form) === at);
}

export const acronyms: Rule = function* ({ names }) {
	const longs = yield* groupBy(names, initialsFor);
	const shorts = yield* groupBy(names, (name) =>
		shortForms(name).filter((form) => longs.has(form))
	);
	const takenOfLength = new Map<number, number>();
	for (const { length } of longs.keys())
		takenOfLength.set(length, (takenOfLength.get(length) ?? 0) + 1);

	for (const [initials, expansions] of longs) {
		const firsts = shorts.get(initials);
		if (!firsts || initials.replace(/\d/g, '').length < 2) continue;
		const meanings = countMeanings(expansions);
		// The larger the vocabulary, the likelier it is that some phrase has these initials by chance.
		const chance = Math.min(
			1,
			(takenOfLength.get(initials.length) ?? 0) / LIKELY_LETTERS ** initials.length
		);
		const stated = new Set(
			expansions
				.filter(({ ownAcronym }) => ownAcronym && initials.startsWith(ownAcronym))
				.map(({ stems }) => stems.join(''))
		);
		for (const first of firsts) {
			const isWord = isEnglish(first.words.join('')) && first.text === first.text.toLowerCase();
			for (const second of expansions) {
				const isStated = stated.has(second.stems.join(''));
				const score = isStated ? 0.92 : (0.85 * (1 - chance) * (isWord ? 0.6 : 1)) / meanings;
				yield {
					first,
					second,
					score,
					reason: ACRONYM_REASON,
					difference: 'abbreviation',
					mayBeChance: !isStated
				};
			}
		}
		yield null;
	}
};
