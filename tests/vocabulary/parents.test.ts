import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openConsole } from '../support/app';

async function moving(api, child, parent) {
	const { id: tag_id, occ_lock } = await api.tag(child);
	return { kind: 'update_tag', tag_id, occ_lock, parent_id: parent && (await api.tag(parent)).id };
}

/** a under b, b under c, and d alone. */
async function family(api) {
	await api.seed({ ia: ['a'], ib: ['b'], ic: ['c'], id: ['d'] });
	return [
		await api.operate(await moving(api, 'a', 'b')),
		await api.operate(await moving(api, 'b', 'c'))
	];
}

async function parents(api) {
	const tags = await api.read('/api/tags?system=false');
	const nameOf = (id) => tags.find((tag) => tag.id === id)?.text ?? 'a tag that is not active';
	return Object.fromEntries(
		tags
			.filter(({ parent_id }) => parent_id)
			.map(({ text, parent_id }) => [text, nameOf(parent_id)])
	);
}

test('a loop is refused, and named', async () => {
	const api = await openConsole();
	await family(api);
	expect(await api.attempt(await moving(api, 'c', 'a'))).toMatchObject({
		status: 409,
		userMessage: 'That would put a tag under itself: “c” under “a” under “b” under “c”.'
	});
	expect(await api.attempt(await moving(api, 'd', 'd'))).toMatchObject({
		errorCode: 'PARENT_LOOP'
	});
});

test('a long loop is named by its ends', async () => {
	const api = await openConsole();
	const rows = Array.from({ length: 1_999 }, (_, at) => `t${at + 1},t${at}`);
	const body = ['name,parent', 't0,', ...rows].join('\n');
	await api.finished((await api.send('/api/imports', { method: 'POST', body })).data);
	expect((await api.attempt(await moving(api, 't0', 't1999'))).userMessage).toBe(
		'That would put a tag under itself: “t0” under “t1999” under 1,997 more tags under “t1” under “t0”.'
	);
});

test('the tree lists the active tags that have a parent, a child or a colour', async () => {
	const api = await openConsole();
	await family(api);
	const tree = async () => (await api.read('/api/tags/tree')).map(({ text }) => text);
	expect(await tree()).toEqual(['a', 'b', 'c']);

	await api.operate({ ...(await moving(api, 'd', null)), colour: 'teal' });
	await api.retire(['a', 'b']);
	const { id } = await api.tag('d');
	expect(await api.read('/api/tags/tree')).toEqual([
		{ id, text: 'd', parent_id: null, colour: 'teal', group: null, usage_count: 1, branch_items: 1 }
	]);
});

test('a filter can include children', async () => {
	const api = await openConsole();
	await family(api);
	expect(Object.keys(await api.library('tag=c'))).toEqual(['ic']);
	expect(Object.keys(await api.library('tag=c&include_children=true'))).toEqual(['ic', 'ib', 'ia']);
	expect(Object.keys(await api.library('not_tag=b&include_children=true'))).toEqual(['id', 'ic']);
});

test.each([
	['merging b into d', (api) => api.merge(['b'], 'd'), { a: 'd' }],
	['merging b into its child', (api) => api.merge(['b'], 'a'), { a: 'c' }],
	['merging c into its grandchild', (api) => api.merge(['c'], 'a'), { a: 'b' }],
	['retiring b', (api) => api.retire(['b']), { a: 'c' }],
	['retiring b and c', (api) => api.retire(['b', 'c']), {}]
])('%s leaves no orphan, and undo restores the tree', async (_, change, expected) => {
	const api = await openConsole();
	await family(api);
	const operation = await change(api);
	expect(await parents(api)).toEqual(expected);
	await api.undo(operation);
	expect(await parents(api)).toEqual({ a: 'b', b: 'c' });
});

test('an undo that would close a loop is refused, naming the later move', async () => {
	const api = await openConsole();
	await family(api);
	const freeing = await api.operate(await moving(api, 'a', null));
	const later = await api.operate(await moving(api, 'c', 'a'));
	expect(await api.attempt({ kind: 'undo', operation_id: freeing.id })).toMatchObject({
		errorCode: 'UNDO_BLOCKED',
		details: [{ operation: { id: later.id } }]
	});
});

test('no sequence of moves, merges, retirements and undos leaves a loop or an orphan', async () => {
	const console = await openConsole();
	const step = fc.tuple(
		fc.constantFrom('move', 'move', 'merge', 'retire', 'restore', 'undo', 'undo'),
		fc.nat(11),
		fc.nat(3)
	);
	const staysSound = fc.asyncProperty(
		fc.array(step, { minLength: 8, maxLength: 14 }),
		async (script) => {
			const api = console.as({ tenantId: crypto.randomUUID() });
			const done = await family(api);
			const ids = await api.ids(['a', 'b', 'c', 'd']);
			for (const [kind, pick, second] of script) {
				const { id, occ_lock } = await api.read(`/api/tags/${ids[pick % 4]}`);
				const { status, data } = await api.attempt(
					{
						move: { kind: 'update_tag', tag_id: id, occ_lock, parent_id: ids[second] },
						merge: { kind: 'merge_tags', source_ids: [id], target_id: ids[second] },
						retire: { kind: 'retire_tags', tag_ids: [id] },
						restore: { kind: 'restore_tags', tag_ids: [id] },
						undo: { kind: 'undo', operation_id: done[pick % done.length].id }
					}[kind]
				);
				expect(status).toBeLessThan(500);
				if (data) done.push(data);
				const tree = await parents(api);
				expect(Object.values(tree)).not.toContain('a tag that is not active');
				for (const start of Object.keys(tree))
					expect(tree[tree[tree[tree[start]]]]).toBeUndefined();
			}
		}
	);
	await fc.assert(staysSound, { seed: 20261221, numRuns: 15, endOnFailure: true });
}, 120_000);
