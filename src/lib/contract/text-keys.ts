import { isPlain, nameKey } from './names';

// Looser forms of a text than `nameKey`. The store keeps them, so a change here needs a migration
// that empties `sort_key`: see `platform/stored-keys.ts`.

/** A flag's letters, and the joiner between two emoji, choose the picture. The rest show nothing. */
const INVISIBLE =
	/(\u{1F3F4}[\u{E0020}-\u{E007F}]+|(?<=[\p{Extended_Pictographic}\p{Emoji_Modifier}]\uFE0F?)\u200D(?=\p{Extended_Pictographic}))|\p{Default_Ignorable_Code_Point}/gu;

/** Puts something in the place of each character that does not show. */
export function replaceInvisible(
	text: string,
	replacement: (character: string, at: number) => string
): string {
	return text.replace(INVISIBLE, (match, shown, at) => (shown ? match : replacement(match, at)));
}

/** Equal for names that differ only in case and by invisible characters. */
export function visibleKey(text: string): string {
	return nameKey(isPlain(text) ? text : replaceInvisible(text, () => ''));
}

/** Each first character, and those that other keyboards and fonts give for it. */
const TWINS = ["'’‘‛ʼʻ´′׳", '"“”„‟״', '-−', 'كک', 'يیى'];
const TWIN_OF = new Map(
	TWINS.flatMap(([first, ...others]) => others.map((other) => [other, first as string]))
);
const TWIN = new RegExp(`[${[...TWIN_OF.keys()].join('')}]`, 'g');

/** Also ignores width, ligatures and what a keyboard chose. It keeps accents. */
export function spellingKey(text: string): string {
	if (isPlain(text)) return text.toLowerCase();
	const same = (twins: string): string =>
		twins.replace(TWIN, (twin) => TWIN_OF.get(twin) as string);
	// On both sides, because normalising takes some twins apart, and makes others.
	return visibleKey(same(same(text).normalize('NFKC')).replaceAll('\u0640', ''))
		.replace(/\p{Pd}/gu, '-')
		.replace(/[\u0660-\u0669\u06F0-\u06F9]/g, (digit) => `${digit.charCodeAt(0) % 16}`);
}

/** Accents, and the vowels of Arabic and Hebrew. In Thai, kana and Indic scripts a mark makes another word. */
const OPTIONAL_MARK =
	/(?=\p{M})(?!\u3099|\u309A)[\p{sc=Inherited}\p{sc=Arabic}\p{sc=Hebrew}]|\p{Default_Ignorable_Code_Point}/gu;

/** Letters that Unicode does not take apart. */
const PLAIN_LETTERS: Record<string, string> = {
	...{ ø: 'o', ł: 'l', đ: 'd', ð: 'd', ħ: 'h', ŧ: 't', ƀ: 'b', ǥ: 'g', ɨ: 'i', ʉ: 'u', ƶ: 'z' },
	...{ æ: 'ae', œ: 'oe', ς: 'σ', ٱ: 'ا' }
};
const UNPLAIN_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');

/** The loosest form. It finds and suggests; it never identifies. */
export function searchKey(text: string): string {
	if (isPlain(text)) return text.toLowerCase();
	const loose = spellingKey(text)
		.normalize('NFD')
		.replace(OPTIONAL_MARK, '')
		// Upper case has no ß and no ı.
		.toUpperCase()
		.toLowerCase()
		.replace(UNPLAIN_LETTER, (letter) => PLAIN_LETTERS[letter] as string);
	// A search for nothing but a mark must not become a search for everything.
	return nameKey(loose) || nameKey(text);
}

/** Each first letter, and those that dictionaries put after it though Unicode has them elsewhere. */
const FOLLOWERS = 'eəɛ nŋ oɔ гґ дђ еє зѕ иіїйј лљ нњ тћ уў чџ بپ تٹ جچ دڈ رڑ زژ كگ'.split(' ');
/** Private characters, which come after every letter. */
const FIRST_RANK = 0x10fff0;
const PLACE_OF = new Map(
	FOLLOWERS.flatMap(([first, ...others]) =>
		others.map((other, rank) => [other, first + String.fromCodePoint(FIRST_RANK + rank)])
	)
);
const FOLLOWER = new RegExp(`[${[...PLACE_OF.keys()].join('')}]`, 'g');
const KATAKANA_OFFSET = 0x60;
/** A number's length is written as one character, which must come before `a`. */
const LONGEST_NUMBER = 40;

/**
 * Compared byte by byte, these keys give dictionary order: punctuation, numbers by their value, and
 * letters. So every PostgreSQL sorts alike, whatever collations it was built with.
 */
export function sortKey(text: string): string {
	if (isPlain(text)) return inOrder(text.toLowerCase());
	const placed = spellingKey(text)
		.replace(FOLLOWER, (letter) => PLACE_OF.get(letter) as string)
		.replace(/[ァ-ヶ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - KATAKANA_OFFSET));
	// Accents only decide between words that are otherwise equal.
	return `${inOrder(searchKey(placed))}\u0001${nameKey(text)}`;
}

function inOrder(key: string): string {
	return key.replace(/(\d+)|[^ \p{L}\p{M}\p{Co}]/gu, (sign, digits?: string) => {
		if (!digits) return `!${sign}`;
		const number = digits.replace(/^0+\B/, '');
		return String.fromCharCode(48 + Math.min(number.length, LONGEST_NUMBER)) + number;
	});
}
