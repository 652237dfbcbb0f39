import { readFileSync } from 'node:fs';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { openOwnConsole } from '../support/app';

test('the architecture page says of every table whether it follows the platform’s conventions', async () => {
	const { app } = await openOwnConsole();
	const { rows } =
		await sql`select tablename from pg_tables where schemaname = current_schema()`.execute(app.db);
	const section = readFileSync('docs/architecture.md', 'utf8')
		.split('\n## ')
		.find((text) => text.startsWith('Tables and'));

	expect(rows.length).toBeGreaterThan(30);
	expect(rows.filter(({ tablename }) => !section.includes(`\`${tablename}\``))).toEqual([]);
});
