import { sql } from 'kysely';
import { visibleKey } from '$lib/contract/text-keys';
import { KeyGroups } from '$lib/server/engine/changes/links';
import { keyArray, selectKeys } from '$lib/server/platform/database';
import type { Base, Pair } from '../snapshot/base';
import { lastLinkChanges } from '../snapshot/causes';
import type { Bindings } from './bind';

/**
 * An item that was imported before its source was set up may have been curated since. What was taken
 * off it or merged counts as in the base, so that it waits to be pushed and does not come back.
 */
export async function keepEarlierCuration(
	{ scope, tags }: Base,
	bindings: Bindings,
	adopted: Pair[],
	pull: number | undefined
): Promise<void> {
	const removals = await lastLinkChanges(
		scope,
		'removed',
		adopted.map(({ key }) => key)
	);
	await tags.load([...removals.values()].flatMap((byTag) => [...byTag.keys()]));
	for (const pair of adopted) {
		const removed = [...(removals.get(pair.key) ?? [])]
			.filter(([key, { cause }]) => !pair.held.has(key) && ['edit', 'curation'].includes(cause))
			.map(([key]) => tags.get(key));
		if (removed.length === 0) continue;
		pair.entries = pair.entries.map((entry) => {
			const id = entry.id as string;
			const known = bindings.knownTag(id);
			const tag =
				removed.find(({ text }) => visibleKey(text) === visibleKey(bindings.nameOf(id))) ??
				removed.find(({ key }) => key === known);
			if (!tag || !known) return entry;
			bindings.tagOf(id);
			return { id, tag: tag.key, pull };
		});
	}
}

/**
 * By item, the survivors of merges that it has for the sake of an edit here, and so must keep when
 * the source drops another tag that was merged into them.
 */
export async function survivorsWantedHere(
	{ scope, tags }: Base,
	pairs: Pair[]
): Promise<KeyGroups> {
	const wanted = new KeyGroups();
	const dropped = ({ entries }: Pair): number[] =>
		entries.flatMap(({ state, tag }) => (state === 'dropped' && tag ? tag : []));
	const survivorsOf = (pair: Pair): number[] =>
		dropped(pair).flatMap((key) => tags.linksFor(key).filter((link) => pair.held.has(link)));
	const concerned = pairs.filter((pair) => survivorsOf(pair).length > 0);
	if (concerned.length === 0) return wanted;
	const family = await selectKeys(
		scope.db,
		sql`with recursive family as (
				select unnest(${keyArray([...new Set(concerned.flatMap(survivorsOf))])}) as key
				union select tag.key from tag join family on successor_key = family.key
			) select key from family`
	);
	await tags.load(family);
	const hasFamily = new Set(
		family.flatMap((key) =>
			tags
				.line(key)
				.slice(1)
				.map((tag) => tag.key)
		)
	);
	const items = concerned.filter((pair) => survivorsOf(pair).some((key) => hasFamily.has(key)));
	const keys = items.map(({ key }) => key);
	const additions = await lastLinkChanges(scope, 'added', keys, family);
	const removals = await lastLinkChanges(scope, 'removed', keys, family);
	for (const pair of items) {
		for (const [key, { seq, cause }] of additions.get(pair.key) ?? []) {
			const removal = removals.get(pair.key)?.get(key);
			const isTakenOff = removal && removal.seq > seq && removal.cause !== 'curation';
			const isOwn = cause === 'edit' || cause === 'undo';
			const isSources = pair.entries.some(({ tag, state }) => tag === key && state !== 'gone');
			if (isOwn && !isTakenOff && !isSources) wanted.add(pair.key, tags.linksFor(key));
		}
	}
	return wanted;
}
