import { KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan, Replacement } from '$lib/server/engine/changes/plan';
import type { LinkIntent } from '../log/link-intents';
import type { RedoContext } from './context';
import { RedoTags } from './redo-tags';

/** By item, the tags that other standing operations gave it, before the redone one and after it. */
export type Given = Record<'givenEarlier' | 'givenLater', KeyGroups>;

export interface LoggedLinks extends Given {
	intents: LinkIntent[];
	replacements: Replacement[];
	/** By item. */
	held: KeyGroups;
}

/** Gives, replaces and takes the same tags on the same items, as they are today. */
export async function redoLinks(redo: RedoContext, plan: Plan, logged: LoggedLinks): Promise<void> {
	const { intents, replacements, held, givenEarlier, givenLater } = logged;
	const { changes, checkOptions, root } = redo;
	const keysOf = (isGiven: boolean): number[] => [
		...new Set(intents.filter((intent) => intent.isGiven === isGiven).map(({ tagKey }) => tagKey))
	];
	const unneeded = await unneededReplacements(redo, logged);
	const givenKeys = keysOf(true).filter((key) => !unneeded.has(key));
	const tags = await RedoTags.load(redo, givenKeys, keysOf(false));
	const unusable = givenKeys.find((key) => tags.of(key).length === 0);
	if (unusable && checkOptions.editsItems && !checkOptions.skips.includes('names'))
		await tags.refuse(unusable);

	await changes.loadInactive(replacements.map(({ fromKey }) => fromKey));
	// A tag that an import retires keeps its links, hidden, beside its replacement's.
	const takenKeys = new Set(keysOf(false));
	const isRetiredHere = (key: number): boolean =>
		!takenKeys.has(key) && changes.statusOf(key) === 'retired';
	const [given, taken, replaced] = [new KeyGroups(), new KeyGroups(), new KeyGroups()];
	for (const { fromKey, toKey, itemKeys } of replacements) {
		const successors = tags.of(toKey);
		for (const key of [fromKey, toKey]) replaced.add(key, itemKeys);
		const olds = isRetiredHere(fromKey) ? [fromKey] : tags.of(fromKey);
		for (const from of olds.filter((key) => !successors.includes(key))) {
			const having = itemKeys.filter((key) => held.of(key).has(from));
			for (const to of successors) {
				given.add(to, having);
				if (!isRetiredHere(from)) taken.add(from, having);
				plan.replace(from, to, having);
			}
		}
	}
	// Take no tag off an item whose new tag is gone, or a replacement would leave it with neither.
	const missingTag = new Set(
		intents.flatMap(({ tagKey, isGiven, itemKeys }) =>
			isGiven && tags.of(tagKey).length === 0 ? itemKeys : []
		)
	);
	plan.skip('tag_gone', missingTag);
	const redirected = new KeyGroups();
	for (const { tagKey, isGiven, source, itemKeys } of intents) {
		// A pull asked for the tag by name, so log a redirect. Undoing a later merge then gives the item that
		// tag.
		const isByName = isGiven && (source === 'redirect' || root.origin === 'pull');
		if (isByName && !tags.of(tagKey).includes(tagKey)) redirected.add(tagKey, itemKeys);
	}
	for (const { tagKey, isGiven, itemKeys } of intents) {
		// A source dropped that very tag. Its successor goes only where the item has it for no other reason.
		const isDrop = !isGiven && root.origin === 'pull';
		for (const tag of isDrop ? new Set([tagKey, ...tags.of(tagKey)]) : tags.of(tagKey)) {
			for (const key of itemKeys) {
				if (replaced.of(tagKey).has(key) || redirected.of(tagKey).has(key)) continue;
				if (isDrop && tag !== tagKey && givenEarlier.of(key).has(tag)) continue;
				if (isGiven) given.add(tag, [key]);
				else if (givenLater.of(key).has(tag)) plan.skip('wanted_since', [key]);
				else if (!missingTag.has(key)) taken.add(tag, [key]);
			}
		}
	}
	redoRedirects(plan, tags, redirected, given);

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

/**
 * Adds today's successors of the requested tags to `given`, as redirects, so that an undo can move the
 * links back.
 */
function redoRedirects(plan: Plan, tags: RedoTags, askedFor: KeyGroups, given: KeyGroups): void {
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

/** The removed tags that would be revived only to replace a tag that none of the items has any more. */
async function unneededReplacements(
	redo: RedoContext,
	{ intents, replacements, held }: LoggedLinks
): Promise<Set<number>> {
	const { changes, createsTags } = redo;
	const unneeded = new Set<number>();
	if (!createsTags || replacements.length === 0) return unneeded;
	const replacedKeys = replacements.map(({ fromKey }) => fromKey);
	const old = await RedoTags.load(redo, [], replacedKeys);
	await changes.loadInactive(replacements.map(({ toKey }) => toKey));
	const onlyAsReplacement = new KeyGroups();
	for (const { toKey, itemKeys } of replacements) {
		if (changes.statusOf(toKey) === 'removed') unneeded.add(toKey);
		onlyAsReplacement.add(toKey, itemKeys);
	}
	for (const { fromKey, toKey, itemKeys } of replacements) {
		if (old.of(fromKey).some((tag) => itemKeys.some((key) => held.of(key).has(tag))))
			unneeded.delete(toKey);
	}
	for (const { tagKey, isGiven, itemKeys } of intents)
		if (isGiven && itemKeys.some((key) => !onlyAsReplacement.of(tagKey).has(key)))
			unneeded.delete(tagKey);
	return unneeded;
}
