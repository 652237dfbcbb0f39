import type { Name } from './names';

export interface Candidate {
	first: Name;
	second: Name;
	/** From 0 to 1, by the names alone. */
	score: number;
	reason: string;
}

/** Yields null between steps that find nothing, so that whoever runs it can let other work in. */
export type Rule = (names: Name[]) => Iterable<Candidate | null>;

export function* groupBy<Member>(
	members: Iterable<Member>,
	keysOf: (member: Member) => string[]
): Generator<null, Map<string, Member[]>> {
	const groups = new Map<string, Member[]>();
	for (const member of members) {
		for (const key of keysOf(member)) {
			const group = groups.get(key);
			if (group) group.push(member);
			else if (key) groups.set(key, [member]);
		}
		yield null;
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
