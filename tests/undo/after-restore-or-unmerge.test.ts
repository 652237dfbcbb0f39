import { describe, expect, test } from 'vitest';
import { importFile } from '../import/support';
import { openConsole } from '../support/app';
import { retag } from './support';

const deletion = { kind: 'delete_items', filter: { ref: 'I' } };
const removal = retag('I', { remove: ['b'] });

async function merged(tags) {
	const api = await openConsole();
	await api.seed({ I: tags, J: ['b'] });
	const [tag_id] = await api.ids(['a']);
	const merge = await api.merge(['a'], 'b');
	return { api, merge, unmerge: () => api.operate({ kind: 'unmerge_tag', tag_id }) };
}

const tagsOfI = async (api) => (await api.library()).I;
const restoreTo = (api, { finished_at }) => api.operate({ kind: 'rewind', to: finished_at });

describe.each([
	['was deleted', deletion],
	['lost the survivor', removal]
])('an item that %s', (_, request) => {
	test.each([[['a']], [['a', 'b']]])(
		'has %j again when that is undone after an unmerge',
		async (tags) => {
			const { api, unmerge } = await merged(tags);
			const loss = await api.operate(request);
			const unmerging = await unmerge();
			expect((await tagsOfI(api)) ?? []).toEqual([]);
			await api.undo(loss);
			expect(await tagsOfI(api)).toEqual(tags);
			await api.undo(unmerging);
			expect(await tagsOfI(api)).toEqual(['b']);
		}
	);

	test('and was restored after an unmerge has its old tag once that and the merge are undone', async () => {
		const { api, merge, unmerge } = await merged(['a']);
		const unmerging = await unmerge();
		await api.operate(request === deletion ? request : retag('I', { remove: ['a'] }));
		await restoreTo(api, unmerging);
		await api.undo(unmerging);
		expect(await tagsOfI(api)).toEqual(['b']);
		await api.undo(merge);
		expect(await tagsOfI(api)).toEqual(['a']);
	});

	test('has the survivor again if the unmerge was undone first', async () => {
		const { api, unmerge } = await merged(['a']);
		const loss = await api.operate(request);
		await api.undo(await unmerge());
		await api.undo(loss);
		expect(await tagsOfI(api)).toEqual(['b']);
	});

	test.each(['undone', 'unmerged'])(
		'and was restored has only its old tag once the merge is %s',
		async (how) => {
			const { api, merge, unmerge } = await merged(['a']);
			await api.operate(request);
			await restoreTo(api, merge);
			await (how === 'undone' ? api.undo(merge) : unmerge());
			expect(await api.library()).toEqual({ I: ['a'], J: ['b'] });
		}
	);
});

test('an unmerge does not bring a deleted item back with the undo of an earlier removal', async () => {
	const { api, unmerge } = await merged(['a']);
	const [removing, deleting] = [await api.operate(removal), await api.operate(deletion)];
	await unmerge();
	await api.undo(removing);
	expect(await tagsOfI(api)).toBeUndefined();
	await api.undo(deleting);
	expect(await tagsOfI(api)).toEqual(['a']);
});

test('work that a restore took back holds no tag, until the restore is undone', async () => {
	const { api, merge } = await merged(['a']);
	await api.operate(retag('I', { add: ['b', 'c'] }));
	const restore = await restoreTo(api, merge);
	await api.undo(merge);
	expect(await tagsOfI(api)).toEqual(['a']);
	await api.undo(restore);
	expect(await tagsOfI(api)).toEqual(['a', 'b', 'c']);
});

test('a restore that is redone after work on other items counts as it did before', async () => {
	const { api, merge } = await merged(['a']);
	await api.operate(removal);
	const undo = await api.undo(await restoreTo(api, merge));
	await api.save('K', ['b']);
	await api.undo(undo);
	await api.undo(merge);
	expect(await api.library()).toEqual({ I: ['a'], J: ['b'], K: ['b'] });
});

test('a redone restore keeps a tag that it gave back after a later removal', async () => {
	const api = await openConsole();
	await api.seed({ I: ['b'] });
	const adding = await api.operate(retag('I', { add: ['b', 'c'] }));
	await api.operate(removal);
	const undo = await api.undo(await restoreTo(api, adding));
	await api.operate(retag('I', { add: ['b'] }));
	await api.operate(removal);
	await api.undo(undo);
	await api.undo(adding);
	expect(await tagsOfI(api)).toEqual(['b']);
});

test.each(['a restore', 'an edit'])(
	'an old tag that came back because %s had returned the survivor outlasts its undo',
	async (how) => {
		const { api, merge } = await merged(['a']);
		await api.operate(removal);
		const giving = await (how === 'an edit'
			? api.operate(retag('I', { add: ['b'] }))
			: restoreTo(api, merge));
		await api.undo(merge);
		await api.undo(giving);
		expect(await tagsOfI(api)).toEqual(['a']);
	}
);

test('a survivor that someone asked for after the restore stays', async () => {
	const { api, merge } = await merged(['a']);
	await api.operate(removal);
	await restoreTo(api, merge);
	await api.operate(retag('I', { add: ['b'] }));
	await api.undo(merge);
	expect(await tagsOfI(api)).toEqual(['a', 'b']);
});

test('a new item, a title and a name that a restore put back are undone with their own changes', async () => {
	const api = await openConsole();
	const save = (title) => api.operate({ kind: 'save_item', ref: 'J', title, tags: ['a'] });
	const rename = async (text) => {
		const { id, occ_lock } = await api.tag('a');
		return api.operate({ kind: 'rename_tag', tag_id: id, occ_lock, text });
	};
	await api.seed({ J: ['a'] });
	await save('First');
	const changes = [await api.save('I', ['x']), await save('Second'), await rename('b')];
	await api.operate(deletion);
	await save('Third');
	await rename('c');
	await restoreTo(api, changes[2]);
	for (const change of changes) await api.undo(change);
	expect(await api.library()).toEqual({ J: ['a'] });
	expect(await api.read('/api/items')).toMatchObject([{ title: 'First' }]);
});

test('an item that only a cancelled import wanted goes with its creation, and returns with that import', async () => {
	const api = await openConsole();
	const creation = await api.save('I', ['a']);
	await importFile(api, 'id,title,tags\nI,I,\nJ,J,b');
	const restore = await restoreTo(api, creation);
	await api.undo(creation);
	expect(await api.library()).toEqual({});
	await api.undo(restore);
	expect(await api.library()).toEqual({ I: [], J: ['b'] });
});

test.each([[['a']], [['a', 'b']], [['b']], [['a', 'c']]])(
	'a restore to before a chain of merges, when only %j existed, can be undone',
	async (tags) => {
		const api = await openConsole();
		const first = await api.operate({
			kind: 'save_item',
			ref: 'I',
			title: 'I',
			tags,
			create_missing: true
		});
		await api.seed({ J: ['a', 'b', 'c'] });
		await api.merge(['a'], 'b');
		await api.merge(['b'], 'c');
		const restore = await restoreTo(api, first);
		expect(await api.library()).toEqual({ I: tags });
		await api.undo(restore);
		expect(await api.library()).toEqual({ I: ['c'], J: ['c'] });
		expect((await api.tag('a')).text).toBe('c');
	}
);
