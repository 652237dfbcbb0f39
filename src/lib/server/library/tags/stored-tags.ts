import { sql, type Expression, type RawBuilder, type SqlBool } from 'kysely';
import { nameKey } from '$lib/contract/names';
import type { Tag } from '$lib/contract/tag';
import { sortKey } from '$lib/contract/text-keys';
import { itemsOfTags, type KeyGroups } from '$lib/server/engine/changes/links';
import { TAG_FIELDS, type Stored } from '$lib/server/engine/changes/states';
import {
	isAnyKey,
	isAnyText,
	selectJson,
	selectTuples,
	lookupArray,
	type Scope
} from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { preparedIfFew } from '$lib/server/platform/prepared';
import type { TagState } from '$lib/server/platform/tables';
import { groupOf } from './group-flags';

export interface StoredTag extends Stored<TagState> {
	id: string;
	successorId: string | null;
	parentId: string | null;
	usageCount: number;
	isSystem: boolean;
	isBuiltin: boolean;
	isShared: boolean;
	occLock: number;
	createdAt: Date;
	updatedAt: Date;
	lastUsedAt: Date | null;
}

/** The library as a proposal's earlier steps will leave it. Each reader below asks it first. */
export interface Overlay {
	/** Those of them that exist, in the same order. */
	tagsByKey(keys: number[]): Promise<Map<number, StoredTag>>;
	keysById(ids: string[]): Promise<Map<string, number>>;
	holderKeys(names: string[]): Promise<Map<string, number>>;
	markedHolderKeys(visibleKeys: string[]): Promise<Map<string, number>>;
	childrenOf(keys: number[]): Promise<StoredTag[]>;
	/** It may hold other tags' items too. */
	itemsOfTags(keys: number[]): Promise<KeyGroups>;
	readonly distinctPairs: [number, number][];
	/** By each tag that a step has split. */
	readonly splitParts: Map<number, number[]>;
}

export interface TagScope extends Scope {
	overlay?: Overlay;
}

/** A condition on the `tag` table. */
export const IS_ORDINARY = sql<boolean>`(tag.status = 'active' and not tag.is_system)`;

/** Selects the keys of the tags that do not make an item tagged. */
export function systemOrRetiredTags({ tenantId }: Scope): RawBuilder<{ key: number }> {
	return sql`select key from tag where tenant_id = ${tenantId} and (is_system or status = 'retired')`;
}

const IS_SHARED = sql<boolean>`exists (select from shared_tag
	where shared_tag.tenant_id = tag.tenant_id and shared_tag.id = tag.id and not is_gone)`;

/** The TAG service keeps a tag whose creation was undone here, so such a tag is shown as retired. */
export const SHOWN_STATUS = sql<TagState['status']>`
	case when status = 'removed' and ${IS_SHARED} then 'retired' else status end`;

function asShown(tag: StoredTag): StoredTag {
	const isKept = tag.state.status === 'removed' && tag.isShared;
	return isKept ? { ...tag, state: { ...tag.state, status: 'retired' } } : tag;
}

function idOf(column: string): RawBuilder<string | null> {
	return sql`(select id from tag as other where other.key = ${sql.ref(`tag.${column}`)})`;
}

function stateFrom(valueOf: (field: keyof TagState, at: number) => unknown): TagState {
	const state = {} as Record<keyof TagState, unknown>;
	TAG_FIELDS.forEach((field, at) => (state[field] = valueOf(field, at)));
	return state as TagState;
}

export async function loadTags(
	{ db, tenantId }: Scope,
	where: Expression<SqlBool>
): Promise<StoredTag[]> {
	const rows = await db
		.selectFrom('tag')
		.selectAll('tag')
		.select(IS_SHARED.as('is_shared'))
		.select([idOf('successor_key').as('successor_id'), idOf('parent_key').as('parent_id')])
		.where('tenant_id', '=', tenantId)
		.where(where)
		.execute();
	return rows.map((row) => ({
		key: row.key,
		state: stateFrom((field) => row[field]),
		id: row.id,
		successorId: row.successor_id,
		parentId: row.parent_id,
		usageCount: row.usage_count,
		isSystem: row.is_system,
		isBuiltin: row.is_builtin,
		isShared: row.is_shared,
		occLock: row.occ_lock,
		createdAt: row.created_at,
		updatedAt: row.updated_at,
		lastUsedAt: row.last_used_at
	}));
}

export function tagNotFound(gone?: { key: number }): AppError {
	return new AppError('TAG_NOT_FOUND').about(
		gone && { type: 'tag', key: gone.key, field: 'status' }
	);
}

export function presentTag(stored: StoredTag): Tag {
	const { state, ...tag } = asShown(stored);
	if (state.status === 'removed') throw tagNotFound(tag);
	return {
		id: tag.id,
		text: state.text,
		description: state.description,
		status: state.status,
		merged_into: state.status === 'merged' ? tag.successorId : null,
		replaced_by: state.status === 'retired' ? tag.successorId : null,
		parent_id: tag.parentId,
		colour: state.colour,
		group: groupOf(state.group_flags),
		uri: state.uri,
		is_pending: state.is_pending,
		aliases: state.aliases,
		usage_count: tag.usageCount,
		is_system: tag.isSystem,
		is_builtin: tag.isBuiltin,
		is_shared: tag.isShared,
		toggle_role: state.toggle_role,
		occ_lock: tag.occLock,
		created_at: tag.createdAt.toISOString(),
		updated_at: tag.updatedAt.toISOString(),
		last_used_at: tag.lastUsedAt?.toISOString() ?? null
	};
}

export async function tagsByKey(scope: TagScope, keys: number[]): Promise<Map<number, StoredTag>> {
	if (scope.overlay) return scope.overlay.tagsByKey(keys);
	const tags =
		keys.length > 0 ? await loadTags(scope, sql`tag.key = any(${lookupArray(keys)})`) : [];
	return new Map(tags.map((tag) => [tag.key, tag]));
}

/** Retired tags keep their parents, and are among these. */
export async function childrenOf(scope: TagScope, keys: number[]): Promise<StoredTag[]> {
	if (keys.length === 0) return [];
	return scope.overlay?.childrenOf(keys) ?? loadTags(scope, isAnyKey('tag.parent_key', keys));
}

export function itemsOf({ db, overlay }: TagScope, tags: { key: number }[]): Promise<KeyGroups> {
	const keys = tags.map(({ key }) => key);
	return overlay?.itemsOfTags(keys) ?? itemsOfTags(db, keys);
}

export type BulkTag = Pick<
	StoredTag,
	'key' | 'id' | 'state' | 'usageCount' | 'isSystem' | 'isBuiltin'
>;

type BulkRow = [number, string, number, boolean, boolean, ...unknown[]];

/** By name. It reads only what planning needs, which is several times as quick for thousands. */
export async function tagsInBulk({ db, overlay }: TagScope, keys: number[]): Promise<BulkTag[]> {
	if (keys.length === 0) return [];
	if (overlay) return byName([...(await overlay.tagsByKey(keys)).values()].map(asShown));
	const fields = TAG_FIELDS.map((field) => (field === 'status' ? SHOWN_STATUS : field));
	const rows = await selectTuples<BulkRow>(
		db,
		['key', 'id', 'usage_count', 'is_system', 'is_builtin', ...fields],
		sql`from tag where ${isAnyKey('key', keys)} order by sort_key, key`
	);
	return rows.map(([key, id, usageCount, isSystem, isBuiltin, ...values]) => {
		return { key, id, usageCount, isSystem, isBuiltin, state: stateFrom((_, at) => values[at]) };
	});
}

function byName(tags: StoredTag[]): StoredTag[] {
	return tags
		.map((tag) => ({ tag, name: Buffer.from(sortKey(tag.state.text)) }))
		.sort((one, other) => one.name.compare(other.name) || one.tag.key - other.tag.key)
		.map(({ tag }) => tag);
}

/** The tag that each id leads to. Unknown ids are left out. */
export async function tagsById(scope: TagScope, ids: string[]): Promise<Map<string, StoredTag>> {
	if (scope.overlay) {
		const keys = await scope.overlay.keysById(ids);
		const tags = await tagsByKey(scope, [...keys.values()]);
		return new Map([...keys].map(([id, key]) => [id, asShown(tags.get(key) as StoredTag)]));
	}
	const found = await loadTags(scope, isAnyText('tag.id', ids));
	const byId = new Map(found.map((tag) => [tag.id, asShown(tag)]));
	for (const [id, tag] of await tagsByOtherId(
		scope,
		ids.filter((id) => !byId.has(id))
	))
		byId.set(id, asShown(tag));
	return byId;
}

/** Loads the tags with these ids, to be looked up by them. One that is missing is a 404. */
export async function findTags(scope: Scope, ids: string[]): Promise<(id: string) => StoredTag> {
	const byId = await tagsById(scope, ids);
	return (id) => {
		const tag = byId.get(id);
		if (!tag || tag.state.status === 'removed') throw tagNotFound(tag);
		return tag;
	};
}

/** In the order given, and each once. */
export async function requireTags(scope: Scope, ids: string[]): Promise<StoredTag[]> {
	const tags = ids.map(await findTags(scope, ids));
	return [...new Map(tags.map((tag) => [tag.key, tag])).values()];
}

/** A case twin's id in the TAG service, or the id that a tag had before it was shared. */
async function tagsByOtherId(scope: Scope, ids: string[]): Promise<[string, StoredTag][]> {
	if (ids.length === 0) return [];
	const isWanted = sql`tenant_id = ${scope.tenantId} and ${isAnyText('id', ids)}`;
	const { rows } = await sql<{ id: string; tag_key: number }>`
		select id, tag_key from tag_former_id where ${isWanted}
		union all select id, tag_key from shared_tag where ${isWanted} and tag_key is not null`.execute(
		scope.db
	);
	const tags = await tagsByKey(
		scope,
		rows.map(({ tag_key }) => tag_key)
	);
	return rows.map(({ id, tag_key }) => [id, tags.get(tag_key) as StoredTag]);
}

export async function requireTag(scope: Scope, id: string): Promise<StoredTag> {
	const [tag] = await requireTags(scope, [id]);
	return tag as StoredTag;
}

/** The key of the active or retired tag that holds each name, by the name's key. */
export async function holderKeys(
	{ db, tenantId, overlay }: TagScope,
	names: string[]
): Promise<Map<string, number>> {
	if (names.length === 0) return new Map();
	if (overlay) return overlay.holderKeys(names);
	// One index probe for each, whatever the planner believes of a table that an import is filling.
	const held = await selectJson<{ name: string; key: number }>(
		db,
		sql`select name, key from json_array_elements_text(${JSON.stringify(names.map(nameKey))}) as name,
			lateral (select tag_key as key from tag_name where tenant_id = ${tenantId} and name_key = name limit 1) as holder
			${preparedIfFew(names)}`
	);
	return new Map(held.map(({ name, key }) => [name, key]));
}

export async function nameHolders(
	scope: Scope,
	names: string[],
	find = holderKeys
): Promise<Map<string, StoredTag>> {
	const held = await find(scope, names);
	const tags = await tagsByKey(scope, [...new Set(held.values())]);
	return new Map([...held].map(([name, key]) => [name, tags.get(key) as StoredTag]));
}
