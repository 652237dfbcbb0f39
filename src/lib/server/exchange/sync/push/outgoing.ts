import { sql } from 'kysely';
import type { WaitingChange } from '$lib/contract/source';
import { tagsOfItems } from '$lib/server/engine/changes/links';
import { inSnapshot, selectJson, unsized, type Scope } from '$lib/server/platform/database';
import { Base, type Pair } from '../snapshot/base';
import type { Entry } from '../snapshot/entries';
import type { Term } from '../snapshot/terms';
import { findUnmeant } from '../snapshot/unmeant';
import type { StoredSource } from '../stored-source';
import { tagsTouched } from './candidates';
import { differenceOf, type Difference } from './difference';

/** Few enough that the source starts work early, while later ones are compared. */
const ITEMS_AT_A_TIME = 2_000;

export interface Outgoing extends Pair {
	type: string;
	ref: string;
	/** Whether it may differ in tags that the change log does not name. */
	isMarked: boolean;
	difference: Difference | undefined;
}

/** Compares those of these items that are the source's, and on both sides, with their base. */
export async function* compareItems(
	scope: Scope,
	source: StoredSource,
	keys: number[],
	/** In place of what is stored, since a preview stores nothing. */
	{ met, seen = [] }: { met?: Map<number, Entry[]>; seen?: Term[] } = {}
): AsyncGenerator<Outgoing[]> {
	if (keys.length === 0) return;
	const touched = await tagsTouched(scope, source);
	for (const { tag } of seen) touched.add(tag as number);
	for (let at = 0; at < keys.length; at += ITEMS_AT_A_TIME) {
		yield await inSnapshot(scope, async (snapshot) => {
			const items = await readItems(snapshot, source, keys.slice(at, at + ITEMS_AT_A_TIME));
			if (items.length === 0) return items;
			for (const item of items) item.entries = met?.get(item.key) ?? item.entries;
			const base = await Base.of(snapshot, source);
			for (const term of seen) base.terms.set(term);
			const pairs = await loadPairs(base, items, met ? undefined : touched);
			const unmeant = await findUnmeant(base, pairs);
			for (const [at, item] of items.entries())
				item.difference = differenceOf(base, pairs[at] as Pair, unmeant);
			return items;
		});
	}
}

/** Most of an item's tags are as the last push left them, and need not be read or compared. */
async function loadPairs(base: Base, items: Outgoing[], touched?: Set<number>): Promise<Pair[]> {
	const narrowed = items.map((item): Pair => {
		if (item.isMarked || !touched) return item;
		const held = new Set(item.held);
		const entries = item.entries.filter(
			({ state, tag = 0 }) => state || touched.has(tag) || !held.delete(tag)
		);
		return { key: item.key, entries, held };
	});
	await base.load(narrowed);
	const pairs = items.map((item, at) => {
		const pair = narrowed[at] as Pair;
		const isLeftOut = ({ key }: { key: number }): boolean =>
			item.held.has(key) && !pair.held.has(key);
		return pair.entries.some(({ tag }) => tag && base.tags.line(tag).some(isLeftOut)) ? item : pair;
	});
	await base.load(pairs.filter((pair, at) => pair !== narrowed[at]));
	return pairs;
}

async function readItems({ db }: Scope, source: StoredSource, keys: number[]): Promise<Outgoing[]> {
	const { rows } = await sql<{ items: [number, string, string, Entry[], boolean][] }>`
		select to_json(array(
			select json_build_array(key, type, ref, entries, may_wait)
			from source_item join item on key = source_item.item_key
			where key = any(${unsized(keys)}) and source_key = ${source.key} and presence = 'there' and not is_deleted
			order by key)) as items`.execute(db);
	const items = rows[0]?.items ?? [];
	const held = await tagsOfItems(
		db,
		items.map(([key]) => key)
	);
	return items.map(([key, type, ref, entries, isMarked]) => ({
		key,
		type,
		ref,
		entries,
		isMarked,
		held: held.of(key),
		difference: undefined
	}));
}

export interface Listed {
	key: number;
	words: Difference['words'];
	/** Left out, it is what the last push was told. */
	refusal?: string | null;
}

export async function presentChanges({ db }: Scope, listed: Listed[]): Promise<WaitingChange[]> {
	if (listed.length === 0) return [];
	const rows = await selectJson<WaitingChange['item'] & { key: number; refusal: string | null }>(
		db,
		sql`select key, id, ref, item.title, refusal from item join source_item on item_key = key
			where key = any(${unsized(listed.map(({ key }) => key))})`
	);
	const items = new Map(rows.map(({ key, refusal, ...item }) => [key, { item, refusal }]));
	return listed.flatMap(({ key, words, refusal }) => {
		const found = items.get(key);
		return found
			? { ...found, ...words, refusal: refusal === undefined ? found.refusal : refusal }
			: [];
	});
}
