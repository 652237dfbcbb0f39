import { nameKey } from '$lib/contract/names';
import { linkOrigins, type LinkOrigin } from '$lib/server/library/origin/links';
import type { MergeFacts } from './merge';
import { isOutstanding, isThere, type SyncedLink } from './snapshot/links';
import type { LocalTag, LocalTags } from './snapshot/local-tags';
import type { Snapshot, SyncedItem } from './snapshot/snapshot';

/**
 * Runs a pure function of each item and its facts. Few items need the change log, so a first run only
 * notes which origins it asks for, and those items are run again once these have been read.
 */
export async function withFacts<Item extends SyncedItem, Result>(
	snapshot: Snapshot,
	items: Item[],
	decide: (item: Item, facts: MergeFacts) => Result
): Promise<Result[]> {
	const { scope, tags } = snapshot;
	const [asking, asked] = [new Set<Item>(), new Set<number>()];
	const results = items.map((item) => {
		const note: MergeFacts['origins'] = ({ key }) => {
			asking.add(item);
			asked.add(key);
			return [];
		};
		return decide(item, factsOf(snapshot, item, note));
	});
	if (asking.size === 0) return results;
	// No stored row leads back to a tag whose creation was undone, or that was split while on no item.
	for (const { links } of asking)
		for (const { tag } of links) if (tag && tags.get(tag).status !== 'active') asked.add(tag);
	const origins = await linkOrigins(
		scope,
		[...asking].map(({ key }) => key),
		await tags.loadPredecessors([...asked])
	);
	return items.map((item, at) => {
		if (!asking.has(item)) return results[at] as Result;
		const changes = origins.get(item.key) as LinkOrigin[];
		return decide(
			item,
			factsOf(snapshot, item, (target) =>
				changes.filter(({ tag }) => tags.line(tag).includes(target))
			)
		);
	});
}

function factsOf(
	snapshot: Snapshot,
	{ links }: SyncedItem,
	origins: MergeFacts['origins']
): MergeFacts {
	const { tags, remoteTags, source } = snapshot;
	const isUnpulled = (text: string): boolean =>
		links.some(
			({ id, state }) =>
				state === 'added' && nameKey(remoteTags.nameOf(id as string)) === nameKey(text)
		);
	return {
		tag: (key) => tags.get(key),
		line: (key) => tags.line(key),
		targets: (key) => tags.targets(key),
		deadEnds: (key) => tags.deadEnds(key),
		isRightFor: (id, target) => snapshot.isRightFor(id, target),
		isUntidied: ({ tidiedBy }) => snapshot.isUntidied({ tidied_by: tidiedBy }),
		regainsName: (id, { text }) =>
			!!remoteTags.get(id)?.pushed?.names?.some(([former]) => former === text),
		maySend: ({ key, text }) =>
			(source.carries_system_tags || !tags.isSystem(key)) && !isUnpulled(text),
		origins
	};
}

/** An item's links with what follows from the source's changes, as the merge is to see them. */
export function currentLinks(snapshot: Snapshot, { links, held }: SyncedItem): SyncedLink[] {
	if (!links.some((link) => isOutstanding(link) || snapshot.isRebound(link))) return links;
	const { remoteTags, tags } = snapshot;
	const bound = links.flatMap((link): SyncedLink[] => {
		const { id, tag, state } = link;
		const now = remoteTags.get(id)?.tag;
		if (state === 'added') return [{ ...link, tag: now ?? tag }];
		// A row that has come to mean another tag is a drop and an addition, unless it is taken off here.
		if (!snapshot.isRebound(link) || !tags.linksFor(tag as number).some((key) => held.has(key)))
			return [link];
		return [
			{ tag, state: 'dropped' },
			{ id, tag: now, state: 'added' }
		];
	});
	return withoutOverriddenLinks(bound, tags);
}

/**
 * Where the source drops a tag that a push put in the place of its own, no undo brings its own back.
 * What it kept of that push, such as the other part of a split, is its own from then on.
 */
function withoutOverriddenLinks(links: SyncedLink[], tags: LocalTags): SyncedLink[] {
	const targetsOf = (some: SyncedLink[]): LocalTag[] =>
		some.flatMap(({ tag }) => (tag ? tags.targets(tag) : []));
	const leadsTo = (link: SyncedLink, targets: LocalTag[]): boolean =>
		targetsOf([link]).some((target) => targets.includes(target));
	const staying = targetsOf(links.filter(isThere));
	const drops = links.filter(({ state, id }) => state === 'dropped' && id !== undefined);
	const lost = targetsOf(drops).filter((target) => !staying.includes(target));
	const hasLostHeir = (link: SyncedLink): boolean =>
		drops.some(({ id }) => id === link.heir) && !leadsTo(link, staying);
	const isForfeited = (link: SyncedLink): boolean =>
		link.state === 'removed' && (leadsTo(link, lost) || hasLostHeir(link));
	const orphaned = targetsOf(links.filter(isForfeited));
	return links.map((link) => {
		if (isForfeited(link)) return { id: link.id, tag: link.tag, seq: link.seq, state: 'gone' };
		return !link.state && leadsTo(link, orphaned) ? { ...link, isPushed: undefined } : link;
	});
}
