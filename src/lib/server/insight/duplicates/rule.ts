import type { Difference } from '$lib/contract/duplicates';
import type { Name } from './names';

export interface Candidate {
	first: Name;
	second: Name;
	/** From 0 to 1, by the names alone. */
	score: number;
	reason: string;
	difference: Difference;
	/** The one that may be a part or a sort of the other, if they are not the same. */
	narrower?: Name;
	/** The one that may have a meaning of its own, as curl has beside curl.js. */
	ambiguous?: Name;
	/** Unrelated names are often alike in this way, so the items must not speak against it. */
	mayBeChance?: boolean;
	/** The rule has accounted for their digits, which otherwise keep names apart. */
	explainsDigits?: boolean;
}

export interface Vocabulary {
	names: Name[];
	/** The names by their `spelling`, which most rules look up. */
	spelt: Map<string, Name[]>;
}

/** Yields null between steps that find nothing, so that whoever runs it can let other work in. */
export type Rule = (vocabulary: Vocabulary) => Iterable<Candidate | null>;

/** Pausing after every member would cost more than filing it. */
const MEMBERS_IN_A_STEP = 4;

export function* groupBy<Member, Key extends string | number>(
	members: Iterable<Member>,
	keysOf: (member: Member) => Key[]
): Generator<null, Map<Key, Member[]>> {
	const groups = new Map<Key, Member[]>();
	let filed = 0;
	for (const member of members) {
		for (const key of keysOf(member)) {
			const group = groups.get(key);
			if (group) group.push(member);
			else if (key) groups.set(key, [member]);
		}
		if (++filed % MEMBERS_IN_A_STEP === 0) yield null;
	}
	return groups;
}

/** Enough to hold a group together, without the square of its size in pairs. */
const MOST_PARTNERS = 8;

export function* pairsWithin<Member>(groups: Iterable<Member[]>): Generator<[Member, Member]> {
	for (const group of groups) {
		for (let at = 1; at < group.length; at++) {
			for (const earlier of group.slice(0, Math.min(at, MOST_PARTNERS)))
				yield [earlier, group[at] as Member];
		}
	}
}
