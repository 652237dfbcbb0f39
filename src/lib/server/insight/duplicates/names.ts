import { searchKey } from '$lib/contract/text-keys';
import { typoCost } from '$lib/server/insight/suggestions/typos';
import { inOneSpelling, LINKING_WORDS, singular, stem } from './english';

/** A tag's name, taken apart. Each list is a looser form of the one before. */
export interface Name {
	key: number;
	text: string;
	words: string[];
	singulars: string[];
	spellings: string[];
	stems: string[];
	/** Its `spellings`, run together. */
	spelling: string;
	/** Its numbers, which tell versions and years apart. */
	numbers: string;
	/** The initials that it carried in brackets or at its end, and that `words` leaves out. */
	ownAcronym?: string;
}

/** These symbols tell names apart, as in C, C++, C#, A- and -1, so they are spelt out and not dropped. */
const SPOKEN: [RegExp, string][] = [
	[/\+/g, ' plus '],
	[/(?<=^| )-(?=\d)/g, ' minus '],
	[/(?<=^[a-z]{1,2}-*)-(?=-*$)/g, ' minus '],
	[/(?<=\w)#/g, ' sharp '],
	[/^#(?=\p{L})/u, ''],
	[/&|(?<=\w\w)[ '’-]+n[ '’-]+(?=\w\w)/g, ' and '],
	[/^\.(?=\w)/, 'dot '],
	[/['’]/g, '']
];

const HAS_SYMBOL = /[+#&.'’]|(^| )-|-$|[ -]n[ -]/;
/** Among more names than this, one slip fewer decides nothing. */
const MOST_COMPARED = 4;

export function initialsOf(words: string[]): string[] {
	const initials = (list: string[]): string =>
		list.map((word) => (/^\d/.test(word) ? word : word[0])).join('');
	const meaningful = words.filter((word) => !LINKING_WORDS.has(word));
	return meaningful.length < words.length
		? [initials(words), initials(meaningful)]
		: [initials(words)];
}

/** How many different things these names are. Word forms and single slips make no new one. */
export function countMeanings(names: Name[]): number {
	const meanings = [...new Map(names.map((name) => [name.stems.join(''), name.spelling])).values()];
	if (meanings.length > MOST_COMPARED) return meanings.length;
	// The longer goes first, or it would count as a name that the shorter begins.
	meanings.sort((one, other) => other.length - one.length);
	return meanings.filter((spelling, at) =>
		meanings.slice(0, at).every((earlier) => typoCost(earlier, spelling, 1) > 1)
	).length;
}

/** In brackets, any of the name's letters in order will do: mobile ad hoc network (manet). */
function abbreviates(short: string, words: string[], isBracketed: boolean): boolean {
	if (short[0] !== words[0]?.[0] && !LINKING_WORDS.has(words[0] ?? '')) return false;
	if (!isBracketed)
		return (
			words.length > 1 &&
			initialsOf(words).some((initials) => [initials, `${initials}s`].includes(short))
		);
	const letters = short.replace(/s$/, '');
	let found = 0;
	for (const letter of words.join('')) if (letter === letters[found]) found++;
	return letters.length > 1 && letters[0] === words[0]?.[0] && found === letters.length;
}

export class NameReader {
	readonly #forms = new Map<string, [string, string, string]>();

	read(key: number, text: string): Name {
		const plain = searchKey(text);
		const spoken = HAS_SYMBOL.test(plain)
			? SPOKEN.reduce((name, [symbol, word]) => name.replace(symbol, word), plain)
			: plain;
		const words = spoken.split(/[\s\p{Pd}_.,:;/\\()[\]"“”]+/u).filter(Boolean);
		const last = words.at(-1) ?? '';
		const hasOwn = abbreviates(last, words.slice(0, -1), /\([^\s()]+\)$/.test(text));
		const ownAcronym = hasOwn ? words.pop()?.replace(/(?<=..)s$/, '') : undefined;
		const forms = words.map((word) => this.#formsOf(word));
		const spellings = forms.map((form) => form[1]);
		return {
			key,
			text,
			words,
			singulars: forms.map((form) => form[0]),
			spellings,
			spelling: spellings.join(''),
			stems: forms.map((form) => form[2]),
			numbers: spellings.join(' ').match(/\d+/g)?.join('.') ?? '',
			ownAcronym
		};
	}

	#formsOf(word: string): [string, string, string] {
		const known = this.#forms.get(word);
		if (known) return known;
		const one = singular(word);
		const spelt = inOneSpelling(one);
		this.#forms.set(word, [one, spelt, stem(spelt)]);
		return this.#formsOf(word);
	}
}
