import { setImmediate as breathe } from 'node:timers/promises';
import { loadEnglish } from './english';
import { NameReader, type Name } from './names';
import type { Candidate, Rule } from './rule';
import { acronyms } from './rules/acronyms';
import { addedWords } from './rules/added-words';
import { plurals, separators, spellings, wordForms, wordOrder } from './rules/same-words';
import { typos } from './rules/typos';

/** The most exact first: a pair keeps the reason of the first rule that finds it. */
const RULES: Rule[] = [
	separators,
	plurals,
	spellings,
	wordOrder,
	wordForms,
	addedWords,
	acronyms,
	typos
];
const STEPS_BETWEEN_BREATHS = 2_000;

export interface NamePair extends Pick<Candidate, 'score' | 'reason'> {
	/** The lower key first. */
	keys: [number, number];
}

/** Pairs whose names are alike. It works in slices, so that requests are answered meanwhile. */
export async function compareNames(tags: { key: number; text: string }[]): Promise<NamePair[]> {
	loadEnglish();
	let steps = 0;
	const reader = new NameReader();
	const names: Name[] = [];
	for (const { key, text } of tags) {
		names.push(reader.read(key, text));
		if (++steps % STEPS_BETWEEN_BREATHS === 0) await breathe();
	}

	const pairs = new Map<string, NamePair>();
	for (const rule of RULES) {
		for (const candidate of rule(names)) {
			if (++steps % STEPS_BETWEEN_BREATHS === 0) await breathe();
			if (!candidate || !mayBeSame(candidate)) continue;
			const { first, second, score, reason } = candidate;
			const keys: NamePair['keys'] =
				first.key < second.key ? [first.key, second.key] : [second.key, first.key];
			if (!pairs.has(keys.join())) pairs.set(keys.join(), { keys, score, reason });
		}
	}
	return [...pairs.values()];
}

/** Whatever a rule finds, versions stay apart, and so do C, C++ and C#. */
function mayBeSame({ first, second }: Candidate): boolean {
	const marks = ({ words }: Name): string =>
		words
			.join('')
			.match(/plus|sharp|[^\p{L}\p{N}\p{M}]/gu)
			?.join() ?? '';
	const isNegated = ({ words }: Name): boolean =>
		words.some((word) => /^(no|non|not|anti|un)$/.test(word));
	const isSameText = first.words.join('') === second.words.join('');
	return (
		first !== second &&
		first.numbers === second.numbers &&
		marks(first) === marks(second) &&
		(isSameText || isNegated(first) === isNegated(second))
	);
}
