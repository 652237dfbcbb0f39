import { sql, type RawBuilder } from 'kysely';
import { DEFAULT_ITEM_TYPE } from '$lib/contract/item';
import { nameKey } from '$lib/contract/names';
import type { NewSource, SourceKind, SourceRef, SourceUpdate } from '$lib/contract/source';
import { quoted } from '$lib/contract/wording';
import type { Acting } from '$lib/server/platform/actor';
import type { Database } from '$lib/server/platform/database';
import { AppError, invalidField } from '$lib/server/platform/errors';
import type { Remotes, Calling } from '../sync/remotes';
import { dropSpareFiles } from '../connectors/file/stored-file';
import { withAnswers } from '../sync/questions';
import { changedSettings, checkSettings } from './settings';
import {
	referToSource,
	requireAtRest,
	requireOwnSource,
	sourceNamed,
	updateSource,
	type StoredSource
} from '../sync/stored-source';

const UNIQUE_VIOLATION = '23505';

export async function createSource(
	caller: Calling,
	remotes: Remotes,
	request: NewSource
): Promise<StoredSource> {
	const { kind, name, item_type, carries_system_tags = false, pull_every_minutes = null } = request;
	const draft = await draftSource(caller, kind, name, item_type);
	const { password, settings, questions } = await checkSettings(caller, remotes, draft, request);
	const values = {
		...draft,
		settings,
		questions,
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
		...{ settings: {}, questions: [], waiting_until: null, has_password: false, file: null },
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
	caller: Calling,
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
				settings: JSON.stringify(login.settings),
				questions: JSON.stringify(login.questions),
				has_password: login.password !== undefined,
				check_error: null
			})
		}).catch((error) => asNameTaken(error, name));
		if (login) await remotes.passwords.store(db, source, login.password);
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
