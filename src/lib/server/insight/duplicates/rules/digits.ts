import { quoted } from '$lib/contract/wording';
import { countMeanings, type Name } from '../names';
import { groupBy, pairsWithin, type Rule } from '../rule';

/** Ways to write one thing, each rewritten to one of them. Words are separated by spaces. */
const REWRITES: [RegExp, string][] = [
	// pdf2word, tools4teachers
	[/(?<=[a-z]{2}) ?2 ?(?=[a-z]{3})/g, ' to '],
	[/(?<=[a-z]{2}) ?4 ?(?=[a-z]{3})/g, ' for '],
	// 3d, three-dimensional
	[/(?<=\b\d) dimensional\b/, 'd'],
	// oauth 2.0, python 3.x, bootstrap v4
	[/(?<=[a-z] ?\d+) [0x]$/, ''],
	[/(?<=[a-z]) (?:v|version) ?(?=\d)/, ' '],
	[/ iii\b/, ' 3'],
	[/ ii\b/, ' 2']
];

function rewritten({ spellings }: Name): string {
	const name = REWRITES.reduce((text, [from, to]) => text.replace(from, to), spellings.join(' '));
	// The space between two numbers stays: 3.1 is not 31.
	return name.replace(/(?<!\d) | (?!\d)/g, '');
}

export const numberForms: Rule = function* ({ names }) {
	const groups = yield* groupBy(names, (name) =>
		/\d|to|for|ii/.test(name.spelling) ? [rewritten(name)] : []
	);
	for (const [first, second] of pairsWithin(groups.values())) {
		yield {
			first,
			second,
			score: 0.8,
			reason: 'They differ only in how a number or a digit is written',
			difference: 'spelling',
			explainsDigits: true
		};
	}
};

/** Shorter words are seldom written so, and such names are mostly models and codes: i2c, h2o. */
const SHORTEST_COUNTED = 10;

/** A long word with its middle letters counted, or a phrase's initials with a digit for a word. */
function withDigits({ words, spellings }: Name): string[] {
	const [word = '', ...others] = words;
	if (others.length === 0)
		return word.length < SHORTEST_COUNTED ? [] : [`${word[0]}${word.length - 2}${word.at(-1)}`];
	if (others.length < 2 || /\d/.test(words.join(''))) return [];
	return [spellings.map((part) => (part === 'to' ? '2' : part === 'for' ? '4' : part[0])).join('')];
}

/** i18n, p2p, 2fa. */
export const digitsForLetters: Rule = function* ({ names, spelt }) {
	const longs = yield* groupBy(names, (name) =>
		withDigits(name).filter((short) => /\d/.test(short) && spelt.has(short))
	);
	for (const [short, expansions] of longs) {
		if (countMeanings(expansions) > 1) continue;
		const reason = `${quoted(short)} is short for the other, with digits for letters`;
		for (const first of spelt.get(short) ?? []) {
			for (const second of expansions)
				yield {
					first,
					second,
					reason,
					score: 0.75,
					difference: 'abbreviation',
					explainsDigits: true
				};
		}
	}
};
