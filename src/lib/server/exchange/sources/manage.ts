import { isDeepStrictEqual } from 'node:util';
import { sql, type RawBuilder } from 'kysely';
import { DEFAULT_ITEM_TYPE } from '$lib/contract/item';
import { nameKey } from '$lib/contract/names';
import type { NewSource, SourceSettings, SourceUpdate } from '$lib/contract/source';
import type { SourceKind, SourceRef } from '$lib/contract/sync-report';
import { quoted } from '$lib/contract/wording';
import type { Acting } from '$lib/server/platform/actor';
import type { Database, Scope } from '$lib/server/platform/database';
import { AppError, invalidField } from '$lib/server/platform/errors';
import type { Remotes, SourceCallContext } from '../sync/remotes';
import { dropSpareFiles } from '../connectors/file/stored-file';
import { countSnapshot } from '../sync/snapshot/items';
import { dropOldVersions } from '../sync/snapshot/versions';
import { withAnswers } from '../sync/questions';
import { countLeftBehind, typeLeftBehind } from './take-over';
import { changedSettings, checkSettings } from './settings';
import {
	referToSource,
	requireIdle,
	requireOwnSource,
	sourceNamed,
	updateSource,
	type StoredSource
} from '../sync/stored-source';

const UNIQUE_VIOLATION = '23505';

export async function createSource(
	caller: SourceCallContext,
	remotes: Remotes,
	request: NewSource
): Promise<StoredSource> {
	const { kind, name, item_type, carries_system_tags = false, pull_every_minutes = null } = request;
	const draft = await draftSource(caller, kind, name, item_type);
	const { password, sample, ...checked } = await checkSettings(caller, remotes, draft, request);
	const values = {
		...(await takingOver(caller, draft, item_type ? [] : sample)),
		...checked,
		has_password: password !== undefined,
		carries_system_tags,
		pull_every_minutes
	};
	return caller.db.transaction().execute(async (db) => {
		const source = await storeSource(db, values);
		await remotes.passwords.store(db, source, password);
		return source;
	});
}

/** With its first items, a new source takes the type under which a removed one left them here. */
export async function takingOver(
	scope: Scope,
	draft: StoredSource,
	firstItems: Parameters<typeof typeLeftBehind>[1]
): Promise<StoredSource> {
	const item_type = (await typeLeftBehind(scope, firstItems)) ?? draft.item_type;
	return { ...draft, item_type, takes_over: await countLeftBehind(scope, item_type) };
}

/** A source that is not stored yet. Its key is 0. */
export async function draftSource(
	acting: Acting,
	kind: SourceKind,
	name: string,
	item_type = name
): Promise<StoredSource> {
	const { tenantId: tenant_id, actor } = acting;
	if (await sourceNamed(acting, name)) throw nameTaken(name);
	await requireFreeType(acting, item_type);
	const now = new Date();
	return {
		key: 0,
		id: crypto.randomUUID(),
		tenant_id,
		name,
		name_key: nameKey(name),
		kind,
		item_type,
		...{ created_at: now, created_by: actor.id, updated_by: actor.id, occ_lock: 0 },
		settings: {},
		questions: [],
		waiting_until: null,
		takes_over: 0,
		has_password: false,
		file: null,
		...{ carries_system_tags: false, pull_every_minutes: null, due_at: now },
		item_count: 0,
		checked_at: null,
		check_error: null,
		held_by: null,
		pulled_seq: 0,
		pushed_seq: 0
	};
}

async function requireFreeType({ db, tenantId }: Scope, type: string): Promise<void> {
	const owner = await db
		.selectFrom('source')
		.select('name')
		.where('tenant_id', '=', tenantId)
		.where('item_type', '=', type)
		.executeTakeFirst();
	// Several plain imports share that type, and each may be taken over by a source of its own.
	if (!owner || type === DEFAULT_ITEM_TYPE) return;
	const values = { type: quoted(type), name: quoted(owner.name) };
	throw new AppError('SOURCE_TYPE_TAKEN', values, [{ field: 'item_type' }]);
}

export function storeSource(db: Database, draft: StoredSource): Promise<StoredSource> {
	const { settings, questions, pull_every_minutes } = draft;
	return db
		.insertInto('source')
		.values({
			...draft,
			...{ key: undefined, created_at: undefined, file: null, check_error: null },
			settings: JSON.stringify(settings),
			questions: JSON.stringify(questions),
			due_at: dueAfter(pull_every_minutes)
		})
		.returningAll()
		.executeTakeFirstOrThrow()
		.catch((error) => asNameTaken(error, draft.name));
}

export async function changeSource(
	caller: SourceCallContext,
	remotes: Remotes,
	id: string,
	update: SourceUpdate
): Promise<StoredSource> {
	const source = await requireOwnSource(caller, id);
	const { name = source.name, carries_system_tags, pull_every_minutes } = update;
	if (source.kind === 'file' && pull_every_minutes)
		throw invalidField(
			'pull_every_minutes',
			'A file cannot be pulled automatically. Import a newer file instead.'
		);
	const answered = { ...source, questions: withAnswers(source.questions, update.answers) };
	const login = await changedSettings(caller, remotes, answered, update);
	const retyping = await retyped(caller, source, update.item_type);
	const isRemapped = !!login && !hasSameLinks(source, login.settings);
	await caller.db.transaction().execute(async (db) => {
		await updateSource(db, source, {
			...retyping,
			name,
			name_key: nameKey(name),
			updated_by: caller.actor.id,
			carries_system_tags,
			pull_every_minutes,
			...(pull_every_minutes && { due_at: dueAfter(pull_every_minutes) }),
			// System tags that were passed over are waiting now.
			...(carries_system_tags && !source.carries_system_tags && { pushed_seq: 0 }),
			...(login && {
				settings: JSON.stringify(login.settings),
				questions: JSON.stringify(login.questions),
				has_password: login.password !== undefined,
				check_error: null
			})
		}).catch((error) => asNameTaken(error, name));
		if (isRemapped || retyping) await requireIdle({ ...caller, db }, source);
		if (isRemapped) await detach(db, source, source.key);
		if (login) await remotes.passwords.store(db, source, login.password);
	});
	return requireOwnSource(caller, id);
}

async function retyped(
	scope: Scope,
	source: StoredSource,
	item_type = source.item_type
): Promise<Pick<StoredSource, 'item_type' | 'takes_over'> | undefined> {
	if (item_type === source.item_type) return undefined;
	if ((await countSnapshot(scope.db, source.key)) > 0)
		throw invalidField(
			'item_type',
			'The type cannot change once the source’s items have been pulled.'
		);
	await requireFreeType(scope, item_type);
	return { item_type, takes_over: await countLeftBehind(scope, item_type) };
}

/** Whether the ids in the snapshot still mean the same. A new title column or address changes none. */
function hasSameLinks({ settings: before }: StoredSource, after: SourceSettings): boolean {
	const linksIn = ({ mapping }: SourceSettings): unknown =>
		mapping && [mapping.items.schema, mapping.items.table, mapping.items.id, mapping.tags];
	return isDeepStrictEqual(withoutBlanks(linksIn(before)), withoutBlanks(linksIn(after)));
}

/** A form gives null, or no conditions, where a proposal leaves the field out. */
function withoutBlanks(value: unknown): unknown {
	const isBlank = (each: unknown): boolean => each === null || isDeepStrictEqual(each, {});
	return JSON.parse(JSON.stringify([value], (_, each) => (isBlank(each) ? undefined : each)));
}

/** Keeps the items' snapshots for whichever pull takes them over, and forgets the source's ids. */
async function detach(db: Database, { key }: StoredSource, source_key: number): Promise<void> {
	await db
		.updateTable('source_item')
		.set({ source_key, is_detached: true })
		.where('source_key', '=', key)
		.execute();
	for (const table of ['source_tag', 'source_sent', 'source_memory'] as const)
		await db.deleteFrom(table).where('source_key', '=', key).execute();
}

/** Its items stay, and a later source of the same type takes them over. */
export async function removeSource(acting: Acting, id: string): Promise<SourceRef> {
	const source = await requireOwnSource(acting, id);
	await acting.db.transaction().execute(async (db) => {
		await updateSource(db, source);
		await requireIdle({ ...acting, db }, source);
		await detach(db, source, 0);
		await dropOldVersions(db, source, 0);
		await db.deleteFrom('source').where('key', '=', source.key).execute();
		if (source.file) await dropSpareFiles(db, source.file.id);
	});
	return referToSource(source);
}

function dueAfter(minutes: number | null): RawBuilder<Date> {
	return sql`now() + ${minutes ?? 0} * interval '1 minute'`;
}

function nameTaken(name: string): AppError {
	return new AppError('SOURCE_NAME_TAKEN', { name: quoted(name) }, [{ field: 'name' }]);
}

function asNameTaken(error: { code?: string }, name: string): never {
	throw error.code === UNIQUE_VIOLATION ? nameTaken(name) : error;
}
