import { KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan, Replacement } from '$lib/server/engine/changes/plan';
import type { LinkWish } from '../log/link-wishes';
import type { Repetition } from './repetition';
import { RedoTags } from './redo-tags';

export interface LoggedLinks {
	wishes: LinkWish[];
	replacements: Replacement[];
	/** Both by item. */
	held: KeyGroups;
	givenLater: KeyGroups;
}

/** Gives, replaces and takes the same tags on the same items, as they are today. */
export async function repeatLinks(
	repetition: Repetition,
	plan: Plan,
	logged: LoggedLinks
): Promise<void> {
	const { wishes, replacements, held, givenLater } = logged;
	const { checkOptions, root } = repetition;
	const keysOf = (isGiven: boolean): number[] => [
		...new Set(wishes.filter((wish) => wish.isGiven === isGiven).map(({ tagKey }) => tagKey))
	];
	const idle = await idleReplacements(repetition, logged);
	const givenKeys = keysOf(true).filter((key) => !idle.has(key));
	const tags = await RedoTags.load(repetition, givenKeys, keysOf(false));
	const unusable = givenKeys.find((key) => tags.of(key).length === 0);
	if (unusable && checkOptions.editsItems && !checkOptions.skips.includes('names'))
		await tags.refuse(unusable);

	const [given, taken, replaced] = [new KeyGroups(), new KeyGroups(), new KeyGroups()];
	for (const { fromKey, toKey, itemKeys } of replacements) {
		const successors = tags.of(toKey);
		for (const key of [fromKey, toKey]) replaced.add(key, itemKeys);
		for (const from of tags.of(fromKey).filter((key) => !successors.includes(key))) {
			const having = itemKeys.filter((key) => held.of(key).has(from));
			for (const to of successors) {
				given.add(to, having);
				taken.add(from, having);
				plan.replace(from, to, having);
			}
		}
	}
	// An item that cannot have what it was to get keeps what it has.
	const missingTag = new Set(
		wishes.flatMap(({ tagKey, isGiven, itemKeys }) =>
			isGiven && tags.of(tagKey).length === 0 ? itemKeys : []
		)
	);
	plan.skip('tag_gone', missingTag);
	const redirected = new KeyGroups();
	for (const { tagKey, isGiven, source, itemKeys } of wishes) {
		// A source still has the name that it sent, whatever has become of that tag since.
		const isByName = isGiven && (source === 'redirect' || root.origin === 'pull');
		if (isByName && !tags.of(tagKey).includes(tagKey)) redirected.add(tagKey, itemKeys);
	}
	for (const { tagKey, isGiven, itemKeys } of wishes) {
		for (const tag of tags.of(tagKey)) {
			for (const key of itemKeys) {
				if (replaced.of(tagKey).has(key) || redirected.of(tagKey).has(key)) continue;
				if (isGiven) given.add(tag, [key]);
				else if (givenLater.of(key).has(tag)) plan.skip('wanted_since', [key]);
				else if (!missingTag.has(key)) taken.add(tag, [key]);
			}
		}
	}
	repeatRedirects(plan, tags, redirected, given);

	for (const [tagKey, items] of given) {
		for (const key of items)
			plan.link(held.of(key).has(tagKey) ? 'confirmed' : 'added', tagKey, [key]);
	}
	for (const [tagKey, items] of taken) {
		for (const key of items) {
			if (given.of(tagKey).has(key)) continue;
			if (held.of(key).has(tagKey)) plan.link('removed', tagKey, [key]);
			else plan.confirmAbsent(tagKey, key);
		}
	}
}

/** Adds to `given` what stands in today for the tags that were asked for, so that it can go back again. */
function repeatRedirects(plan: Plan, tags: RedoTags, askedFor: KeyGroups, given: KeyGroups): void {
	for (const [fromKey, items] of askedFor) {
		for (const toKey of tags.of(fromKey)) {
			for (const key of items) {
				plan.redirect(fromKey, toKey, key);
				if (given.of(toKey).has(key)) plan.redirect(toKey, toKey, key);
			}
		}
	}
	for (const [fromKey, items] of askedFor)
		for (const key of [...tags.retiredOnWay(fromKey), ...tags.of(fromKey)]) given.add(key, items);
}

/** Tags that would be made anew only to replace another, which none of the items has any more. */
async function idleReplacements(
	repetition: Repetition,
	{ wishes, replacements, held }: LoggedLinks
): Promise<Set<number>> {
	const { changes, createsTags } = repetition;
	const idle = new Set<number>();
	if (!createsTags || replacements.length === 0) return idle;
	const replacedKeys = replacements.map(({ fromKey }) => fromKey);
	const old = await RedoTags.load(repetition, [], replacedKeys);
	await changes.loadInactive(replacements.map(({ toKey }) => toKey));
	const onlyAsReplacement = new KeyGroups();
	for (const { toKey, itemKeys } of replacements) {
		if (changes.statusOf(toKey) === 'removed') idle.add(toKey);
		onlyAsReplacement.add(toKey, itemKeys);
	}
	for (const { fromKey, toKey, itemKeys } of replacements) {
		if (old.of(fromKey).some((tag) => itemKeys.some((key) => held.of(key).has(tag))))
			idle.delete(toKey);
	}
	for (const { tagKey, isGiven, itemKeys } of wishes)
		if (isGiven && itemKeys.some((key) => !onlyAsReplacement.of(tagKey).has(key)))
			idle.delete(tagKey);
	return idle;
}
