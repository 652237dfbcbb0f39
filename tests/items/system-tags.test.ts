import { expect, test } from 'vitest';
import { EDITOR, openConsole } from '../support/app';

const tagAll = (edit) => ({ kind: 'tag_items', filter: {}, create_missing: true, ...edit });

test('edits skip and count a locked item, while merges and renames still apply', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a', '$locked'], i2: ['a', 'b'] });
	expect((await api.operate(tagAll({ add: ['new'] }))).result).toMatchObject({
		items_changed: 1,
		items_skipped: 1
	});
	expect((await api.save('i1', ['other'])).result).toMatchObject({
		items_skipped: 1,
		tags_created: 0
	});
	expect(
		(await api.operate({ kind: 'delete_items', filter: { ref: 'i1' } })).result.items_skipped
	).toBe(1);
	expect((await api.library()).i1).toEqual(['$locked', 'a']);

	const merge = await api.merge(['a'], 'b');
	expect((await api.library()).i1).toEqual(['$locked', 'b']);
	await api.undo(merge);
	await api.operate(tagAll({ remove: ['$locked'], add: ['b'] }));
	expect((await api.library()).i1).toEqual(['a', 'b']);
});

test('undo is no way round a later lock, and what the lock held up goes with the lock', async () => {
	const api = await openConsole();
	await api.seed({ i1: [], i2: [] });
	const edit = await api.as(EDITOR).operate(tagAll({ add: ['a'] }));
	const lock = await api.operate(tagAll({ filter: { ref: 'i1' }, add: ['$locked', 'b'] }));
	expect((await api.as(EDITOR).undo(edit)).result).toMatchObject({
		items_changed: 1,
		items_skipped: 1
	});
	expect(await api.library()).toEqual({ i1: ['$locked', 'a', 'b'], i2: [] });
	await api.undo(lock);
	expect(await api.library()).toEqual({ i1: [], i2: [] });
});

test('an editor switches only the options that are open to editors', async () => {
	const api = await openConsole();
	const editor = api.as(EDITOR);
	await api.operate({ kind: 'create_tag', text: '$approved', toggle_role: 'administrator' });
	await api.seed({ i1: ['$approved'], i2: [] });
	await editor.operate(tagAll({ add: ['$featured'] }));
	for (const request of [
		tagAll({ add: ['$locked'] }),
		tagAll({ remove: ['$approved'] }),
		{ kind: 'save_item', ref: 'i2', title: '', tags: ['$approved'] },
		{ kind: 'create_tag', text: '$mine' }
	]) {
		expect(await editor.attempt(request)).toMatchObject({ status: 403 });
	}
	await editor.save('i1', ['plain']);
	expect(await api.library()).toEqual({ i1: ['$approved', 'plain'], i2: ['$featured'] });

	const { id, occ_lock } = await api.tag('$approved');
	await api.operate({ kind: 'update_tag', tag_id: id, occ_lock, toggle_role: 'editor' });
	await editor.operate(tagAll({ remove: ['$approved'] }));
});

test('no one renames, merges or retires a built-in tag, or opens $locked to editors', async () => {
	const api = await openConsole();
	await api.operate({ kind: 'create_tag', text: '$old' });
	const [archived, old, locked] = await api.ids(['$archived', '$old', '$locked']);
	for (const request of [
		{ kind: 'rename_tag', tag_id: archived, occ_lock: 0, text: '$gone' },
		{ kind: 'merge_tags', source_ids: [archived], target_id: old },
		{ kind: 'merge_tags', source_ids: [old], target_id: archived },
		{ kind: 'retire_tags', tag_ids: [archived] }
	]) {
		expect(await api.attempt(request)).toMatchObject({ status: 409, errorCode: 'BUILTIN_TAG' });
		expect(await api.as(EDITOR).attempt(request)).toMatchObject({ status: 403 });
	}
	expect(
		await api.attempt({ kind: 'update_tag', tag_id: locked, occ_lock: 0, toggle_role: 'editor' })
	).toMatchObject({ status: 400 });
});

test('a system tag is never made by typing, and never mixes with ordinary tags', async () => {
	const api = await openConsole();
	await api.operate({ kind: 'create_tag', text: '$beta' });
	await api.save('i1', ['beta', '$10 deals']);
	const [system, plain] = await api.ids(['$beta', 'beta']);
	expect(await api.attempt(tagAll({ add: ['$typo'] }))).toMatchObject({
		errorCode: 'UNKNOWN_SYSTEM_TAGS'
	});
	for (const request of [
		{ kind: 'merge_tags', source_ids: [plain], target_id: system },
		{ kind: 'merge_tags', source_ids: [system], target_id: plain },
		{ kind: 'retire_tags', tag_ids: [plain], replacement_id: system },
		{ kind: 'rename_tag', tag_id: plain, occ_lock: 0, text: '$new' },
		{ kind: 'add_alias', tag_id: system, text: 'preview' }
	]) {
		expect(await api.attempt(request)).toMatchObject({
			status: 400,
			errorCode: 'SYSTEM_TAG_MIXED'
		});
	}
});
