import { sql } from 'kysely';
import { selectJson, opaqueKeyArray, type Scope } from '$lib/server/platform/database';
import { groupBy } from '$lib/server/platform/group-by';
import type { ItemState, TagState } from '$lib/server/platform/tables';
import { CHANGE_COLUMNS, Timeline, type Change } from './timeline';

export interface FieldOrigin<Value> {
	origin: Change['origin'];
	stands: boolean;
	before: Value;
	after: Value;
}

type States = { tag: TagState; item: ItemState };

/** By key, the changes to one field since the row was made, oldest first, less undos and restores. */
export async function fieldOrigins<
	Subject extends keyof States,
	Field extends keyof States[Subject] & string
>(
	scope: Scope,
	subject: Subject,
	field: Field,
	keys: number[]
): Promise<Map<number, FieldOrigin<States[Subject][Field]>[]>> {
	if (keys.length === 0) return new Map();
	type Found = FieldOrigin<States[Subject][Field]>;
	const key = sql.ref(`${subject}_key`);
	const rows = await selectJson<Change & Omit<Found, 'stands'> & { key: number }>(
		scope.db,
		sql`select ${CHANGE_COLUMNS}, ${key} as key, before -> ${field}::text as before, after -> ${field}::text as after
			from ${sql.table(`${subject}_change`)} join change_set using (seq)
			join operation as root on root.key = change_set.root_key
			where ${key} = any(${opaqueKeyArray(keys)}) and before -> ${field}::text <> after -> ${field}::text
				and root.origin <> 'restore'`
	);
	if (rows.length === 0) return new Map();
	const timeline = await Timeline.of(scope);
	rows.sort((first, second) => first.seq - second.seq);
	const origins = rows.map((row) => ({ ...row, stands: timeline.stands(row) }));
	return groupBy(origins, (row) => row.key);
}

/** Whether a field has its value from a pull, or from the undoing of one, and not from a person. */
export function isLeftByPull(changes: FieldOrigin<unknown>[] = []): boolean {
	return changes.findLast(({ origin, stands }) => stands || origin === 'pull')?.origin === 'pull';
}
