import { expect, test } from 'vitest';
import { openConsole } from '../support/app';

test('a new store holds only the built-in system tags, when two replicas start together too', async () => {
	const environment = { DATABASE_SCHEMA: `Shared-${crypto.randomUUID()}` };
	const replicas = await Promise.all([openConsole(environment), openConsole(environment)]);
	for (const tags of await Promise.all(replicas.map((api) => api.read('/api/tags')))) {
		expect(tags.map(({ text }) => text)).toEqual([
			'$archived',
			'$certificate',
			'$featured',
			'$locked'
		]);
	}
	expect(await replicas[0].read('/api/operations')).toEqual([]);
	expect(await replicas[1].send('/readyz')).toMatchObject({ status: 200 });
});

test('a store from a newer version is refused', async () => {
	const api = await openConsole();
	await api.app.db
		.updateTable('module_info')
		.set({ value: '999' })
		.where('key', '=', 'CURRENT_SCHEMA_VERSION')
		.execute();
	await expect(api.openAgain()).rejects.toThrow('written by a newer Tagwright');
});
