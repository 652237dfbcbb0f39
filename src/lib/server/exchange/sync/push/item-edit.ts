import type { Refusal } from '../../connectors/connector';
import type { TagEdit } from '../../tag-edit';
import type { Addition } from '../merge';
import { idsThere, isSourcesOwn, isThere, type SyncedLink } from '../snapshot/links';
import type { RemoteTag, RemoteTags } from '../snapshot/remote-tags';
import type { ComparedItem, Difference } from './compare';

/** What is sent for one item. */
export interface ItemEdit {
	item: ComparedItem;
	/** Undefined when only tag rows change, or when all is refused. */
	edit?: TagEdit;
	/** Its snapshot, once the edit has arrived. */
	links: SyncedLink[];
	/** One of its tags gets a new name there, and keeps its id. */
	isRenamed?: boolean;
	refusal?: string;
}

/** `ids` has the source's id for each of the item's additions, or why it has none. */
export function itemEdit(
	item: ComparedItem,
	ids: (string | Refusal)[],
	remoteTags: RemoteTags
): ItemEdit {
	const { add, remove } = item.difference as Difference;
	const heirs = new Map<SyncedLink, string | undefined>();
	const arrivals: (Addition & { id: string })[] = [];
	let [refusal, keepsRemoved]: [string | undefined, boolean] = [undefined, false];
	for (const [at, addition] of add.entries()) {
		const id = ids[at] as string | Refusal;
		if (typeof id === 'string') arrivals.push({ id, ...addition });
		else {
			refusal ??= id.reason;
			// A tag that was refused may have been meant to take the place of those.
			keepsRemoved ||= !addition.replaces;
		}
	}
	for (const link of keepsRemoved ? [] : remove) heirs.set(link, undefined);
	for (const { replaces, id } of arrivals) if (replaces) heirs.set(replaces, id);

	const links = item.links.map((link): SyncedLink =>
		heirs.has(link)
			? Object.assign({}, link, { state: 'removed' as const, heir: heirs.get(link) })
			: link
	);
	/** By an arriving id, the id that the item last had for that tag. */
	const formerIds = new Map<string, string | undefined>();
	for (const arrival of arrivals) {
		formerIds.set(arrival.id, (arrival.reuses ?? arrival.beside)?.id);
		place(links, arrival, remoteTags.get(arrival.id));
		if (!item.held.has(arrival.tag.key) || (arrival.reuses?.state && arrival.reuses.tidiedBy))
			for (const [at, link] of links.entries())
				if (link.id === arrival.id) links[at] = { ...link, isUnpulled: true };
	}
	const isRenamed = arrivals.some(({ replaces, id }) => replaces?.id === id);
	const edit = editBetween(item.links, links, formerIds);
	for (const link of links)
		if (link.heir && edit?.remove.includes(link.id as string)) link.isJoined = true;
	return { item, edit, links, isRenamed, refusal };
}

function place(
	links: SyncedLink[],
	{ id, tag, replaces, reuses, beside }: Addition & { id: string },
	remote: RemoteTag | undefined
): void {
	const indexOf = (wanted?: SyncedLink): number =>
		wanted?.id === undefined ? -1 : links.findIndex((link) => link.id === wanted.id);
	let at = indexOf({ id });
	// A row that comes back under a new id is still the link that was removed.
	if (at < 0 && reuses?.state === 'removed') at = indexOf(reuses);
	const former = links[at];
	if (former && isThere(former)) return;
	const isOwn = !!former && isSourcesOwn(former);
	// The link of a merged tag, whose row the survivor uses, is that tag's again after an undo.
	const key = isOwn && former.tag === remote?.tag ? former.tag : tag.key;
	const link = {
		id,
		version: remote?.version,
		tag: key,
		...(isOwn ? { seq: former.seq, tidiedBy: former.tidiedBy } : { isPushed: true })
	};
	if (former) links[at] = link;
	else {
		let next = indexOf(replaces ?? beside) + 1 || links.length;
		// The parts of a split keep their order.
		while (beside && links[next]?.isPushed) next++;
		links.splice(next, 0, link);
	}
	// The source's drop still counts, if the change that overwrites it is undone.
	if (former?.state === 'dropped') links.push({ tag: former.tag, state: 'dropped' });
}

/** By item, the links that keep their remote ids but stand for other tags from now on. */
export function relabelled(edits: ItemEdit[]): Map<number, SyncedLink[]> {
	const isChanged = ({ item, links }: ItemEdit): boolean =>
		item.links.some(({ tag, state }, at) => tag !== links[at]?.tag || state !== links[at]?.state);
	const found = edits.filter((each) => !each.edit && isChanged(each));
	return new Map(found.map(({ item, links }) => [item.key, links]));
}

/** A link is moved where one tag takes another's place, and moved back when that is undone. */
function editBetween(
	before: SyncedLink[],
	after: SyncedLink[],
	formerIds: Map<string, string | undefined>
): TagEdit | undefined {
	const [had, order] = [idsThere(before), idsThere(after)];
	const leaving = new Set(had.filter((id) => !order.includes(id)));
	const coming = new Set(order.filter((id) => !had.includes(id)));
	if (leaving.size + coming.size === 0) return undefined;
	const replace: TagEdit['replace'] = [];
	const pair = (from?: string, to?: string): void => {
		if (!from || !to || !leaving.has(from) || !coming.has(to)) return;
		replace.push({ from, to });
		leaving.delete(from);
		coming.delete(to);
	};
	const heirIn = (links: SyncedLink[], id?: string): string | undefined =>
		links.find((link) => id !== undefined && link.id === id && !link.isJoined)?.heir;
	const isPushed = (id?: string): boolean => before.some((link) => link.id === id && link.isPushed);
	for (const id of [...coming]) {
		let heir = heirIn(before, id) ?? heirIn(before, formerIds.get(id));
		for (let hops = 0; heir && !leaving.has(heir) && hops < before.length; hops++)
			heir = heirIn(before, heir);
		// A replacement that the item already had is a separate link, so it is not paired with this one.
		if (isPushed(heir)) pair(heir, id);
	}
	for (const id of [...leaving]) pair(id, heirIn(after, id));
	return { add: [...coming], remove: [...leaving], replace, order };
}
