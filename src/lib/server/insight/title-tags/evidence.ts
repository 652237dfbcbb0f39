import type { IndexedTag } from '$lib/server/insight/suggestions/name-table';
import type { Examples } from './examples';
import type { Mention } from './phrases';
import type { Postings } from './postings';
import type { Word } from './words';

/** What is known of the item that wants tags. */
export interface Subject {
	words: Word[];
	signs: string[];
	tags: IndexedTag[];
	/** A stored item is no example for itself. */
	itemKey?: number;
}

/** How many of some examples have the tag. */
export interface Share {
	having: number;
	of: number;
}

export type Ground =
	| { kind: 'name'; mention: Mention }
	| { kind: 'word'; word: Word; share: Share }
	| { kind: 'companion'; tag: IndexedTag; share: Share }
	| { kind: 'neighbours'; having: number; nearestKey: number };

/** One reason to think that a tag fits, and the chance that it gives alone. */
export interface Clue {
	tagKey: number;
	chance: number;
	/** A clue without one only strengthens others. */
	ground?: Ground;
}

/** Examples looked at for each word or tag, so that a common one costs no more than another. */
const SAMPLE = 1000;
/** Imagined examples that lack the tag, so that one or two real ones are not taken for a rule. */
const DOUBT = 3;
/** A title's words say much the same as each other, so none counts in full. */
const WORD_WEIGHT = 0.3;
/** The chance that a name in a title is meant as the tag, until the library shows otherwise. */
const NAME_CHANCE = { exact: 0.5, loose: 0.25 };
/** For a name inside a longer one: `learning` in `machine learning`. */
const PART_WEIGHT = 0.5;
/** More of an item's tags say little more, and each costs a sample. */
const MOST_COMPANIONS = 20;
const NEGLIGIBLE = 0.001;
const CANDIDATES = 200;
const NEIGHBOURS = 40;
/** An imagined neighbour with no tags, which outvotes real ones that are hardly alike. */
const BLANK_VOTE = 0.2;

/** Reads what the examples say about one item. */
export class Evidence {
	readonly #stems: Map<string, Word>;
	readonly #samples = new Map<string, number[]>();

	constructor(
		private readonly examples: Examples,
		private readonly subject: Subject
	) {
		this.#stems = new Map(subject.words.map((word) => [word.stem, word]));
	}

	/** A name counts for as much as other titles with its words have had the tag. */
	fromNames(mentions: Mention[]): Clue[] {
		const { terms, tags } = this.examples;
		const best = new Map<number, Clue>();
		for (const mention of mentions) {
			const { tag, words, isExact } = mention;
			const [rarest, ...others] = words
				.map(({ stem }) => stem)
				.sort((one, other) => terms.count(one) - terms.count(other));
			const rows = this.#titlesWith(rarest!).filter((row) =>
				others.every((stem) => terms.has(row, stem))
			);
			const having = rows.filter((row) => tags.has(row, tag.key)).length;
			const established = (tag.usageCount + 1) / (tag.usageCount + 1 + DOUBT);
			const expected = NAME_CHANCE[isExact ? 'exact' : 'loose'] * established;
			const isPart = mentions.some(
				(other) =>
					other.words.length > words.length &&
					other.words.includes(words[0]!) &&
					other.words.includes(words.at(-1)!)
			);
			const chance =
				((isPart ? PART_WEIGHT : 1) * (having + DOUBT * expected)) / (rows.length + DOUBT);
			if (chance > (best.get(tag.key)?.chance ?? 0))
				best.set(tag.key, { tagKey: tag.key, chance, ground: { kind: 'name', mention } });
		}
		return [...best.values()];
	}

	fromWords(): Clue[] {
		return [...this.#stems.keys(), ...this.subject.signs].flatMap((term) => {
			const word = this.#stems.get(term);
			return this.#commonIn(
				this.#titlesWith(term),
				WORD_WEIGHT,
				(share) => word && { kind: 'word', word, share }
			);
		});
	}

	fromCompanions(): Clue[] {
		const tags = this.subject.tags.slice(-MOST_COMPANIONS);
		return tags.flatMap((tag) =>
			this.#commonIn(
				this.#sample(this.examples.tags, tag.key),
				1 / Math.sqrt(tags.length),
				(share) => ({ kind: 'companion', tag, share })
			)
		);
	}

	/** The most alike titles vote for their tags, each by the square of its likeness. */
	fromNeighbours(): Clue[] {
		const neighbours = this.#nearest();
		const allVotes = neighbours.reduce((sum, { vote }) => sum + vote, BLANK_VOTE);
		const clues = new Map<number, Clue & { ground: { kind: 'neighbours' } }>();
		for (const { row, vote } of neighbours) {
			const nearestKey = this.examples.itemKeyOf(row);
			for (const tagKey of this.examples.tags.termsOf(row)) {
				const clue = clues.get(tagKey) ?? {
					tagKey,
					chance: 0,
					ground: { kind: 'neighbours', having: 0, nearestKey }
				};
				clue.chance += vote / allVotes;
				clue.ground.having++;
				clues.set(tagKey, clue);
			}
		}
		return [...clues.values()];
	}

	/** By cosine, in which rare words weigh most. Only titles with a word in common are compared. */
	#nearest(): { row: number; vote: number }[] {
		const { examples } = this;
		const weightOf = (term: string): number =>
			Math.log((examples.size + 1) / (examples.terms.count(term) + 0.5));
		const total = (terms: string[]): number => terms.reduce((sum, term) => sum + weightOf(term), 0);
		// Ties go by the item, since replicas number their rows differently.
		const newestFirst = (one: number, other: number): number =>
			examples.itemKeyOf(other) - examples.itemKeyOf(one);

		const overlaps = new Map<number, number>();
		for (const stem of this.#stems.keys()) {
			const weight = weightOf(stem);
			for (const row of this.#titlesWith(stem))
				overlaps.set(row, (overlaps.get(row) ?? 0) + weight);
		}
		const least = Float64Array.from(overlaps.values()).sort().at(-CANDIDATES) ?? 0;
		const own = new Set([...this.#stems.keys(), ...this.subject.signs]);
		const ownTotal = total([...own]);
		return [...overlaps]
			.filter(([, overlap]) => overlap >= least)
			.sort(([one, ones], [other, others]) => others - ones || newestFirst(one, other))
			.slice(0, CANDIDATES)
			.map(([row]) => {
				const terms = examples.terms.termsOf(row);
				const shared = total(terms.filter((term) => own.has(term)));
				return { row, vote: shared ** 2 / (ownTotal * total(terms)) };
			})
			.sort((one, other) => other.vote - one.vote || newestFirst(one.row, other.row))
			.slice(0, NEIGHBOURS);
	}

	/** The tags that these rows have more often than the library at large does. */
	#commonIn(
		rows: number[],
		weight: number,
		groundOf: (share: Share) => Ground | undefined
	): Clue[] {
		const { tags, size } = this.examples;
		const clues: Clue[] = [];
		for (const [tagKey, having] of tags.tally(rows)) {
			const chance =
				(weight * (having - (rows.length * tags.count(tagKey)) / size)) / (rows.length + DOUBT);
			if (chance > NEGLIGIBLE)
				clues.push({ tagKey, chance, ground: groundOf({ having, of: rows.length }) });
		}
		return clues;
	}

	#titlesWith(term: string): number[] {
		const rows = this.#samples.get(term) ?? this.#sample(this.examples.terms, term);
		this.#samples.set(term, rows);
		return rows;
	}

	#sample<Term>(postings: Postings<Term>, term: Term): number[] {
		return postings
			.rowsWith(term, SAMPLE)
			.filter((row) => this.examples.itemKeyOf(row) !== this.subject.itemKey);
	}
}
