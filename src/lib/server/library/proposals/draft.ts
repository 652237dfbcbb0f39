import { isSystemName, nameKey } from '$lib/contract/names';
import { visibleKey } from '$lib/contract/text-keys';
import { itemsOfTags, KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { Edit } from '$lib/server/engine/changes/states';
import { namesHeld } from '$lib/server/engine/changes/write-rows';
import { pairIn, readDistinctPairs } from '$lib/server/library/tags/distinct';
import { markedHolderKeys } from '$lib/server/library/tags/lookalikes';
import { nodeOf, treeGraph } from '$lib/server/library/tags/stored-graph';
import {
	childrenOf,
	holderKeys,
	tagsById,
	tagsByKey,
	type Overlay,
	type StoredTag
} from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';
import { groupBy } from '$lib/server/platform/group-by';
import { storedVisibleKey } from '$lib/server/platform/stored-keys';
import type { TagState } from '$lib/server/platform/tables';
import { Lookup } from './lookup';

/** The tags that steps name, so that they can all be read at once. */
export interface Mentions {
	ids: string[];
	keys: number[];
	names: string[];
}

/** The stored tags with some plans laid over them in memory. It writes nothing and takes no lock. */
export class Draft implements Overlay {
	distinctPairs: [number, number][] = [];
	readonly splitParts = new Map<number, number[]>();
	/** As they are stored. */
	readonly #tags = new Lookup((keys: number[]) => tagsByKey(this.stored, keys));
	readonly #edited = new Map<number, StoredTag>();
	readonly #ids = new Lookup(async (ids: string[]) => {
		const tags = await tagsById(this.stored, ids);
		return new Map([...tags].map(([id, { key }]) => [id, key]));
	});
	readonly #holders = new Lookup((names: string[]) => holderKeys(this.stored, names));
	readonly #marked = new Lookup((names: string[]) => markedHolderKeys(this.stored, names));
	readonly #children = new Lookup(async (keys: number[]) => {
		const children = await childrenOf(this.stored, keys);
		for (const child of children) this.#tags.set(child.key, child);
		return groupBy(children, ({ state }) => state.parent_key as number);
	});
	/** By parent, each tag that a plan has put there. It may have moved on. */
	readonly #adopted = new KeyGroups();
	readonly #items = new KeyGroups();
	readonly #itemsRead = new Lookup(async (keys: number[]) => {
		for (const [key, items] of await itemsOfTags(this.stored.db, keys)) this.#items.add(key, items);
		return new Map<number, never>();
	});

	private constructor(private readonly stored: Scope) {}

	static async open({ db, tenantId }: Scope, { ids, keys, names }: Mentions): Promise<Draft> {
		const draft = new Draft({ db, tenantId });
		draft.distinctPairs = await readDistinctPairs(draft.stored);
		draft.#marked.expect(names.map(visibleKey));
		const [byId, byName] = [await draft.keysById(ids), await draft.holderKeys(names)];
		const tags = await draft.tagsByKey([...keys, ...byId.values(), ...byName.values()]);
		// This reads their ancestors a level at a time, and not a step at a time.
		await treeGraph({ db, tenantId, overlay: draft }).include([...tags.values()].map(nodeOf));
		for (const lookup of [draft.#children, draft.#itemsRead]) lookup.expect([...tags.keys()]);
		return draft;
	}

	async tagsByKey(keys: number[]): Promise<Map<number, StoredTag>> {
		const tags = await this.#tags.get(keys);
		for (const [key, tag] of tags) tags.set(key, this.#edited.get(key) ?? tag);
		return tags;
	}

	keysById(ids: string[]): Promise<Map<string, number>> {
		return this.#ids.get(ids);
	}

	holderKeys(names: string[]): Promise<Map<string, number>> {
		return this.#holders.get(names.map(nameKey));
	}

	markedHolderKeys(visibleKeys: string[]): Promise<Map<string, number>> {
		return this.#marked.get(visibleKeys);
	}

	async childrenOf(keys: number[]): Promise<StoredTag[]> {
		const stored = [...(await this.#children.get(keys)).values()].flat().map(({ key }) => key);
		const adopted = keys.flatMap((key) => [...this.#adopted.of(key)]);
		const parents = new Set<number | null>(keys);
		const tags = await this.tagsByKey([...stored, ...adopted]);
		return [...tags.values()].filter(({ state }) => parents.has(state.parent_key));
	}

	async itemsOfTags(keys: number[]): Promise<KeyGroups> {
		await this.#itemsRead.get(keys);
		return this.#items;
	}

	/** Lays a checked plan over the rest. Its new tags must have keys that no earlier plan used. */
	async add({ tags, links, decisions, splits }: Plan): Promise<void> {
		for (const { before, after } of tags) this.#setNames(namesOnlyIn(before, after), undefined);
		for (const edit of tags) await this.#edit(edit);
		this.distinctPairs.push(...decisions.flatMap(({ name }) => pairIn(name)));
		for (const { tagKey, partKeys } of splits) this.splitParts.set(tagKey, partKeys);

		const keys = links.map(({ tagKey }) => tagKey);
		const [linked, items] = [await this.tagsByKey(keys), await this.itemsOfTags(keys)];
		for (const { tagKey, effect, itemKeys } of links) {
			if (effect === 'added') items.add(tagKey, itemKeys);
			if (effect === 'removed') for (const item of itemKeys) items.remove(tagKey, item);
		}
		for (const [key, tag] of linked)
			this.#edited.set(key, { ...tag, usageCount: items.of(key).size });
	}

	async #edit({ key, before, after }: Edit<TagState>): Promise<void> {
		if (!before) {
			this.#tags.set(key, unsavedTag(key, after));
			this.#children.set(key, undefined);
			this.#itemsRead.set(key, undefined);
		}
		const tag = (await this.tagsByKey([key])).get(key) as StoredTag;
		this.#edited.set(key, { ...tag, state: after });
		this.#setNames(namesOnlyIn(after, before), key);
		if (after.parent_key) this.#adopted.add(after.parent_key, [key]);
		if (after.successor_key && after.successor_key !== before?.successor_key)
			this.#passOnMarks(key, after.successor_key);
	}

	#setNames(names: string[], holder: number | undefined): void {
		for (const name of names) {
			this.#holders.set(nameKey(name), holder);
			const visible = storedVisibleKey(name);
			if (visible !== null) this.#marked.set(visible, holder);
		}
	}

	#passOnMarks(from: number, to: number): void {
		for (const pair of this.distinctPairs.filter((pair) => pair.includes(from)))
			if (!pair.includes(to)) this.distinctPairs.push([to, pair[0] === from ? pair[1] : pair[0]]);
	}
}

function namesOnlyIn(state: TagState | null, other: TagState | null): string[] {
	const shared = new Set(other && namesHeld(other));
	return state ? namesHeld(state).filter((name) => !shared.has(name)) : [];
}

function unsavedTag(key: number, state: TagState): StoredTag {
	return {
		key,
		state,
		id: '',
		successorId: null,
		parentId: null,
		usageCount: 0,
		isSystem: isSystemName(state.text),
		isBuiltin: false,
		isShared: false,
		occLock: 0,
		createdAt: new Date(),
		updatedAt: new Date(),
		lastUsedAt: null
	};
}
