import type { ChangeSet } from '$lib/server/engine/changes/change-log';
import { KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { OtherWork } from './other-work';

export interface Present {
	itemsNow: KeyGroups;
	otherWork: OtherWork;
	offLimits: ReadonlySet<number>;
}

/** Plans the reversal of a change set's links, and gives the items that each tag is taken off. */
export function revertLinks(plan: Plan, changes: ChangeSet, present: Present): KeyGroups {
	const { withdrawn, overruled } = withdrawGiven(plan, changes, present);
	restoreTaken(plan, changes, present, overruled);
	return withdrawn;
}

function withdrawGiven(
	plan: Plan,
	{ seq, links }: ChangeSet,
	{ itemsNow, otherWork, offLimits }: Present
): { withdrawn: KeyGroups; overruled: KeyGroups } {
	const withdrawn = new KeyGroups();
	const overruled = new KeyGroups();
	for (const { tagKey, effect, itemKeys } of links) {
		if (effect !== 'added' && effect !== 'confirmed') continue;
		const removed: number[] = [];
		const released: number[] = [];
		for (const item of itemKeys.filter((key) => !offLimits.has(key))) {
			const past = otherWork(tagKey, item);
			if (!itemsNow.of(tagKey).has(item)) {
				// Missing only because an earlier operation was undone, it is no one's decision.
				if (effect === 'added' || past.taken > seq) overruled.add(tagKey, [item]);
			} else if (effect === 'added') {
				(past.given > seq ? released : removed).push(item);
			} else if (past.released > seq && past.given <= past.taken) {
				// The link was left for this operation's sake, and no other wants it.
				removed.push(item);
			}
		}
		plan.link('removed', tagKey, removed);
		plan.link('released', tagKey, released);
		withdrawn.add(tagKey, removed);
		plan.skip('changed_since', overruled.of(tagKey));
	}
	return { withdrawn, overruled };
}

/** An item whose new tag has since been taken off does not get its old one back in its place. */
function restoreTaken(
	plan: Plan,
	changes: ChangeSet,
	{ itemsNow, otherWork, offLimits }: Present,
	overruled: KeyGroups
): void {
	const { seq, links } = changes;
	const replacementOf = replacements(changes);
	for (const { tagKey, itemKeys } of links.filter(({ effect }) => effect === 'removed')) {
		const missing = itemKeys.filter(
			(item) =>
				!offLimits.has(item) &&
				!overruled.of(replacementOf(tagKey)).has(item) &&
				!itemsNow.of(tagKey).has(item)
		);
		const isTakenAgain = (item: number): boolean => otherWork(tagKey, item).taken > seq;
		plan.link(
			'added',
			tagKey,
			missing.filter((item) => !isTakenAgain(item))
		);
		plan.skip('changed_since', missing.filter(isTakenAgain));
	}
}

/** Which given tag stood in for a taken one: its partner in a merge, or the only one given. */
function replacements({ tags, links }: ChangeSet): (takenKey: number) => number {
	const partners = new Map<number, number>();
	for (const { key, before, after } of tags) {
		if (after.status === 'merged' && after.successor_key) partners.set(key, after.successor_key);
		if (before?.status === 'merged' && before.successor_key)
			partners.set(before.successor_key, key);
	}
	const given = new Set(
		links
			.filter(({ effect }) => effect === 'added' || effect === 'confirmed')
			.map(({ tagKey }) => tagKey)
	);
	const [only = 0] = given.size === 1 ? given : [];
	return (takenKey) => partners.get(takenKey) ?? only;
}
