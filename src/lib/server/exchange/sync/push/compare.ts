import { sql } from 'kysely';
import type { WaitingChange } from '$lib/contract/sync-report';
import { tagsOfItems } from '$lib/server/engine/changes/links';
import { chunks } from '$lib/server/platform/chunks';
import {
	inSnapshot,
	opaqueKeyArray,
	selectTuples,
	type Scope
} from '$lib/server/platform/database';
import { merge, type Addition, type Merge } from '../merge';
import { currentLinks, withFacts } from '../merge-items';
import { isOutstanding, type SyncedLink } from '../snapshot/links';
import type { RemoteTag } from '../snapshot/remote-tags';
import { Snapshot, type SyncedItem } from '../snapshot/snapshot';
import { capabilitiesOf, type StoredSource } from '../stored-source';
import { tagsTouched } from './candidates';

/** Few enough that the source starts work early, while later ones are compared. */
const ITEMS_AT_A_TIME = 2_000;

export interface Difference extends Pick<Merge, 'add' | 'remove'> {
	words: Pick<WaitingChange, 'added' | 'removed' | 'renamed'>;
}

export interface ComparedItem extends SyncedItem {
	type: string;
	ref: string;
	/** Whether it may differ in tags that the change log does not name. */
	isMarked: boolean;
	isDeleted: boolean;
	/** The latest file leaves it out. */
	isMissing: boolean;
	difference?: Difference;
	withdrawn?: SyncedLink[];
	/** From the source, just before it is written. */
	scopes?: string[];
}

/** What is known of the source beyond the stored snapshot, which a preview cannot write. */
interface Overrides {
	links?: Map<number, SyncedLink[]>;
	remoteTags?: RemoteTag[];
}

/** Merges those of these items that are the source's, and gives each with what a push would send. */
export async function* compareItems(
	scope: Scope,
	source: StoredSource,
	keys: number[],
	{ links, remoteTags = [] }: Overrides = {}
): AsyncGenerator<ComparedItem[]> {
	if (keys.length === 0) return;
	const touched = await tagsTouched(scope, source);
	for (const { tag } of remoteTags) touched.add(tag as number);
	for (const some of chunks(keys, ITEMS_AT_A_TIME)) {
		yield await inSnapshot(scope, async (moment) => {
			const items = await readItems(moment, source, some);
			if (items.length === 0) return items;
			for (const item of items) item.links = links?.get(item.key) ?? item.links;
			const snapshot = await Snapshot.of(moment, source);
			for (const remote of remoteTags) snapshot.remoteTags.set({ ...remote });
			const parts = await partsToMerge(snapshot, items, links ? undefined : touched);
			const merges = await withFacts(snapshot, parts, merge);
			for (const [at, item] of items.entries()) {
				const merged = merges[at] as Merge;
				item.difference = differenceOf(snapshot, item.isDeleted ? reversalsIn(merged) : merged);
				item.withdrawn = merged.withdrawn;
			}
			return items;
		});
	}
}

/** Most of an item's tags are as the last push left them, and need not be read or merged. */
async function partsToMerge(
	snapshot: Snapshot,
	items: ComparedItem[],
	touched?: Set<number>
): Promise<SyncedItem[]> {
	const narrowed = items.map((item): SyncedItem => {
		if (item.isMarked || !touched || item.links.some(isOutstanding)) return item;
		const isSettled = ({ tag = 0, state }: SyncedLink): boolean =>
			!state && !touched.has(tag) && item.held.has(tag);
		const held = new Set(item.held);
		for (const link of item.links) if (isSettled(link)) held.delete(link.tag as number);
		return { key: item.key, links: item.links.filter((link) => !isSettled(link)), held };
	});
	await snapshot.load(narrowed);
	const parts = items.map((item, at) => {
		const part = narrowed[at] as SyncedItem;
		const isLeftOut = ({ key }: { key: number }): boolean =>
			item.held.has(key) && !part.held.has(key);
		const needsAll = part.links.some(
			(link) =>
				link.tag && (snapshot.isRebound(link) || snapshot.tags.line(link.tag).some(isLeftOut))
		);
		return needsAll ? item : part;
	});
	await snapshot.load(parts.filter((part, at) => part !== narrowed[at]));
	for (const part of parts) part.links = currentLinks(snapshot, part);
	return parts;
}

/** An item that is deleted here gets no new changes. What was pushed to it can still be taken back. */
function reversalsIn({ add, remove }: Merge): Pick<Merge, 'add' | 'remove'> {
	return {
		add: add.filter(({ reuses, beside }) => (reuses ?? beside)?.state === 'removed'),
		remove: remove.filter(({ isPushed }) => isPushed)
	};
}

function differenceOf(
	snapshot: Snapshot,
	{ add, remove }: Pick<Merge, 'add' | 'remove'>
): Difference | undefined {
	if (add.length + remove.length === 0) return undefined;
	const nameOf = ({ id }: SyncedLink): string => snapshot.remoteTags.nameOf(id as string);
	const leaving = new Set([...remove, ...add.flatMap(({ replaces }) => replaces ?? [])]);
	const [added, renamed] = [new Set<string>(), [] as WaitingChange['renamed']];
	const isNew = ({ reuses }: Addition): boolean => !reuses || !!reuses.state;
	for (const { tag, reuses, replaces } of add.filter(isNew)) {
		const to = reuses ? nameOf(reuses) : snapshot.spellingOf(tag, replaces?.id);
		const from = [...leaving].find(
			(link) => link.tag === tag.key && (!replaces || link === replaces)
		);
		if (from && leaving.delete(from)) renamed.push({ from: nameOf(from), to });
		else added.add(to);
	}
	return { add, remove, words: { added: [...added], removed: [...leaving].map(nameOf), renamed } };
}

type Row = [number, string, string, SyncedLink[], boolean, boolean, boolean];

async function readItems(
	{ db }: Scope,
	source: StoredSource,
	keys: number[]
): Promise<ComparedItem[]> {
	// A file need not list every item. Any other source that lacks one has deleted it.
	const isListed =
		capabilitiesOf(source).delivery === 'download'
			? sql`presence <> 'gone'`
			: sql`presence = 'there'`;
	const items = await selectTuples<Row>(
		db,
		['key', 'type', 'ref', 'links', 'may_wait', 'is_deleted', sql`presence = 'missing'`],
		sql`from source_item join item on key = source_item.item_key
			where key = any(${opaqueKeyArray(keys)}) and source_key = ${source.key} and ${isListed} and not is_detached
				and (not is_deleted or links::text ~ '"removed"|"isPushed"')
			order by key`
	);
	const held = await tagsOfItems(
		db,
		items.map(([key]) => key)
	);
	return items.map(([key, type, ref, links, isMarked, isDeleted, isMissing]) => ({
		held: held.of(key),
		...{ key, type, ref, links, isMarked, isDeleted, isMissing }
	}));
}
