import { SURE_SCORE, type Difference } from '$lib/contract/duplicates';
import { distinction } from '$lib/server/library/tags/distinct';
import type { NamePair } from './compare-names';
import type { Findings } from './finder';

export interface Group extends Pick<NamePair, 'score' | 'narrowerKey'> {
	keys: number[];
	reasons: string[];
	differences: Difference[];
}

export function asGroup({ keys, reason, difference, score, narrowerKey }: NamePair): Group {
	return { keys, reasons: [reason], differences: [difference], score, narrowerKey };
}

/** Sure pairs join into groups. Linking less sure ones could group unrelated tags, so they stay pairs. */
export function groupsOf({ pairs, distinctions }: Findings): Group[] {
	const groupOf = new Map<number, Group>();
	const groups = new Set<Group>();
	const proposed = new Set<string>();
	for (const pair of pairs) {
		const { keys, reason, difference, score } = pair;
		const alone = (key: number): Group => ({ keys: [key], reasons: [], differences: [], score });
		const one = groupOf.get(keys[0]) ?? alone(keys[0]);
		const other = groupOf.get(keys[1]) ?? alone(keys[1]);
		const between = distinction(one.keys[0] ?? 0, other.keys[0] ?? 0);
		const areKeptApart = one.keys.some((key) =>
			other.keys.some((otherKey) => distinctions.has(distinction(key, otherKey)))
		);
		if (one === other || areKeptApart || proposed.has(between)) continue;
		if (score < SURE_SCORE) {
			proposed.add(between);
			groups.add(asGroup(pair));
			continue;
		}
		const [kept, absorbed] = groups.has(one) ? [one, other] : [other, one];
		kept.keys.push(...absorbed.keys);
		Object.assign(kept, {
			score,
			reasons: [...new Set([...kept.reasons, ...absorbed.reasons, reason])],
			differences: [...new Set([...kept.differences, ...absorbed.differences, difference])]
		});
		groups.add(kept).delete(absorbed);
		for (const key of kept.keys) groupOf.set(key, kept);
	}
	return [...groups];
}
