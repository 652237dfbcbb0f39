import { searchKey } from './text-keys';

/**
 * Where a word may end: at punctuation or a symbol, and anywhere in a script that has no spaces. The
 * ranges are spelled out, because PostgreSQL's own classes depend on the database's locale.
 */
const BREAKS = [
	String.raw`\u0001-\u002F\u003A-\u0040\u005B-\u0060\u007B-\u00BF\u00D7\u00F7`,
	String.raw`\u05BE\u060C\u061B\u061F\u06D4\u0964\u0965\u2000-\u2BFF\u2E00-\u2E7F`,
	'\u{1F000}-\u{1FAFF}',
	// Thai, Lao, Tibetan and Burmese; Khmer; Chinese and Japanese.
	String.raw`\u0E00-\u109F\u1780-\u17FF\u3000-\u30FF\u3400-\u9FFF`
].join('');
const IS_BREAK = new RegExp(`[${BREAKS}]`, 'u');
const UNBROKEN = new RegExp(`[^${BREAKS}]+`, 'gu');

/** A text that has a whole word has each of that word's runs among its own. */
export function unbrokenRuns(text: string): string[] {
	return text.match(UNBROKEN) ?? [];
}

/**
 * A regular expression that finds a word of `searchWords` only where it stands whole. PostgreSQL
 * and JavaScript read it alike, so a search and a rule select the same items.
 */
export function wholeWordPattern(word: string): string {
	// "c" is not in "c++" or "c#".
	const end = isOpenAt(word, -1) ? String.raw`(?![^${BREAKS}]|\+\+|#(?![^${BREAKS}]))` : '';
	return wordStartPattern(word) + end;
}

/** As `wholeWordPattern`, but the word may go on. */
export function wordStartPattern(word: string): string {
	const start = isOpenAt(word, 0) ? `(?<![^${BREAKS}])` : '';
	return start + word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function isOpenAt(word: string, at: number): boolean {
	return !IS_BREAK.test([...word].at(at) as string);
}

const [EDGE, SIGNED_END] = ['\u0001', '\u0002'];
const LONGEST_SIMPLE = 500;
const RUN = new RegExp(String.raw`[^${BREAKS}]+(\+\+|#(?![^${BREAKS}]))?`, 'gu');

/** A word of `searchWords` as `markedWords` has it wherever it stands whole. */
export function markWord(word: string): string {
	return word.replace(RUN, (run, sign = '') =>
		sign ? EDGE + run.slice(0, -sign.length) + SIGNED_END + sign : EDGE + run + EDGE
	);
}

/** As `markWord`, wherever it begins a word. */
export function markWordStart(word: string): string {
	const marked = markWord(word);
	return marked.endsWith(EDGE) ? marked.slice(0, -1) : marked;
}

/** One run, as nearly every word is, and short enough for a `tsvector`. */
export function isSimpleWord(word: string): boolean {
	return word !== '' && word.length <= LONGEST_SIMPLE && !IS_BREAK.test(word);
}

/**
 * The distinct words of a long text. A simple word stands whole in it if `simple` lists it, and any other if
 * `others` holds it marked. That does the work of `wholeWordPattern`, which takes seconds on a whole library.
 */
export function splitWords(text: string): { simple: string[]; others: string } {
	const key = textKey(text);
	const others = [...new Set(key.split(' '))].filter((word) => !isSimpleWord(word));
	return {
		// A signed or overlong run equals no simple word, but one may begin it.
		simple: [...new Set(key.match(RUN)?.map((run) => run.slice(0, LONGEST_SIMPLE + 1)))],
		others: others.map(markWord).join(' ')
	};
}

/** A long text in the form of `searchWords`. */
export function textKey(text: string): string {
	return searchKey(text.replace(/[\s\p{Cc}]+/gu, ' ').trim());
}

/** A text that holds the marked form of any word or phrase that stands whole in this one. */
export function markedWords(text: string): string {
	return markWord(textKey(text));
}
