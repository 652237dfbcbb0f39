import { isEveryday } from '../english';
import type { Rule } from '../rule';

/** From the name of an action to its verb: parsing, debugging, tokenization, rotation. */
const TO_VERB: [RegExp, string][] = [
	[/(?<=.{4})ing$/, ''],
	[/(?<=.{3}[^e])ing$/, 'e'],
	[/(?<=.{3})(.)\1ing$/, '$1'],
	[/ization$/, 'ize'],
	[/(?<=.{3})ation$/, 'ate']
];

export const actions: Rule = function* ({ names, spelt }) {
	for (const second of names) {
		const [word = '', ...others] = second.spellings;
		if (others.length > 0 || !/(ing|ation)$/.test(word)) continue;
		for (const [ending, replacement] of TO_VERB) {
			const verb = word.replace(ending, replacement);
			// An everyday word is often a thing as well, and not the action: account, accounting.
			if (verb === word || (word.endsWith('ing') && isEveryday(verb))) continue;
			for (const first of spelt.get(verb) ?? []) {
				if (first.words.length > 1 || first.words[0] !== first.singulars[0]) continue;
				const reason = 'One is a verb, and the other is its noun';
				yield { first, second, reason, score: 0.72, difference: 'wording' };
			}
		}
		yield null;
	}
};
