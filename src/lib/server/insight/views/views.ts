import type { Selectable } from 'kysely';
import { LIMITS } from '$lib/contract/limits';
import { nameKey } from '$lib/contract/names';
import {
	VIEW_FILTERS,
	VIEW_LAYOUTS,
	type NewView,
	type View,
	type ViewFilter,
	type ViewList,
	type ViewUpdate
} from '$lib/contract/view';
import { counted, quoted } from '$lib/contract/wording';
import type { Acting } from '$lib/server/platform/actor';
import { inSnapshot, lockUntilCommit } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { parse } from '$lib/server/platform/http';
import type { Tables } from '$lib/server/platform/tables';
import { graphOfViews, filterToday, keysOfTags, type TagKeys } from './view-tags';

type ViewRow = Selectable<Tables['saved_view']>;

/** The caller's own views, by name. */
export async function listViews(acting: Acting): Promise<View[]> {
	return present(acting, await ownRows(acting));
}

export async function readView(acting: Acting, id: string): Promise<View> {
	const [view] = await present(acting, [rowWithId(await ownRows(acting), id)]);
	return view as View;
}

export async function createView(acting: Acting, view: NewView): Promise<View> {
	const { id } = await withOwnRows(acting, async (locked, rows) => {
		if (rows.length >= LIMITS.viewsPerPerson)
			throw new AppError('TOO_MANY_VIEWS', { limit: counted(LIMITS.viewsPerPerson, 'view') });
		return locked.db
			.insertInto('saved_view')
			.values({
				tenant_id: locked.tenantId,
				person_id: locked.actor.id,
				list: view.list,
				sort: view.sort,
				...parse(VIEW_LAYOUTS[view.list], view),
				...nameColumns(view.name, rows),
				...(await filterColumns(locked, view.list, view.filter))
			})
			.returning('id')
			.executeTakeFirstOrThrow();
	});
	return readView(acting, id);
}

/** Keeps whatever the update leaves out. */
export async function updateView(acting: Acting, id: string, update: ViewUpdate): Promise<View> {
	await withOwnRows(acting, async (locked, rows) => {
		const row = rowWithId(rows, id);
		const others = rows.filter((other) => other !== row);
		await locked.db
			.updateTable('saved_view')
			.set({
				sort: update.sort,
				...parse(VIEW_LAYOUTS[row.list], update),
				...nameColumns(update.name ?? row.name, others),
				...(update.filter && (await filterColumns(locked, row.list, update.filter, row.tag_keys)))
			})
			.where('id', '=', row.id)
			.execute();
	});
	return readView(acting, id);
}

export async function deleteView(acting: Acting, id: string): Promise<View> {
	const view = await readView(acting, id);
	await acting.db.deleteFrom('saved_view').where('id', '=', view.id).execute();
	return view;
}

function ownRows({ db, tenantId, actor }: Acting): Promise<ViewRow[]> {
	return db
		.selectFrom('saved_view')
		.selectAll()
		.where('tenant_id', '=', tenantId)
		.where('person_id', '=', actor.id)
		.orderBy('name_key')
		.execute();
}

/** One person's changes go in turn, so that the checks of the name and the limit stay true. */
function withOwnRows<Result>(
	{ db: pool, tenantId, actor }: Acting,
	change: (acting: Acting, rows: ViewRow[]) => Promise<Result>
): Promise<Result> {
	return pool.transaction().execute(async (db) => {
		await lockUntilCommit(db, `views ${tenantId} ${actor.id}`);
		return change({ db, tenantId, actor }, await ownRows({ db, tenantId, actor }));
	});
}

function rowWithId(rows: ViewRow[], id: string): ViewRow {
	const row = rows.find((row) => row.id === id.toLowerCase());
	if (!row) throw new AppError('VIEW_NOT_FOUND');
	return row;
}

function nameColumns(name: string, others: ViewRow[]): Pick<ViewRow, 'name' | 'name_key'> {
	const holder = others.find(({ name_key }) => name_key === nameKey(name));
	if (holder)
		throw new AppError('VIEW_NAME_TAKEN', { name: quoted(holder.name) }, [{ field: 'name' }]);
	return { name, name_key: nameKey(name) };
}

async function filterColumns(
	acting: Acting,
	list: ViewList,
	given: unknown,
	former?: TagKeys
): Promise<{ filter: string; tag_keys: string }> {
	const filter: ViewFilter = parse(VIEW_FILTERS[list], given);
	const tagKeys = await keysOfTags(acting, filter, former);
	for (const tags of Object.keys(tagKeys) as (keyof TagKeys)[]) delete filter[tags];
	return { filter: JSON.stringify(filter), tag_keys: JSON.stringify(tagKeys) };
}

async function present(acting: Acting, rows: ViewRow[]): Promise<View[]> {
	if (rows.length === 0) return [];
	const tagKeys = rows.map(({ tag_keys }) => tag_keys);
	const graph = await inSnapshot(acting, (scope) => graphOfViews(scope, tagKeys));
	return rows.map(({ id, name, list, sort, layout, filter, tag_keys }) => ({
		...{ id, name, list, sort, layout },
		...filterToday(filter, tag_keys, graph)
	}));
}
