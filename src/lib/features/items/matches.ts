import { searchKey, visibleKey } from '$lib/contract/text-keys';
import { wholeWordPattern, wordStartPattern } from '$lib/contract/whole-words';

export interface Stretch {
	text: string;
	isMatch: boolean;
}

/** How much of a word of the text a search's word must be. */
export type Fit = 'part' | 'start' | 'whole';

const PATTERNS = { part: undefined, start: wordStartPattern, whole: wholeWordPattern };
/** In characters. The lead is short, so that the match stays in sight in a narrow column. */
const EXCERPT = { length: 200, lead: 24, unspacedLead: 8 };

const graphemes = new Intl.Segmenter();

/** Cuts a text into the stretches that hold one of a search's words, and those between them. */
export function markMatches(text: string, words: string[], fit: Fit = 'part'): Stretch[] {
	if (words.length === 0) return [{ text, isMatch: false }];
	// A letter's key can be longer or shorter than the letter, so each is keyed by itself.
	const letters = Array.from(graphemes.segment(text), ({ segment }) => ({
		text: segment,
		key: segment.trim() ? visibleKey(segment) && searchKey(segment) : ' '
	}));
	const keyed = letters.map(({ key }) => key).join('');
	const isCovered = new Array<boolean>(keyed.length).fill(false);
	for (const word of words) {
		const pattern = PATTERNS[fit] && new RegExp(PATTERNS[fit](word), 'uy');
		for (let at = keyed.indexOf(word); at >= 0; at = keyed.indexOf(word, at + 1)) {
			if (pattern) pattern.lastIndex = at;
			if (!pattern || pattern.test(keyed)) isCovered.fill(true, at, at + word.length);
		}
	}

	const stretches: Stretch[] = [];
	let start = 0;
	for (const { text, key } of letters) {
		const isMatch = isCovered.slice(start, start + key.length).includes(true);
		start += key.length;
		const last = stretches.at(-1);
		if (last?.isMatch === isMatch) last.text += text;
		else stretches.push({ text, isMatch });
	}
	return stretches;
}

/**
 * A long text's start, or the stretch around its first match, as one line. Words that the title lacks
 * go first, since only they explain why the item was found.
 */
export function excerpt(text: string, words: string[], fit: Fit, title = ''): string {
	const line = text.replace(/\s+/g, ' ');
	const unexplained = words.filter(
		(word) => !markMatches(title, [word], fit === 'whole' ? fit : 'part').some((one) => one.isMatch)
	);
	const at = firstMatch(line, unexplained.length > 0 ? unexplained : words, fit);
	let start = 0;
	if (at > EXCERPT.lead) {
		const afterSpace = line.indexOf(' ', at - EXCERPT.lead) + 1;
		start = afterSpace > 0 && afterSpace <= at ? afterSpace : at - EXCERPT.unspacedLead;
	}
	const end = start + EXCERPT.length;
	const stretch = line.slice(start, end).replace(/\p{Cs}/gu, '');
	return `${start > 0 ? '…' : ''}${stretch}${end < line.length ? '…' : ''}`;
}

/** Marking is slow, so it is kept for the few words of a long text that could match. */
function firstMatch(line: string, words: string[], fit: Fit): number {
	if (words.length === 0) return 0;
	const mostSpaces = Math.max(...words.map((word) => word.split(' ').length - 1));
	const runs = new RegExp(`(?=(\\S+(?: \\S+){0,${mostSpaces}}))\\S+`, 'g');
	for (const { 1: run = '', index } of line.matchAll(runs)) {
		const key = searchKey(run);
		if (!words.some((word) => key.includes(word))) continue;
		const [first, second] = markMatches(run, words, fit);
		if (first?.isMatch) return index;
		if (first && second) return index + first.text.length;
	}
	return 0;
}

/** Whether the title alone does not explain why an item was found. */
export function matchesById(
	{ title, ref }: { title: string; ref: string },
	words: string[]
): boolean {
	return words.some((word) => !searchKey(title).includes(word) && searchKey(ref).includes(word));
}
