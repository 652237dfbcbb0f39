import type { TagEdit } from '../../tag-edit';
import { idsThere, isThere, type Entry } from '../snapshot/entries';
import type { Terms } from '../snapshot/terms';
import type { Difference, Gift } from './difference';
import type { Homes } from './homes';
import type { Outgoing } from './outgoing';

const PULL_FIRST = 'One of its tags has been changed in the source. Pull first, then push again.';

/** What is sent for one item. */
export interface Parcel {
	item: Outgoing;
	/** Undefined when only tag rows change, or when all is refused. */
	edit: TagEdit | undefined;
	/** The base, once it has arrived. */
	entries: Entry[];
	isRenamed: boolean;
	refusal: string | undefined;
}

export async function packParcels(
	items: Outgoing[],
	homes: Homes,
	terms: Terms
): Promise<Parcel[]> {
	const waiting = items.filter(({ difference }) => difference);
	const giftsOf = ({ difference }: Outgoing): Gift[] =>
		difference ? [...difference.moves, ...difference.gifts] : [];
	const gifts = waiting.flatMap(giftsOf);
	const leaving = waiting.map(({ difference }) => leavingIds(difference as Difference));
	await homes.doubts?.vetIds(leaving.flat());
	await homes.find(gifts.map(({ tag }) => tag));
	await terms.load(gifts.flatMap(({ former }) => former?.id ?? []));
	return waiting.map((item, at) =>
		leaving[at]?.some((id) => homes.doubts?.has(id))
			? { item, edit: undefined, entries: item.entries, isRenamed: false, refusal: PULL_FIRST }
			: pack(item, item.difference as Difference, homes, terms)
	);
}

function leavingIds({ off, moves }: Difference): string[] {
	return [...off, ...moves.map(({ entry }) => entry)].map(({ id }) => id as string);
}

/** Those whose ids stay as they are, and stand for other tags from now on. */
export function relabelled(parcels: Parcel[]): Map<number, Entry[]> {
	const isChanged = ({ item, entries }: Parcel): boolean =>
		item.entries.some(
			({ tag, state }, at) => tag !== entries[at]?.tag || state !== entries[at]?.state
		);
	const found = parcels.filter((parcel) => !parcel.edit && isChanged(parcel));
	return new Map(found.map(({ item, entries }) => [item.key, entries]));
}

function pack(
	item: Outgoing,
	{ off, moves, gifts, seq }: Difference,
	homes: Homes,
	terms: Terms
): Parcel {
	const entries = [...item.entries];
	const arrivals: { entry: Entry; after?: Entry }[] = [];
	const pasts = new Map<string, string>();
	let refusal: string | undefined;
	let [isRenamed, isGiftRefused] = [false, false];

	for (const { tag, former, past = former, entry } of [...moves, ...gifts] as (Gift & {
		entry?: Entry;
	})[]) {
		const id = homes.of(tag, former?.id);
		if (typeof id !== 'string') {
			refusal ??= id.reason;
			isGiftRefused ||= !entry;
			continue;
		}
		// It keeps the pulls of what it stands for, so that taking those back still spares it.
		const { pull, drop } = entry ?? past ?? {};
		if (past?.id) pasts.set(id, past.id);
		const arrival = { id, version: terms.get(id)?.version, tag: tag.key, pull, drop };
		const gone = entry && takenOff(entry, seq, id);
		if (entry) entries[entries.indexOf(entry)] = gone as Entry;
		isRenamed ||= entry?.id === id;
		arrivals.push({ entry: arrival, after: gone });
	}
	// A tag that was refused may have been meant to take the place of these.
	for (const entry of isGiftRefused ? [] : off)
		entries[entries.indexOf(entry)] = takenOff(entry, seq);
	for (const { entry, after } of arrivals) {
		const at = entries.findIndex(({ id }) => id === entry.id);
		if (at < 0) entries.splice((after && entries.indexOf(after) + 1) || entries.length, 0, entry);
		else if (!isThere(entries[at] as Entry)) entries[at] = entry;
	}
	return { item, edit: editBetween(item.entries, entries, pasts), entries, isRenamed, refusal };
}

function takenOff({ id, version, tag, pull, drop }: Entry, seq: number, heir?: string): Entry {
	return { id, version, tag, pull, drop, state: 'gone', heir, seq };
}

/** A link is moved where one tag takes another's place, and moved back when that is undone. */
function editBetween(
	before: Entry[],
	after: Entry[],
	pasts: Map<string, string>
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
	const heirIn = (entries: Entry[], id?: string): string | undefined =>
		entries.find((entry) => id !== undefined && entry.id === id)?.heir;
	for (const id of [...leaving]) pair(id, heirIn(after, id));
	for (const id of [...coming]) {
		let heir = heirIn(before, id) ?? heirIn(before, pasts.get(id));
		for (let hops = 0; heir && !leaving.has(heir) && hops < before.length; hops++)
			heir = heirIn(before, heir);
		pair(heir, id);
	}
	return { add: [...coming], remove: [...leaving], replace, order };
}
