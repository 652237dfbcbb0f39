import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LAYOUTS, pulledBlog } from '../sources/support';
import { openOwnConsole } from '../support/app';
import { faultsIn, readState, shown } from '../undo/model/state';
import { ITEMS, LATER_EDIT, proposeAndRun, runs, SCRIPT } from './scripts';

async function openLibrary(console) {
	const api = console.as({ tenantId: crypto.randomUUID() });
	const body = JSON.stringify(Object.entries(ITEMS).map(([id, tags]) => ({ id, tags })));
	const { data } = await api.send('/api/imports?ref=id&tags=tags', { method: 'POST', body });
	await api.finished(data);
	return api;
}

/** A proposal leads a tag straight to its last survivor, where operations leave a chain. */
async function view(api) {
	const state = await readState(api);
	expect(faultsIn(state)).toEqual([]);
	for (const tag of Object.values(state.tags))
		while (state.tags[tag.next]?.status === 'merged') tag.next = state.tags[tag.next].next;
	const { distinct, ...rest } = shown(state);
	return { ...rest, marks: distinct.length };
}

async function editItems(api, { refs, field, name }) {
	const items = await api.read('/api/items');
	const item_ids = items.filter(({ ref }) => refs.includes(ref)).map(({ id }) => id);
	await api.attempt({ kind: 'tag_items', item_ids, [field]: [name] });
}

test('a proposal does what its steps would one by one, and is undone and redone as they are', async () => {
	const console = await openOwnConsole();
	const property = fc.asyncProperty(SCRIPT, LATER_EDIT, async (script, later) => {
		const [api, singly] = [await openLibrary(console), await openLibrary(console)];
		const { apply, undoSingly } = await proposeAndRun(script, api, singly);
		const [before, preview] = [await view(api), await api.preview(apply)];

		const applied = await api.operate(apply);
		const after = await view(api);
		expect(applied.result).toEqual(preview);
		expect(after).toEqual(await view(singly));
		const undone = await api.undo(applied);
		expect(await view(api)).toEqual(before);
		const redone = await api.undo(undone);
		expect(await view(api)).toEqual(after);

		for (const each of [api, singly]) await editItems(each, later);
		await api.undo(redone);
		// Alone, the creation of a tag that has been used since is not undone.
		if ((await singly.attempt(undoSingly)).errorCode === 'UNDO_BLOCKED') return;
		expect((await view(api)).items).toEqual((await view(singly)).items);
	});
	await fc.assert(property, runs(8));
}, 300_000);

test('a source gets from a proposal and from its undo what it would from the steps', async () => {
	const layout = fc.constantFrom(...Object.keys(LAYOUTS).filter((name) => !/ids/.test(name)));
	const property = fc.asyncProperty(SCRIPT, layout, async (script, layout) => {
		const [together, singly] = [await pulledBlog(ITEMS, layout), await pulledBlog(ITEMS, layout)];
		const { apply, undoSingly } = await proposeAndRun(script, together.api, singly.api);
		async function expectSamePushes() {
			for (const { blog } of [together, singly]) await blog.push();
			expect(await together.blog.posts()).toEqual(await singly.blog.posts());
			await together.blog.expectIdle();
		}

		const applied = await together.api.operate(apply);
		await expectSamePushes();
		await together.api.undo(applied);
		await singly.api.operate(undoSingly);
		await expectSamePushes();
	});
	await fc.assert(property, runs(3));
}, 300_000);
