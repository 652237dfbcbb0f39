import { nameKey } from '$lib/contract/names';
import { visibleKey } from '$lib/contract/text-keys';
import { linkOrigins, type LinkOrigin } from '$lib/server/library/origin/links';
import { isThere, type SyncedLink } from '../snapshot/links';
import type { Snapshot } from '../snapshot/snapshot';
import type { Bindings } from './bindings';
import type { IncomingItem } from './items';

/**
 * Gives each item that a source takes over a snapshot to be merged with: the one from its last source,
 * or else what imports and pulls brought. The source then wins over all that, and a person's unsent
 * changes stay waiting.
 */
export async function takeOver(
	snapshot: Snapshot,
	bindings: Bindings,
	arrivals: IncomingItem[]
): Promise<void> {
	const origins = await linkOrigins(
		snapshot.scope,
		arrivals.filter(({ earlier }) => !earlier).map(({ key }) => key)
	);
	const earlierLinks = arrivals.map(({ key, earlier }) =>
		(earlier?.links ?? brought(origins.get(key))).filter(({ tag }) => tag)
	);
	await snapshot.tags.load(earlierLinks.flat().map(({ tag }) => tag as number));
	for (const [at, arrival] of arrivals.entries())
		arrival.links = rebase(snapshot, bindings, arrival, earlierLinks[at] as SyncedLink[]);
}

/** The tags that an import or a pull was the last to give, whatever a person has taken off since. */
function brought(changes: LinkOrigin[] = []): SyncedLink[] {
	const givers = new Map<number, LinkOrigin>();
	for (const change of changes) {
		const { origin, tag, isGiven, isChange } = change;
		const isOutside = origin === 'import' || origin === 'pull';
		if (isOutside && !isGiven) givers.delete(tag);
		else if (isOutside && (isChange || !givers.has(tag))) givers.set(tag, change);
		else if (origin === 'edit' && isGiven && isChange) givers.set(tag, change);
	}
	return [...givers.values()].flatMap(({ origin, tag, seq }) =>
		origin === 'edit' ? [] : { tag, seq }
	);
}

/** The old ids mean nothing to this source, so links are matched by their tags. */
function rebase(
	snapshot: Snapshot,
	bindings: Bindings,
	{ links, held, isPartial, earlier: last }: IncomingItem,
	earlier: SyncedLink[]
): SyncedLink[] {
	const { tags, remoteTags } = snapshot;
	const unmatched = new Set(earlier.filter((link) => isThere(link) && link.state !== 'added'));
	const matched = links.map((link): SyncedLink => {
		const id = link.id as string;
		const [name, known] = [bindings.nameOf(id), bindings.knownTag(id)];
		const isNamed = (each: SyncedLink): boolean =>
			visibleKey(tags.get(each.tag as number).text) === visibleKey(name) ||
			nameKey(each.id ?? '') === nameKey(name);
		const leadsToIt = ({ tag }: SyncedLink): boolean =>
			tags.line(tag as number).some(({ key }) => key === known);
		const candidates = known ? [...unmatched].filter(leadsToIt) : [];
		const old = candidates.find(isNamed) ?? candidates.find(({ tag }) => tag === known);
		if (!old) return link;
		unmatched.delete(old);
		bindings.bind(id);
		return { ...old, id, version: remoteTags.get(id)?.version };
	});
	// Nothing but its id is as it was, so no one's changes to the earlier item are meant for this one.
	if (last?.mayBeAnother && matched.every(({ state }) => state === 'added'))
		return [...matched, ...[...held].map((tag): SyncedLink => ({ tag, state: 'dropped' }))];
	const past = earlier.flatMap(({ tag, state, seq, isPushed }): SyncedLink[] =>
		state === 'gone' || state === 'removed' || state === 'dropped'
			? [{ tag, state, seq, isPushed }]
			: []
	);
	const dropped = [...unmatched].map(({ tag }): SyncedLink => ({ tag, state: 'dropped' }));
	return [...matched, ...(isPartial ? [] : dropped), ...past];
}
