import { quoted } from '$lib/contract/wording';
import { isEveryday } from '../english';
import type { Name } from '../names';
import type { Rule } from '../rule';

const MOST_INITIALS = 4;

/** The name with each run of its words, short of all of them, put as initials. */
function* contractions({ spellings }: Name): Generator<{ words: string[]; run: string[] }> {
	for (let count = 2; count <= MOST_INITIALS && count < spellings.length; count++) {
		for (let at = 0; at + count <= spellings.length; at++) {
			const run = spellings.slice(at, at + count);
			yield { words: spellings.toSpliced(at, count, initials(run)), run };
		}
	}
}

function initials(words: string[]): string {
	return words.map((word) => word[0]).join('');
}

/** Initials for a part of the name, with the rest the same: ml models, machine learning models. */
export const partialInitials: Rule = function* ({ names, spelt }) {
	for (const second of names) {
		if (second.words.length < 3) continue;
		for (const { words, run } of contractions(second)) {
			for (const first of spelt.get(words.join('')) ?? []) {
				const short = initials(run);
				if (first.spellings.join() !== words.join() || isEveryday(short)) continue;
				// Two letters match by chance, unless they are a subject of the vocabulary or begin the name.
				const isPrefix = words[0] === short && !second.spelling.startsWith(short);
				if (short.length === 2 && !spelt.has(run.join('')) && !isPrefix) continue;
				const reason = `${quoted(short)} stands for ${quoted(run.join(' '))}`;
				yield { first, second, reason, score: 0.75, difference: 'abbreviation' };
			}
		}
		yield null;
	}
};
