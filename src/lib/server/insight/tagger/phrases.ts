import { setImmediate as breathe } from 'node:timers/promises';
import type { IndexedTag } from '$lib/server/insight/suggestions/name-table';
import { wordsOf, type Word } from './words';

/** A tag's name or alias, found in a text. */
export interface Mention {
	tag: IndexedTag;
	words: Word[];
	/** False where only the stems agree. */
	isExact: boolean;
	isAlias: boolean;
	/** Whether it lies inside a longer name. */
	isPart: boolean;
	/** As the text has it. */
	written: string;
}

const LONGEST_NAME = 6;
const TAGS_AT_ONCE = 500;

/** Joined without spaces, so that `machinelearning` and `machine-learning` are found alike. */
function keysOf(words: Word[]): [exact: string, loose: string] {
	return [words.map(({ plain }) => plain).join(''), words.map(({ stem }) => stem).join('')];
}

/** The same for names that differ only in spacing, case or a plural. Stems would join too many. */
export function spellingOf({ names }: IndexedTag): string {
	const { text } = names[0]!;
	return keysOf(wordsOf(text))[0].replace(/(?<=.{5})s$/, '') || text;
}

/** Finds the names and aliases of tags in a text. */
export class Phrases {
	readonly #tagKeys = new Map<string, number | number[]>();
	/** The index of names replaces a tag's object when its names change. */
	readonly #learned = new WeakSet<IndexedTag>();
	#learnedCount = 0;

	async learn(tags: ReadonlyMap<number, IndexedTag>): Promise<void> {
		for (const tag of tags.values()) {
			if (tag.isSystem || this.#learned.has(tag)) continue;
			this.#learned.add(tag);
			for (const { text } of tag.names)
				for (const phrase of keysOf(wordsOf(text))) {
					const keys = this.#keysUnder(phrase);
					if (!keys.includes(tag.key))
						this.#tagKeys.set(phrase, keys.length === 0 ? tag.key : [...keys, tag.key]);
				}
			if (++this.#learnedCount % TAGS_AT_ONCE === 0) await breathe();
		}
	}

	/** Nothing is unlearned, so each find is checked against the tag's names of today. */
	mentions(text: Word[], tags: ReadonlyMap<number, IndexedTag>): Mention[] {
		const found = new Map<string, Mention>();
		let reached = 0;
		for (let start = 0; start < text.length; start++) {
			for (let end = Math.min(text.length, start + LONGEST_NAME); end > start; end--) {
				const words = text.slice(start, end);
				const [exact, loose] = keysOf(words);
				const isPart = end <= reached;
				for (const key of this.#keysUnder(exact).concat(this.#keysUnder(loose))) {
					const tag = tags.get(key);
					const names = tag?.names.map(({ text }) => keysOf(wordsOf(text))) ?? [];
					const exactly = names.findIndex(([name]) => name === exact);
					const place = exactly >= 0 ? exactly : names.findIndex(([, name]) => name === loose);
					if (!tag || place < 0) continue;
					reached = Math.max(reached, end);
					const written = words
						.map(({ gap, text }, at) => (at > 0 ? gap : '') + text)
						.join('')
						.replace(/\s+/g, ' ');
					const mention = {
						tag,
						words,
						written,
						isExact: exactly >= 0,
						isAlias: place > 0,
						isPart
					};
					found.set(`${key} ${isPart} ${written}`, mention);
				}
			}
		}
		return [...found.values()];
	}

	#keysUnder(phrase: string): number[] {
		const keys = this.#tagKeys.get(phrase) ?? [];
		return typeof keys === 'number' ? [keys] : keys;
	}
}
