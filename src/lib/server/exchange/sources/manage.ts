import { sql, type RawBuilder } from 'kysely';
import { DEFAULT_ITEM_TYPE } from '$lib/contract/item';
import { nameKey } from '$lib/contract/names';
import type { NewSource, SourceKind, SourceRef, SourceUpdate } from '$lib/contract/source';
import { quoted } from '$lib/contract/wording';
import type { Acting } from '$lib/server/platform/actor';
import type { Database } from '$lib/server/platform/database';
import { AppError, invalidField } from '$lib/server/platform/errors';
import type { Connector, Visitor } from './connector';
import { dropSpareFiles } from './file/stored-file';
import { checkLogin, updatedLogin } from './logins';
import {
	referToSource,
	requireAtRest,
	requireOwnSource,
	sourceNamed,
	updateSource,
	type StoredSource
} from './stored-source';

const UNIQUE_VIOLATION = '23505';

export async function createSource(
	caller: Acting & Visitor,
	connector: Connector,
	request: NewSource
): Promise<StoredSource> {
	const { kind, name, item_type, carries_system_tags = false, pull_every_minutes = null } = request;
	const draft = await draftSource(caller, kind, name, item_type);
	const { password, ...login } = await checkLogin(connector.visit(caller), request);
	const values = {
		...draft,
		...login,
		has_password: password !== undefined,
		carries_system_tags,
		pull_every_minutes
	};
	return caller.db.transaction().execute(async (db) => {
		const source = await storeSource(db, values);
		await connector.passwords.store(db, source, password);
		return source;
	});
}

export function draftFileSource(
	acting: Acting,
	name: string,
	itemType?: string
): Promise<StoredSource> {
	return draftSource(acting, 'file', name, itemType);
}

/** A source that is not stored yet. Its key is 0. */
async function draftSource(
	acting: Acting,
	kind: SourceKind,
	name: string,
	item_type = name
): Promise<StoredSource> {
	const { db, tenantId: tenant_id, actor } = acting;
	if (await sourceNamed(acting, name)) throw nameTaken(name);
	const owner = await db
		.selectFrom('source')
		.select('name')
		.where('tenant_id', '=', tenant_id)
		.where('item_type', '=', item_type)
		.executeTakeFirst();
	// Several plain imports share that type, and each may be adopted by a source of its own.
	if (owner && item_type !== DEFAULT_ITEM_TYPE) {
		const values = { type: quoted(item_type), name: quoted(owner.name) };
		throw new AppError('SOURCE_TYPE_TAKEN', values, [{ field: 'item_type' }]);
	}
	const now = new Date();
	return {
		...{
			key: 0,
			id: crypto.randomUUID(),
			tenant_id,
			name,
			name_key: nameKey(name),
			kind,
			item_type
		},
		...{ created_at: now, created_by: actor.id, updated_by: actor.id, occ_lock: 0 },
		...{ url: null, user_name: null, mapping: null, has_password: false, file: null },
		...{ carries_system_tags: false, pull_every_minutes: null, due_at: now },
		...{
			item_count: 0,
			checked_at: null,
			check_error: null,
			held_by: null,
			pulled_seq: 0,
			pushed_seq: 0
		}
	};
}

export function storeSource(db: Database, draft: StoredSource): Promise<StoredSource> {
	const { mapping, pull_every_minutes } = draft;
	return db
		.insertInto('source')
		.values({
			...draft,
			...{ key: undefined, created_at: undefined, file: null, check_error: null },
			mapping: mapping && JSON.stringify(mapping),
			due_at: dueAfter(pull_every_minutes)
		})
		.returningAll()
		.executeTakeFirstOrThrow()
		.catch((error) => asNameTaken(error, draft.name));
}

export async function changeSource(
	caller: Acting & Visitor,
	connector: Connector,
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
	const login = await updatedLogin(caller, connector, source, update);
	await caller.db.transaction().execute(async (db) => {
		await updateSource(db, source, {
			...{
				name,
				name_key: nameKey(name),
				updated_by: caller.actor.id,
				carries_system_tags,
				pull_every_minutes
			},
			...(pull_every_minutes && { due_at: dueAfter(pull_every_minutes) }),
			// System tags that were passed over are waiting now.
			...(carries_system_tags && !source.carries_system_tags && { pushed_seq: 0 }),
			...(login && {
				url: login.url,
				user_name: login.user_name,
				has_password: login.password !== undefined,
				check_error: null
			})
		}).catch((error) => asNameTaken(error, name));
		if (login) await connector.passwords.store(db, source, login.password);
	});
	return requireOwnSource(caller, id);
}

/** Its items stay, and a later source of the same type adopts them. */
export async function removeSource(acting: Acting, id: string): Promise<SourceRef> {
	const source = await requireOwnSource(acting, id);
	await acting.db.transaction().execute(async (db) => {
		await updateSource(db, source);
		await requireAtRest({ ...acting, db }, source);
		for (const table of ['source_item', 'source_term', 'source_sent'] as const)
			await db.deleteFrom(table).where('source_key', '=', source.key).execute();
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
