import { counted, listed, quoted } from '$lib/contract/wording';
import type { Evidence } from '$lib/server/insight/implications/evidence';
import { wordsOf, type Word } from '$lib/server/insight/tagger/words';
import { append, groupBy } from '$lib/server/platform/group-by';

export interface TreeName {
	key: number;
	text: string;
	parent: number | null;
}

/** One reason to put a tag under a parent. */
export interface Clue {
	parent: number;
	/** Clues of one sort are taken to be right equally often. */
	sort: string;
	/** Whether that is more often than not, until the library's own tree says otherwise. */
	isLikely: boolean;
	reason(): string;
}

const SIDES = ['starts', 'ends'] as const;
type Side = (typeof SIDES)[number];

/** Finds the clues to a tag's parent. It ignores the tag's own place, so that they can be scored. */
export class ParentClues {
	readonly #words = new Map<number, Word[]>();
	readonly #byName = new Map<string, TreeName>();
	readonly #children: Map<number | null, TreeName[]>;
	/** The placed tags, by each start and each end of their names, and then by parent. */
	readonly #byPart = new Map<string, Map<number, TreeName[]>>();
	readonly #implied: Map<number, readonly Evidence[]>;

	/** Of two tags with the same words, the later is taken for a parent. */
	constructor(tags: TreeName[], evidence: readonly Evidence[]) {
		this.#children = groupBy(tags, ({ parent }) => parent);
		this.#implied = groupBy(evidence, ({ tag }) => tag);
		for (const tag of tags) {
			const words = wordsOf(tag.text.replace(/\d+/g, ' $& '));
			this.#words.set(tag.key, words);
			this.#byName.set(nameOf(words), tag);
			if (!tag.parent) continue;
			for (const shape of SIDES.flatMap((side) => partsOf(words, side).map(shapeOn(side)))) {
				const byParent = this.#byPart.get(shape) ?? new Map<number, TreeName[]>();
				this.#byPart.set(shape, byParent);
				append(byParent, tag.parent, tag);
			}
		}
	}

	of(tag: TreeName): Clue[] {
		return [
			...SIDES.flatMap((side) => this.#fromName(tag, side) ?? []),
			...SIDES.flatMap((side) => this.#fromLookalikes(tag, side) ?? []),
			...this.#fromItems(tag)
		];
	}

	#isParent(key: number, besides: TreeName): boolean {
		return !!this.#children.get(key)?.some((child) => child !== besides);
	}

	/** `spin liquid` for `quantum spin liquid`. */
	#fromName(tag: TreeName, side: Side): Clue | undefined {
		for (const part of partsOf(this.#words.get(tag.key) ?? [], side).slice(1)) {
			const parent = this.#byName.get(nameOf(part));
			if (!parent) continue;
			const isParent = this.#isParent(parent.key, tag);
			const itemsAgree = !!this.#implied
				.get(tag.key)
				?.some(({ implied }) => implied === parent.key);
			return {
				parent: parent.key,
				sort: ['name', side, part.length > 1, isParent, itemsAgree].join(),
				isLikely: isParent || itemsAgree,
				reason: () => `Its name ${side} with ${quoted(parent.text)}`
			};
		}
	}

	/** The parent of `pycon2010` and `pycon2011` for `pycon2012`. */
	#fromLookalikes(tag: TreeName, side: Side): Clue | undefined {
		for (const [at, part] of partsOf(this.#words.get(tag.key) ?? [], side).entries()) {
			const families = [...(this.#byPart.get(shapeOn(side)(part)) ?? [])];
			const sizes = families.map(([parent, { length }]) => length - Number(parent === tag.parent));
			const [most, all] = [Math.max(...sizes), sizes.reduce((sum, size) => sum + size, 0)];
			if (all === 0) continue;
			if (most * 2 <= all) return undefined;
			const [parent, family] = families[sizes.indexOf(most)] as [number, TreeName[]];
			const isSeries = at === 0 && part.some(isNumber);
			const others = (): string[] => family.flatMap((each) => (each === tag ? [] : each.text));
			return {
				parent,
				sort: [
					'lookalike',
					side,
					isSeries,
					part.length > 1,
					Math.min(most, 3),
					most === all
				].join(),
				isLikely: isSeries || (most > 1 && most === all),
				reason: () => `Its name ${side} like ${listed(others(), 2)}`
			};
		}
	}

	#fromItems(tag: TreeName): Clue[] {
		return (this.#implied.get(tag.key) ?? [])
			.filter(({ implied }) => this.#isParent(implied, tag))
			.slice(0, 1)
			.map(({ implied, withTag, withBoth }) => ({
				parent: implied,
				sort: 'items',
				isLikely: true,
				reason: () =>
					`Both are on ${withBoth.toLocaleString('en')} of its ${counted(withTag, 'item')}`
			}));
	}
}

/** The whole name, and then ever shorter parts of it from one side. */
function partsOf(words: Word[], side: Side): Word[][] {
	return words.map((_, at) =>
		side === 'ends' ? words.slice(at) : words.slice(0, words.length - at)
	);
}

function isNumber({ plain }: Word): boolean {
	return /^\d+$/.test(plain);
}

function nameOf(words: Word[]): string {
	return words.map(({ stem }) => stem).join(' ');
}

/** Numbers of one length count as alike. */
function shapeOn(side: Side): (words: Word[]) => string {
	return (words) => `${side} ${nameOf(words).replace(/\d/g, '0')}`;
}
