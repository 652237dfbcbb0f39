import { searchKey, spellingKey } from '$lib/contract/text-keys';
import { isEnglish } from './english';
import type { Name } from './names';
import type { Candidate } from './rule';

type Verdict = Pick<Candidate, 'score' | 'reason'>;

const OTHER_WORDS: Verdict = {
	score: 0.5,
	reason: 'Their accents or marks differ, which can change the meaning'
};
const UNSURE_SCORE = 0.8;

/** Letters of their own in Cyrillic alphabets, and what chooses an emoji's picture. */
const MAKES_ANOTHER_WORD = /[йїўѓќ]|\p{Default_Ignorable_Code_Point}/u;
/** Vietnamese tones, and letters of their own that are only sometimes written the plain way. */
const OFTEN_MATTERS = /[\u1EA0-\u1EF9ơưßıñ]/;
/** Words this short often have a twin without the accent. English has both forms of some, as one word: café. */
const SHORT_WORD = 5;

/** The rules compare names without their accents. This weighs what that hid. */
export class Marks {
	/** For each name that has any, its words that carry marks, by their plain form. */
	readonly #marked = new Map<Name, Map<string, string>>();
	readonly #formsInUse = new Map<string, Set<string>>();

	add(name: Name): void {
		if (!/[^ -~]/.test(name.text)) return;
		const words = spellingKey(name.text).split(/[\s\p{P}]+/u);
		const marked = new Map<string, string>();
		for (const word of [...words, words.join('')]) {
			const plain = searchKey(word);
			if (plain === word) continue;
			marked.set(plain, word);
			this.#formsInUse.set(plain, (this.#formsInUse.get(plain) ?? new Set<string>()).add(word));
		}
		this.#marked.set(name, marked);
	}

	weigh({ first, second, score, reason }: Candidate): Verdict {
		const found = [...this.#doubts(first, second, reason), ...this.#doubts(second, first, reason)];
		return found.reduce((lowest, doubt) => (doubt.score < lowest.score ? doubt : lowest), {
			score,
			reason
		});
	}

	*#doubts(name: Name, other: Name, reason: string): Generator<Verdict> {
		const others = this.#marked.get(other);
		for (const [plain, word] of this.#marked.get(name) ?? []) {
			const theirs = others?.get(plain);
			if (theirs === word) continue;
			if (theirs) yield OTHER_WORDS;
			else if (!other.words.includes(plain) && other.words.join('') !== plain) continue;
			else if (MAKES_ANOTHER_WORD.test(word)) yield OTHER_WORDS;
			else if (this.#isAmbiguous(plain, word)) yield { score: UNSURE_SCORE, reason };
		}
	}

	/** Being sure that ban is both bàn and bán would put the three in one group. */
	#isAmbiguous(plain: string, word: string): boolean {
		const forms = this.#formsInUse.get(plain)?.size ?? 0;
		const isShort = plain.length <= SHORT_WORD && !isEnglish(word);
		return forms > 1 || isShort || OFTEN_MATTERS.test(word);
	}
}
