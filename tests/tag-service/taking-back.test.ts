import { expect, test } from 'vitest';
import { mockNetwork } from '../support/network';
import { retag, skippedBy, undoAll } from '../undo/support';
import { connected, sync } from './setup';

mockNetwork();

test('a redo of several renames tells the service only the last name', async () => {
	const { api, service } = await connected('a');
	const undo = await api.operate(undoAll(await api.rename('a', 'b'), await api.rename('b', 'c')));
	expect(service.texts).toEqual(['a']);
	service.requests.length = 0;
	await api.undo(undo);
	expect(service.texts).toEqual(['c']);
	expect(service.requests.filter(({ method }) => method === 'PATCH')).toHaveLength(1);
});

test('a tag whose creation was undone can be redone after the service has edited it', async () => {
	const { api, service } = await connected();
	const undo = await api.undo(await api.save('i1', ['x']));
	service.change('x', { description: 'Theirs' });
	await sync(api);
	await api.undo(undo);
	expect(await api.library()).toEqual({ i1: ['x'] });
});

test('a rewind keeps the stand-in of a tag that the service has deleted', async () => {
	const { api, service } = await connected();
	const { finished_at: to } = await api.save('i1', ['a']);
	await api.operate(retag('i1', { replace: [{ from: 'a', to: 'b' }] }));
	service.remove('a');
	await sync(api);
	expect(await skippedBy(api, await api.operate({ kind: 'rewind', to }))).toEqual({
		i1: 'tag_gone'
	});
	expect(await api.library()).toEqual({ i1: ['b'] });
});

test.each([
	['a', 'theirs'],
	['theirs', 'a']
])(
	'a rewind keeps a tag that came from the service since, and unmerges %s from %s',
	async (source, target) => {
		const { api, service } = await connected();
		const { finished_at: to } = await api.save('i1', ['a']);
		service.add('theirs');
		await sync(api);
		await api.merge([source], target);
		await api.operate({ kind: 'rewind', to });
		expect([await api.library(), await api.counts()]).toEqual([{ i1: ['a'] }, { a: 1, theirs: 0 }]);
	}
);
