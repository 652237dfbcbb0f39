import { searchKey, visibleKey } from '$lib/contract/text-keys';
import { wholeWordPattern } from '$lib/contract/whole-words';

export interface Stretch {
	text: string;
	isMatch: boolean;
}

const graphemes = new Intl.Segmenter();

/** Cuts a text into the stretches that hold one of a search's words, and those between them. */
export function markMatches(text: string, words: string[], areWhole = false): Stretch[] {
	if (words.length === 0) return [{ text, isMatch: false }];
	// A letter's key can be longer or shorter than the letter, so each is keyed by itself.
	const letters = Array.from(graphemes.segment(text), ({ segment }) => ({
		text: segment,
		key: segment.trim() ? visibleKey(segment) && searchKey(segment) : ' '
	}));
	const keyed = letters.map(({ key }) => key).join('');
	const isCovered = new Array<boolean>(keyed.length).fill(false);
	for (const word of words) {
		const whole = areWhole ? new RegExp(wholeWordPattern(word), 'uy') : undefined;
		for (let at = keyed.indexOf(word); at >= 0; at = keyed.indexOf(word, at + 1)) {
			if (whole) whole.lastIndex = at;
			if (!whole || whole.test(keyed)) isCovered.fill(true, at, at + word.length);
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

/** Whether the title alone does not explain why an item was found. */
export function matchesById(
	{ title, ref }: { title: string; ref: string },
	words: string[]
): boolean {
	return words.some((word) => !searchKey(title).includes(word) && searchKey(ref).includes(word));
}
