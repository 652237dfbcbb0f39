import fc from 'fast-check';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { copyInto } from '$lib/server/platform/copy';
import { openOwnConsole } from '../support/app';

const COLUMNS = Object.fromEntries(
	['key', 'text', 'list', 'state'].map((name) => [name, (row) => row[name]])
);

async function withTable() {
	const { db } = (await openOwnConsole()).app;
	await sql`create table copied (key int primary key, text text, list text[], state jsonb)`.execute(
		db
	);
	return {
		db,
		stored: async () => (await sql`select * from copied order by key`.execute(db)).rows
	};
}

test('copied text stays text, in a cell, in a list and in JSON', async () => {
	const { db, stored } = await withTable();
	const text = fc.string({
		unit: fc.constantFrom(...'\\\t\n\r"{},. Né🎈', 'NULL', '\\N', '\n\\.\n')
	});
	const row = fc.record({
		text: fc.option(text),
		list: fc.array(text),
		state: fc.record({ text })
	});
	const rows = fc.sample(row, { seed: 1, numRuns: 600 }).map((row, key) => ({ key, ...row }));
	await copyInto(db, 'copied', rows, COLUMNS);
	expect(await stored()).toEqual(JSON.parse(JSON.stringify(rows)));
});

test('a copy that fails on either side stores nothing, and leaves its connection usable', async () => {
	const { db, stored } = await withTable();
	const rows = Array.from({ length: 20_000 }, (_, key) => ({ key, text: '', list: [], state: {} }));
	async function* broken() {
		yield rows;
		throw new Error('The file broke off');
	}
	await db.connection().execute(async (one) => {
		await expect(copyInto(one, 'copied', [rows[0], ...rows], COLUMNS)).rejects.toMatchObject({
			code: '23505'
		});
		await expect(copyInto(one, 'copied', broken(), COLUMNS)).rejects.toThrow('The file broke off');
		await copyInto(one, 'copied', [rows[7]], COLUMNS);
	});
	expect(await stored()).toEqual([rows[7]]);
});
