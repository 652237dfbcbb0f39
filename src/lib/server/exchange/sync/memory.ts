import { sql } from 'kysely';
import { copyInto } from '$lib/server/platform/copy';
import { selectJson, type Database } from '$lib/server/platform/database';
import type { Memory } from '../connectors/connector';
import { neighboursOf } from './neighbours';

export function memoryOf(
	db: Database,
	sourceKey: number,
	{ isReadOnly }: { isReadOnly: boolean }
): Memory {
	const isNamed = (names: string[]): ReturnType<typeof sql> => sql`source_key = ${sourceKey}
		and name = any(array(select json_array_elements_text(${JSON.stringify(names)})))`;
	return {
		async get<Value>(names: string[]) {
			if (names.length === 0) return new Map();
			const rows = await selectJson<{ name: string; value: Value }>(
				db,
				sql`select name, value from source_memory where ${isNamed(names)}`
			);
			return new Map(rows.map(({ name, value }) => [name, value]));
		},

		async ofNeighbours<Value>(names: string[]) {
			const values: Value[] = [];
			for (const { key } of names.length > 0 ? await neighboursOf(db, sourceKey) : [])
				values.push(...(await memoryOf(db, key, { isReadOnly }).get<Value>(names)).values());
			return values;
		},

		async set(values) {
			if (isReadOnly || values.size === 0) return;
			const kept = [...values].filter(([, value]) => value !== null);
			await db.transaction().execute(async (db) => {
				await sql`delete from source_memory where ${isNamed([...values.keys()])}`.execute(db);
				await copyInto(db, 'source_memory', kept, {
					source_key: () => sourceKey,
					name: ([name]) => name,
					value: ([, value]) => JSON.stringify(value)
				});
			});
		}
	};
}
