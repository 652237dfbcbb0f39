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
	const characters = [...word];
	const isOpen = (at: number): boolean => !IS_BREAK.test(characters.at(at) as string);
	const start = isOpen(0) ? `(?<![^${BREAKS}])` : '';
	// "c" is not in "c++" or "c#".
	const end = isOpen(-1) ? String.raw`(?![^${BREAKS}]|\+\+|#(?![^${BREAKS}]))` : '';
	return start + word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') + end;
}
