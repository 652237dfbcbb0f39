import { stemmer } from 'stemmer';
import { searchKey } from '$lib/contract/text-keys';

export interface Word {
	/** As it was written. */
	text: string;
	/** What lay between it and the word before. */
	gap: string;
	/** Without case or accents. */
	plain: string;
	/** What its other forms have in common with it. */
	stem: string;
	/** Of the stem. */
	hash: number;
}

type Forms = Omit<Word, 'text' | 'gap'>;

/** Signs at the end count, or `c++` and `c#` would both be `c`. */
const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:[+#]+(?![\p{L}\p{N}]))?/gu;
const SIGN = / ?[\p{P}\p{S}] ?/gu;
const UNSPACED = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]/u;
const HANGUL = /\p{sc=Hang}/u;
/** Korean joins its particles to a word, whatever the word's script. */
const HANGUL_OR_NOT = /\p{sc=Hang}+|\P{sc=Hang}+/gu;
/** Later words say little more, and a very long title must cost no more than another. */
const MOST_WORDS = 40;
const LONGEST_RUN = 200;
const MOST_SIGNS = 10;
const STEM_LETTERS = 6;
const STEM_SYLLABLES = 2;

const segmenter = new Intl.Segmenter('und', { granularity: 'word' });

/** Stemming is slow, and most words recur. */
const known = new Map<string, Forms>();
const MOST_KNOWN = 50_000;
/** V8 keeps a longer word as a slice of its text, which would then stay in memory. */
const LONGEST_KNOWN = 12;

export function wordsOf(text: string, most = MOST_WORDS): Word[] {
	const isAscii = /^[ -~\n]*$/.test(text);
	const whole = isAscii ? text : text.normalize('NFKC');
	const runs: string[] = whole.match(WORD)?.slice(0, most) ?? [];
	const isSpaced = isAscii || !(UNSPACED.test(whole) || HANGUL.test(whole));
	let end = 0;
	return (isSpaced ? runs : runs.flatMap(splitRun).slice(0, most)).map((word) => {
		const gap = whole.slice(end, whole.indexOf(word, end));
		end += gap.length + word.length;
		const { plain, stem, hash } = known.get(word) ?? formsOf(word);
		return { text: word, gap, plain, stem, hash };
	});
}

function formsOf(word: string): Forms {
	const plain = searchKey(word);
	const stem = stemOf(plain);
	const forms = { plain, stem, hash: hashOf(stem) };
	if (known.size === MOST_KNOWN) known.clear();
	if (word.length <= LONGEST_KNOWN) known.set(word, forms);
	return forms;
}

/** FNV-1a, mixed and cut to 28 bits. */
export function hashOf(text: string): number {
	let hash = 0x811c9dc5;
	for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
	return Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 4;
}

/** Punctuation, with its spacing. Titles of one sort tend to be written alike: `Speaker - Talk`. */
export function signsOf(title: string): string[] {
	return [...new Set(title.match(SIGN))].slice(0, MOST_SIGNS);
}

function splitRun(run: string): string[] {
	if (!UNSPACED.test(run)) return run.match(HANGUL_OR_NOT) ?? [];
	return Array.from(segmenter.segment(run.slice(0, LONGEST_RUN)), ({ segment }) => segment);
}

/** Without rules for a language, a word's start stands for it, since most inflect at the end. */
function stemOf(plain: string): string {
	if (/^[a-z]+$/.test(plain)) return stemmer(plain);
	if (/\d/.test(plain)) return plain;
	return [...plain].slice(0, HANGUL.test(plain) ? STEM_SYLLABLES : STEM_LETTERS).join('');
}
