import { setImmediate as breathe } from 'node:timers/promises';
import { loadEnglish } from './english';
import { Marks } from './marks';
import { NameReader, type Name } from './names';
import type { Candidate, Rule } from './rule';
import { acronyms } from './rules/acronyms';
import { actions } from './rules/actions';
import { addedWords } from './rules/added-words';
import { digitsForLetters, numberForms } from './rules/digits';
import { makers } from './rules/makers';
import { partialInitials } from './rules/partial-initials';
import {
	plurals,
	separators,
	shortPlurals,
	spellings,
	wordForms,
	wordOrder
} from './rules/same-words';
import { blends, clippedNames, customaryAbbreviations, cutWords } from './rules/shortened-words';
import { typos } from './rules/typos';

/** The most exact first: a pair keeps the reason of the first rule that finds it. */
const RULES: Rule[] = [
	separators,
	plurals,
	shortPlurals,
	spellings,
	wordOrder,
	actions,
	wordForms,
	numberForms,
	customaryAbbreviations,
	makers,
	addedWords,
	acronyms,
	partialInitials,
	digitsForLetters,
	typos,
	cutWords,
	blends,
	clippedNames
];
const NEGATIONS = new Set(['no', 'non', 'not', 'anti', 'un']);
const STEPS_BETWEEN_BREATHS = 250;

export interface NamePair extends Pick<
	Candidate,
	'score' | 'reason' | 'difference' | 'mayBeChance'
> {
	/** The lower key first. */
	keys: [number, number];
	narrowerKey?: number;
	ambiguousKey?: number;
}

/** Pairs whose names are alike. It works in slices, so that requests are answered meanwhile. */
export async function compareNames(tags: { key: number; text: string }[]): Promise<NamePair[]> {
	loadEnglish();
	let steps = 0;
	const reader = new NameReader();
	const marks = new Marks();
	const names: Name[] = [];
	const spelt = new Map<string, Name[]>();
	for (const { key, text } of tags) {
		const name = reader.read(key, text);
		names.push(name);
		marks.add(name);
		const alike = spelt.get(name.spelling);
		if (alike) alike.push(name);
		else if (name.spelling) spelt.set(name.spelling, [name]);
		if (++steps % STEPS_BETWEEN_BREATHS === 0) await breathe();
	}

	const pairs = new Map<string, NamePair>();
	for (const rule of RULES) {
		for (const candidate of rule({ names, spelt })) {
			if (++steps % STEPS_BETWEEN_BREATHS === 0) await breathe();
			if (!candidate || !mayBeSame(candidate)) continue;
			const { first, second, difference, narrower, ambiguous, mayBeChance } = candidate;
			const keys: NamePair['keys'] =
				first.key < second.key ? [first.key, second.key] : [second.key, first.key];
			const id = `${keys[0]} ${keys[1]}`;
			if (!pairs.has(id))
				pairs.set(id, {
					keys,
					...marks.weigh(candidate),
					difference,
					mayBeChance,
					narrowerKey: narrower?.key,
					ambiguousKey: ambiguous?.key
				});
		}
	}
	return [...pairs.values()];
}

function symbolsOf({ spelling }: Name): string {
	return spelling.match(/plus|minus|sharp|[^\p{L}\p{N}\p{M}]/gu)?.join() ?? '';
}

function isNegated({ words }: Name): boolean {
	return words.some((word) => NEGATIONS.has(word));
}

/** Whatever a rule finds, versions stay apart, and so do C, C++ and C#. */
function mayBeSame({ first, second, explainsDigits }: Candidate): boolean {
	if (first === second || symbolsOf(first) !== symbolsOf(second)) return false;
	const areNumbersAlike = explainsDigits || first.numbers === second.numbers;
	if (areNumbersAlike && isNegated(first) === isNegated(second)) return true;
	// Run in, a spelt-out number or a negation is not seen as one: threejs, nosql.
	const letters = first.words.join('');
	return letters === second.words.join('') && (areNumbersAlike || !/\d/.test(letters));
}
