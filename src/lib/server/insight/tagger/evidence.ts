import type { IndexedTag } from '$lib/server/insight/suggestions/name-table';
import type { Examples } from './examples';
import { Matches, MOST_COUNTED } from './matches';
import type { Mention } from './phrases';
import { reused } from './reused';
import { fitRidge, type Sampled } from './ridge';
import { FIELDS, hashesIn, termsOf, type Field, type Wording } from './terms';
import type { Word } from './words';

/** What is known of the item that wants tags. */
export interface Subject extends Wording {
	tags: IndexedTag[];
	/** A stored item is no example for itself. */
	itemKey?: number;
}

/** How many of some examples have the tag. */
export interface Share {
	having: number;
	of: number;
	/** Whether older items were left uncounted. */
	isOfNewest: boolean;
}

export type Ground =
	| { kind: 'name'; field: Field; mention: Mention }
	| { kind: 'word'; field: Field; word: Word; share: Share }
	| { kind: 'companion'; tag: IndexedTag; share: Share }
	| { kind: 'neighbours'; having: number; nearestTitle: string };

/** A reason to think that a tag fits, and the chance that it gives alone. */
export interface Clue {
	tagKey: number;
	chance: number;
	ground: Ground;
}

/** The regression sees about so many examples, or fewer where they would have too many terms. */
const SAMPLE = { examples: 1000, terms: 200_000 };
/** The rest of the sample is drawn from the whole library, since the nearest alone cannot show what sets them apart. */
const NEAREST_SHARE = 0.3;
/** Imagined examples that lack the tag, so that one or two real ones are not taken for a rule. */
const DOUBT = 3;
/** The chance that a name in a text is meant as the tag, until the library shows otherwise. */
const NAME_CHANCE = { title: 0.5, description: 0.2 };
/** For a name's other form, and for one inside a longer name: `learning` in `machine learning`. */
const LOOSE_WEIGHT = 0.5;
/** With so many examples of a name or a word, the regression has learned half of what it says. */
const HALF_LEARNED = 20;
/** A word in more titles is left to the regression. */
const MOST_TITLES = 100;
/** More of an item's tags say little more. */
const MOST_COMPANIONS = 20;
const NEIGHBOURS = 40;
/** An imagined neighbour with no tags, which outvotes real ones that are hardly alike. */
const BLANK_VOTE = 0.2;
/** A word is given as a reason only if one of so many nearest examples with the tag has it too. */
const WITNESSES = 5;
const marksRoom = reused(Uint8Array);

/** Reads what the examples say about one item. */
export class Evidence {
	/** By tag, the regression's estimate that it fits, and about how many examples have it. */
	readonly estimates = new Map<number, { estimate: number; uses: number }>();
	readonly #ownPlace: number;
	/** How many examples there are, without the item itself. */
	readonly #others: number;
	readonly #matches: Matches;
	/** Nearest first. Each votes by the square of its likeness. */
	readonly #neighbours: { place: number; vote: number }[];

	constructor(
		private readonly examples: Examples,
		private readonly subject: Subject
	) {
		const terms = termsOf(subject);
		const { itemKey } = subject;
		this.#ownPlace = itemKey === undefined ? -1 : examples.keys.values.indexOf(itemKey);
		this.#others = examples.count - (this.#ownPlace < 0 ? 0 : 1);
		this.#matches = new Matches(examples, terms.words, this.#ownPlace);
		const { nearest, sample } = this.#draw();
		const { weights, likeness } = fitRidge(examples, sample, terms);
		this.#estimate(sample, weights);
		this.#neighbours = nearest
			.map((place, at) => ({ place, vote: likeness[at]! ** 2 }))
			.sort((one, other) => other.vote - one.vote);
	}

	#estimate(sample: Sampled[], weights: Float64Array): void {
		const { values: tagKeys, starts } = this.examples.tags;
		sample.forEach(({ place, standsFor }, row) => {
			for (let at = starts[place]!; at < starts[place + 1]!; at++) {
				let tag = this.estimates.get(tagKeys[at]!);
				if (!tag) this.estimates.set(tagKeys[at]!, (tag = { estimate: 0, uses: 0 }));
				tag.estimate += weights[row]!;
				tag.uses += standsFor;
			}
		});
		// The regression shrinks towards nought. With few examples much weight is missing, which the rate takes.
		const missing = weights.reduce((rest, weight) => rest - weight, 1);
		for (const tag of this.estimates.values()) tag.estimate += missing * this.#rate(tag.uses);
	}

	/** How common a tag is. */
	rateOf(tagKey: number): number {
		return this.#rate(this.estimates.get(tagKey)?.uses ?? 1);
	}

	/** A tag is known only because it was used once, so that use does not count. */
	#rate(uses: number): number {
		return Math.min(uses - 1, this.#others) / (this.#others + 1);
	}

	#draw(): { nearest: number[]; sample: Sampled[] } {
		const { count, termCount } = this.examples;
		const termsEach = (termCount + 1) / count;
		const size = Math.min(SAMPLE.examples, SAMPLE.terms / termsEach);
		const nearest = this.#matches.nearest(Math.ceil(size * NEAREST_SHARE));
		const taken = new Set(nearest).add(this.#ownPlace);
		const sample = nearest.map((place) => ({ place, standsFor: 1 }));
		const standsFor = Math.max(1, count / (size * (1 - NEAREST_SHARE)));
		for (const place of this.examples.draw(standsFor))
			if (!taken.has(place)) sample.push({ place, standsFor });
		return { nearest, sample };
	}

	/**
	 * A name counts for as much as other texts with its words have had the tag. `unlearned` is the part of
	 * that which the regression lacks, for want of examples.
	 */
	fromNames(field: Field, mentions: Mention[]): (Clue & { unlearned: number })[] {
		const best = new Map<number, Clue & { unlearned: number }>();
		for (const mention of mentions) {
			const { tag, words, isExact, isPart } = mention;
			const places = this.#matches.having(words, field);
			const [having, of] = [this.#countWith(tag.key, places), places.length];
			const established = (tag.usageCount + 1) / (tag.usageCount + 1 + DOUBT);
			const expected = NAME_CHANCE[field] * (isExact ? 1 : LOOSE_WEIGHT) * established;
			const chance = ((isPart ? LOOSE_WEIGHT : 1) * (having + DOUBT * expected)) / (of + DOUBT);
			if (chance <= (best.get(tag.key)?.chance ?? 0)) continue;
			const unlearned = (chance * HALF_LEARNED) / (having + HALF_LEARNED);
			best.set(tag.key, {
				tagKey: tag.key,
				chance,
				unlearned,
				ground: { kind: 'name', field, mention }
			});
		}
		return [...best.values()];
	}

	/**
	 * For each tag, the word that most goes with it. The regression underrates a few titles that agree.
	 * The chance counts squared, since the best of several words is often a weak one that was lucky.
	 */
	fromTitle(): (Clue & { unlearned: number })[] {
		const best = new Map<number, Clue & { unlearned: number }>();
		for (const word of this.subject.title) {
			const places = this.#matches.having([word], 'title');
			if (places.length > MOST_TITLES) continue;
			for (const [tagKey, share] of this.#sharesIn(places, this.#matches.isCut(word))) {
				const chance = this.#lift(tagKey, share);
				if (share.having === 1 || chance <= (best.get(tagKey)?.chance ?? 0)) continue;
				const ground: Ground = { kind: 'word', field: 'title', word, share };
				const ofPossible = chance / (1 - this.rateOf(tagKey));
				const unlearned = (ofPossible ** 2 * HALF_LEARNED) / (share.having + HALF_LEARNED);
				best.set(tagKey, { tagKey, chance, unlearned, ground });
			}
		}
		return [...best.values()];
	}

	fromCompanions(): Clue[] {
		const held = this.subject.tags.slice(-MOST_COMPANIONS);
		return held.flatMap((tag) => {
			const places = this.examples.tags.placesOf(tag.key).filter((at) => at !== this.#ownPlace);
			const isCut = places.length > MOST_COUNTED || this.examples.isFull;
			return this.#sharesIn(places.slice(0, MOST_COUNTED), isCut).flatMap(
				([tagKey, share]): Clue | [] => {
					const chance = this.#lift(tagKey, share) / Math.sqrt(held.length);
					return chance > 0 ? { tagKey, chance, ground: { kind: 'companion', tag, share } } : [];
				}
			);
		});
	}

	/** What a person can check of the regression's estimate: the alike items with the tag, and their words. */
	behindEstimate(tagKey: number): Clue[] {
		const { titles, words, tags } = this.examples;
		const hasTag = ({ place }: { place: number }): boolean => tags.has(place, tagKey);
		const witnesses: { place: number }[] = [];
		for (const neighbour of this.#neighbours)
			if (hasTag(neighbour) && witnesses.push(neighbour) === WITNESSES) break;
		if (witnesses.length === 0) return [];
		const countWith = this.#counterOf(tagKey);
		const clues = FIELDS.flatMap((field) => {
			const unused = new Set(witnesses.flatMap(({ place }) => hashesIn(words.row(place), field)));
			return this.subject[field]
				.filter(({ hash }) => unused.delete(hash))
				.flatMap((word): Clue | [] => {
					const places = this.#matches.having([word], field);
					const share = {
						having: countWith(places),
						of: places.length,
						isOfNewest: this.#matches.isCut(word)
					};
					const chance = this.#lift(tagKey, share);
					return chance > 0 ? { tagKey, chance, ground: { kind: 'word', field, word, share } } : [];
				});
		});
		const nearest = this.#neighbours.slice(0, NEIGHBOURS);
		const voters = nearest.filter(hasTag);
		const votes = (some: typeof nearest): number => some.reduce((sum, { vote }) => sum + vote, 0);
		const nearestTitle = titles[witnesses[0]!.place]!;
		return clues.concat({
			tagKey,
			chance: votes(voters) / (votes(nearest) + BLANK_VOTE),
			ground: { kind: 'neighbours', having: Math.max(1, voters.length), nearestTitle }
		});
	}

	#sharesIn(places: Int32Array | number[], isOfNewest: boolean): [tagKey: number, Share][] {
		const { values, starts } = this.examples.tags;
		const counts = new Map<number, number>();
		for (const place of places)
			for (let at = starts[place]!; at < starts[place + 1]!; at++)
				counts.set(values[at]!, (counts.get(values[at]!) ?? 0) + 1);
		return [...counts].map(([key, having]) => [key, { having, of: places.length, isOfNewest }]);
	}

	#countWith(tagKey: number, places: Int32Array): number {
		let having = 0;
		for (let at = 0; at < places.length; at++)
			if (this.examples.tags.has(places[at]!, tagKey)) having++;
		return having;
	}

	/** As `#countWith`, but it looks at each example once. A description's words share thousands. */
	#counterOf(tagKey: number): (places: Int32Array) => number {
		const { tags, count } = this.examples;
		// 0 until it is known, then 1 more than the number to count.
		const marks = marksRoom(count);
		return (places) => {
			let having = 0;
			for (let at = 0; at < places.length; at++)
				having += (marks[places[at]!] ||= tags.has(places[at]!, tagKey) ? 2 : 1) - 1;
			return having;
		};
	}

	/** By how much more often these examples have the tag than the library at large does. */
	#lift(tagKey: number, { having, of }: Share): number {
		const usual = (this.estimates.get(tagKey)?.uses ?? 0) / this.#others;
		return (having - of * usual) / (of + DOUBT);
	}
}
