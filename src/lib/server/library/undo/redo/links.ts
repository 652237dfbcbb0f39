import { KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan, Replacement } from '$lib/server/engine/changes/plan';
import type { LinkWish } from '../log/link-wishes';
import type { Repetition } from './repetition';
import { TodaysTags } from './todays-tags';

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
	const { checkOptions } = repetition;
	const tags = new TodaysTags(repetition);
	const keysOf = (isGiven: boolean): number[] => [
		...new Set(wishes.filter((wish) => wish.isGiven === isGiven).map(({ tagKey }) => tagKey))
	];
	const idle = await idleReplacements(repetition, logged);
	const givenKeys = keysOf(true).filter((key) => !idle.has(key));
	await tags.learn(givenKeys, { create: true });
	await tags.learn(keysOf(false), { create: false });
	const unusable = givenKeys.find((key) => !tags.of(key));
	if (unusable && checkOptions.editsItems && !checkOptions.skips.includes('names'))
		await tags.refuse(unusable);

	const [given, taken, replaced] = [new KeyGroups(), new KeyGroups(), new KeyGroups()];
	for (const { fromKey, toKey, itemKeys } of replacements) {
		const [from, to] = [tags.of(fromKey), tags.of(toKey)];
		for (const key of [fromKey, toKey]) replaced.add(key, itemKeys);
		if (!from || !to || from === to) continue;
		const having = itemKeys.filter((key) => held.of(key).has(from));
		given.add(to, having);
		taken.add(from, having);
		plan.replace(from, to, having);
	}
	// An item that cannot have what it was to get keeps what it has.
	const deprived = new Set(
		wishes.flatMap(({ tagKey, isGiven, itemKeys }) => (isGiven && !tags.of(tagKey) ? itemKeys : []))
	);
	plan.skip('tag_gone', deprived);
	for (const { tagKey, isGiven, itemKeys } of wishes) {
		const tag = tags.of(tagKey);
		if (!tag) continue;
		for (const key of itemKeys) {
			if (replaced.of(tagKey).has(key)) continue;
			if (isGiven) given.add(tag, [key]);
			else if (givenLater.of(key).has(tag)) plan.skip('wanted_since', [key]);
			else if (!deprived.has(key)) taken.add(tag, [key]);
		}
	}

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

/** Tags that would be made anew only to replace another, which none of the items has any more. */
async function idleReplacements(
	repetition: Repetition,
	{ wishes, replacements, held }: LoggedLinks
): Promise<Set<number>> {
	const { changes, createsTags } = repetition;
	const idle = new Set<number>();
	if (!createsTags || replacements.length === 0) return idle;
	const old = new TodaysTags(repetition);
	await old.learn(
		replacements.map(({ fromKey }) => fromKey),
		{ create: false }
	);
	await changes.loadInactive(replacements.map(({ toKey }) => toKey));
	const inVain = new KeyGroups();
	for (const { toKey, itemKeys } of replacements) {
		if (changes.statusOf(toKey) === 'removed') idle.add(toKey);
		inVain.add(toKey, itemKeys);
	}
	for (const { fromKey, toKey, itemKeys } of replacements)
		if (itemKeys.some((key) => held.of(key).has(old.of(fromKey) ?? 0))) idle.delete(toKey);
	for (const { tagKey, isGiven, itemKeys } of wishes)
		if (isGiven && itemKeys.some((key) => !inVain.of(tagKey).has(key))) idle.delete(tagKey);
	return idle;
}
