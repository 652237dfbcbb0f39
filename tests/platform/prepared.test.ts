import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { holderKeys } from '$lib/server/library/tags/stored-tags';
import { openOwnConsole } from '../support/app';

const NAMES = Array.from({ length: 2_000 }, (_, at) => `name ${at}`);

test('many names are not looked up by a plan that was kept from when there were few', async () => {
	const api = await openOwnConsole();
	await api.seed({ i1: ['a'] });
	await sql`analyze tag_name`.execute(api.app.db);

	const rowsRead = await api.app.db.transaction().execute(async (db) => {
		const scope = { db, tenantId: 'local' };
		const scanned = sql`select pg_stat_get_xact_tuples_returned('tag_name'::regclass) as count`;
		// PostgreSQL keeps a plan from the sixth use.
		for (let use = 0; use < 6; use++) await holderKeys(scope, ['a']);
		await sql`insert into tag_name (tenant_id, name_key, tag_key)
			select 'local', unnest(${NAMES}::text[]), key from tag where text = 'a'`.execute(db);
		expect((await holderKeys(scope, NAMES)).size).toBe(NAMES.length);
		return (await scanned.execute(db)).rows[0].count;
	});

	expect(rowsRead).toBeLessThan(NAMES.length);
});
