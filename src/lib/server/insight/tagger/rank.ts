import type { SuggestTagsRequest } from '$lib/contract/queries';
import type { IndexedTag } from '$lib/server/insight/suggestions/name-table';
import { Evidence, type Clue, type Ground, type Subject } from './evidence';
import type { Learned } from './example-index';
import { spellingOf } from './phrases';
import { FIELDS } from './terms';

export type Wanted = Pick<SuggestTagsRequest, 'size' | 'min_score'>;

export interface Candidate {
	tag: IndexedTag;
	score: number;
	ground: Ground;
}

/** What speaks for one tag. Most have only the regression's estimate. */
interface Case {
	key: number;
	doubt: number;
	score: number;
	clues: readonly Clue[];
}

const NO_CLUES: readonly Clue[] = [];

/** Of two reasons about as strong, the one that a person can check at a glance is given. */
const CLARITY: Record<Ground['kind'], number> = { name: 5, word: 2, companion: 2, neighbours: 1 };
/** A word such as “do” or “I” may predict a tag, but convinces nobody. */
const FILLER = /^(\p{Ll}{1,2}|\p{Lu})$/u;
/** Among the many words of a description, some go with a tag by chance. */
const LEAST_FOR_DESCRIPTION = { having: 5, share: 0.5 };
/** With a description the regression has more to go on, so a name or a word adds less. */
const DESCRIBED_WEIGHT = 0.6;
/** Ridge regression hedges. Its odds, to this power and times this factor, are nearer those of being right. */
const CALIBRATION = { power: 1.5, factor: 1.5 };
const RAREST_ODDS = CALIBRATION.factor ** (1 / (1 - CALIBRATION.power));
const SUREST = 0.99;

function isUnconvincing(ground: Ground): boolean {
	if (ground.kind !== 'word') return 'share' in ground && ground.share.having === 1;
	const { having, of } = ground.share;
	if (having === 1 || FILLER.test(ground.word.text)) return true;
	const least = LEAST_FOR_DESCRIPTION;
	return ground.field === 'description' && having < Math.max(least.having, least.share * of);
}

function persuasion({ chance, ground }: Clue): number {
	return chance * (isUnconvincing(ground) ? CLARITY.neighbours / 10 : CLARITY[ground.kind]);
}

/** The factor falls as a tag grows common, so that one which is only as likely as usual keeps its rate. */
function scoreOf(doubt: number, rate: number): number {
	const { power } = CALIBRATION;
	const forRate = (RAREST_ODDS + rate / (1 - rate)) ** (1 - power);
	return Math.min(SUREST, 1 - 1 / (1 + forRate * (1 / doubt - 1) ** power));
}

/** Of a thousand, the first few are usually all that is read, so the rest are sorted only on demand. */
function* bestFirst(cases: Case[], few: number): Generator<Case> {
	const order = (one: Case, other: Case): number =>
		other.score - one.score || one.doubt - other.doubt || one.key - other.key;
	const bar = new Float64Array(cases.map(({ score }) => score)).sort().at(-few) ?? 0;
	yield* cases.filter(({ score }) => score >= bar).sort(order);
	yield* cases.filter(({ score }) => score < bar).sort(order);
}

/** Best first. A tag fits unless the regression and every clue for it are wrong. */
export function rankCandidates(
	{ examples, phrases, tags }: Learned,
	subject: Subject,
	{ size, min_score }: Wanted,
	/** Asked last, so a tag that it allows is a candidate. */
	isAllowed: (tag: IndexedTag) => boolean
): Candidate[] {
	const evidence = new Evidence(examples, subject);
	const cases = new Map<number, Case>();
	const weigh = (key: number, chance: number, clue?: Clue): void => {
		if (chance <= 0) return;
		let known = cases.get(key);
		if (!known) cases.set(key, (known = { key, doubt: 1, score: 0, clues: NO_CLUES }));
		known.doubt *= 1 - Math.min(chance, SUREST);
		if (clue) known.clues = [...known.clues, clue];
	};
	evidence.estimates.forEach(({ estimate }, tagKey) => weigh(tagKey, estimate));
	const clueWeight = subject.description.length > 0 ? DESCRIBED_WEIGHT : 1;
	for (const field of FIELDS)
		for (const clue of evidence.fromNames(field, phrases.mentions(subject[field], tags)))
			weigh(clue.tagKey, clueWeight * clue.unlearned, clue);
	// Where the text names a tag, that word has been counted.
	for (const clue of evidence.fromTitle())
		if (!cases.get(clue.tagKey)?.clues.length)
			weigh(clue.tagKey, clueWeight * clue.unlearned, clue);
	for (const clue of evidence.fromCompanions()) weigh(clue.tagKey, clue.chance, clue);

	// Another spelling of a tag that the item has, or is offered, would only spread a duplicate.
	const taken = new Set(subject.tags.map(spellingOf));
	for (const each of cases.values()) each.score = scoreOf(each.doubt, evidence.rateOf(each.key));
	const candidates: Candidate[] = [];
	for (const { key, score, clues } of bestFirst([...cases.values()], 2 * size)) {
		if (candidates.length === size || score < min_score) break;
		const tag = tags.get(key);
		if (!tag || tag.isSystem || taken.has(spellingOf(tag))) continue;
		const [best] = [...clues, ...evidence.behindEstimate(key)].sort(
			(one, other) => persuasion(other) - persuasion(one)
		);
		if (!best || !isAllowed(tag)) continue;
		taken.add(spellingOf(tag));
		candidates.push({ tag, score, ground: best.ground });
	}
	return candidates;
}
