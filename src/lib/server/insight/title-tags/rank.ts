import type { IndexedTag } from '$lib/server/insight/suggestions/name-table';
import { Evidence, type Clue, type Ground, type Subject } from './evidence';
import { spellingOf } from './phrases';
import type { Learned } from './title-index';

export interface Candidate {
	tag: IndexedTag;
	score: number;
	ground: Ground;
}

/** Of two reasons about as strong, the one that a person can check at a glance is given. */
const CLARITY: Record<Ground['kind'], number> = { name: 5, word: 3, companion: 2, neighbours: 1 };
/** A word such as “do” or “I” may predict a tag, but convinces nobody. */
const FILLER = /^(\p{Ll}{1,2}|\p{Lu})$/u;

function persuasion({ chance, ground }: Clue): number {
	if (!ground) return 0;
	const isAnecdote = 'share' in ground && ground.share.having === 1;
	const isFiller = ground.kind === 'word' && FILLER.test(ground.word.text);
	return chance * (isAnecdote || isFiller ? CLARITY.neighbours / 2 : CLARITY[ground.kind]);
}

/** Best first. A tag fits unless every clue for it is wrong, which is how their chances add up. */
export function rankCandidates(
	{ examples, phrases, tags }: Learned,
	subject: Subject,
	size: number,
	/** Asked last, so a tag that it allows is a candidate. */
	isAllowed: (tag: IndexedTag) => boolean
): Candidate[] {
	const evidence = new Evidence(examples, subject);
	const cases = new Map<number, { doubt: number; best: Clue }>();
	for (const clue of [
		...evidence.fromNames(phrases.mentions(subject.words, tags)),
		...evidence.fromWords(),
		...evidence.fromCompanions(),
		...evidence.fromNeighbours()
	]) {
		const known = cases.get(clue.tagKey) ?? { doubt: 1, best: clue };
		known.doubt *= 1 - clue.chance;
		if (persuasion(clue) > persuasion(known.best)) known.best = clue;
		cases.set(clue.tagKey, known);
	}

	// Another spelling of a tag that the item has, or is offered, would only spread a duplicate.
	const taken = new Set(subject.tags.map(spellingOf));
	const ranked = [...cases].sort(
		([oneKey, one], [otherKey, other]) => one.doubt - other.doubt || oneKey - otherKey
	);
	const candidates: Candidate[] = [];
	for (const [key, { doubt, best }] of ranked) {
		if (candidates.length === size) break;
		const tag = tags.get(key);
		if (!tag || !best.ground || tag.isSystem || taken.has(spellingOf(tag)) || !isAllowed(tag))
			continue;
		taken.add(spellingOf(tag));
		candidates.push({ tag, score: 1 - doubt, ground: best.ground });
	}
	return candidates;
}
