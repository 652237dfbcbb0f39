import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { previewFile } from '../import/support';
import { EDITOR } from '../support/app';
import { expectSoundStore } from '../support/invariants';
import { COLUMNS, edit, fileOf, implies, importItems, openLibrary, saveRule } from './support';

const TALKS = {
	1: ['Django signals', 'django'],
	2: ['Typing', 'django', 'python'],
	3: ['Rust', 'rust']
};
const AT_FIRST = { 1: ['django'], 2: ['django', 'python'], 3: ['rust'] };
const rules = (api) => api.read('/api/rules');

describe('saving', () => {
	test('it previews and applies a rule, and one undo takes back both', async () => {
		const api = await openLibrary(TALKS);
		const request = { kind: 'save_rule', when: { tag: ['django'] }, add: ['python'] };
		const preview = await api.preview(request);
		const text = 'When an item has “django”, add “python”';
		expect(preview).toMatchObject({
			items_changed: 1,
			rules: [{ text, items: 1, added: ['python'], removed: [] }]
		});
		const saved = await api.operate(request);
		expect({ ...saved.result, sample_items: preview.sample_items }).toMatchObject(preview);
		const id = saved.result.rule_id;
		expect(await rules(api)).toMatchObject([
			{ id, text, paused: false, items_changed: 1, last_used_at: saved.finished_at }
		]);
		expect(await api.library(`rule_id=${id}`)).toEqual({ 1: ['django', 'python'] });

		const undo = await api.undo(saved);
		expect([await rules(api), await api.library()]).toEqual([[], AT_FIRST]);
		await api.undo(undo);
		expect(await rules(api)).toMatchObject([{ id, items_changed: 1 }]);
		await expectSoundStore(api);
	});

	test('a tag that it creates goes with its undo, and returns with its redo', async () => {
		const api = await openLibrary(TALKS);
		const undo = await api.undo(await implies(api, 'django', 'web'));
		expect(await api.counts()).toEqual({ django: 2, python: 1, rust: 1 });
		await api.undo(undo);
		await edit(api, '3', { add: ['django'] });
		expect(await api.counts()).toMatchObject({ web: 3 });
	});

	test('what it gave later belongs to those later operations', async () => {
		const api = await openLibrary(TALKS);
		const saved = await implies(api, 'django', 'python');
		await edit(api, '3', { add: ['django'] });
		// The form sends back the rule's tag, which does not make it the editor's.
		await api.save('1', ['django', 'python', 'orm']);
		await api.undo(saved);
		expect(await api.library()).toMatchObject({
			1: ['django', 'orm'],
			3: ['django', 'python', 'rust']
		});
	});

	test('it can be left unapplied, paused, resumed and changed', async () => {
		const api = await openLibrary(TALKS);
		const { rule_id } = (await implies(api, 'django', 'python', { apply_now: false })).result;
		await saveRule(api, { rule_id, paused: true });
		await edit(api, '3', { add: ['django'] });
		expect(await api.counts()).toMatchObject({ python: 1 });
		expect((await saveRule(api, { rule_id, paused: false })).summary).toMatch(/^Resumed.*2 items/);
		await saveRule(api, { rule_id, add: ['rust'], name: 'Odd' });
		expect(await rules(api)).toMatchObject([
			{ text: 'Odd', when: { tag: ['django'] }, add: ['rust'] }
		]);
	});

	test('undoing the import that made its tag keeps the tag', async () => {
		const api = await openLibrary(TALKS);
		const file = await importItems(api, { 4: ['Flask', 'flask'] });
		await implies(api, 'flask', 'python', { apply_now: false });
		await api.undo(file);
		expect(await rules(api)).toMatchObject([{ paused: false }]);
	});

	test.each([
		[{ when: { tag: ['djngo'] }, add: ['python'] }, 'UNKNOWN_TAGS', '“djngo”'],
		[{ when: { not_tag: ['djngo'] }, add: ['python'] }, 'UNKNOWN_TAGS', '“djngo”'],
		[{ when: { tag: ['django'] }, add: ['pyton'] }, 'UNKNOWN_TAGS', '“pyton”'],
		[{ when: {}, add: ['python'] }, 'UNSAFE_FILTER', 'every item'],
		[{ when: { tag: [], title: ' ' }, add: ['python'] }, 'UNSAFE_FILTER', 'every item'],
		[{ when: { tags: ['django'] }, add: ['python'] }, 'INVALID_INPUT', 'tags'],
		[{ when: { tag: ['django'] } }, 'INVALID_INPUT', 'at least one tag'],
		[{ add: ['python'] }, 'INVALID_INPUT', 'which items'],
		[{ when: { tag: ['rust'] }, steps: [{ case: 'lower' }] }, 'INVALID_INPUT', 'one of each'],
		[
			{ steps: [{ find: '(', replace: '', regex: true }], apply_now: false },
			'INVALID_INPUT',
			'expression'
		],
		[
			{ when: { tag: ['rust'] }, add: ['rust'], remove: ['rust'] },
			'RULES_CLASH',
			'both adds and removes'
		],
		[{ when: { tag: ['rust'] }, remove: ['python'] }, 'RULES_CLASH', 'added by this rule: Implied'],
		[
			{ when: { not_tag: ['python'] }, add: ['django'] },
			'RULES_CLASH',
			'before and after this rule: Implied'
		],
		[{ when: { tag: ['rust'] }, remove: ['$locked'] }, 'INVALID_INPUT', 'locked items'],
		[{ rule_id: 'nothing', paused: true }, 'RULE_NOT_FOUND', 'rule']
	])('%j is refused', async (rule, errorCode, words) => {
		const api = await openLibrary(TALKS);
		await implies(api, 'django', 'python', { name: 'Implied' });
		expect(await api.attempt({ kind: 'save_rule', ...rule })).toMatchObject({
			errorCode,
			userMessage: expect.stringContaining(words)
		});
		expect(await rules(api)).toHaveLength(1);
	});

	test('rules are for administrators, and keep to their tenant', async () => {
		const api = await openLibrary(TALKS);
		const { rule_id } = (await implies(api, 'django', 'python')).result;
		for (const kind of ['save_rule', 'delete_rule']) {
			expect(await api.as(EDITOR).attempt({ kind, rule_id })).toMatchObject({ status: 403 });
			expect(await api.as({ tenantId: 'other' }).attempt({ kind, rule_id })).toMatchObject({
				status: 404
			});
		}
	});
});

describe('running', () => {
	test('an import’s preview shows the rules, its undo takes them back, and its redo repeats them', async () => {
		const api = await openLibrary(TALKS);
		await saveRule(api, { when: { title_words: 'django' }, add: ['django'] });
		const { rule_id } = (await implies(api, 'django', 'python')).result;
		const before = await api.library();
		const more = { 3: ['Rust for Django', 'rust'], 4: ['Django admin'], 5: ['Djangology'] };
		const preview = await previewFile(api, fileOf(more), COLUMNS);
		const file = await importItems(api, more);
		const effect = {
			items_changed: 3,
			items_changed_by_rules: 2,
			rules: [{ items: 2 }, { items: 2 }]
		};
		expect([preview, file.result]).toMatchObject([effect, effect]);
		const after = await api.library();
		expect(after).toMatchObject({
			3: ['django', 'python', 'rust'],
			4: ['django', 'python'],
			5: []
		});

		const undo = await api.undo(file);
		expect(await api.library()).toEqual(before);
		await saveRule(api, { rule_id, add: ['rust'], apply_now: false });
		const redo = { kind: 'undo', operation_id: undo.id };
		expect(await api.preview(redo)).toMatchObject(effect);
		await api.operate(redo);
		expect(await api.library()).toEqual(after);
		await expectSoundStore(api);
	});

	test('importing a file again changes nothing, whatever rules did to its items', async () => {
		const api = await openLibrary(TALKS);
		await implies(api, 'django', 'python');
		await saveRule(api, { when: { tag: ['rust'] }, remove: ['rust'] });
		for (const mode of ['add', 'replace'])
			expect((await importItems(api, TALKS, `mode=${mode}`)).result.items_changed).toBe(0);
		expect(await api.library()).toEqual({
			1: ['django', 'python'],
			2: ['django', 'python'],
			3: []
		});
	});

	test('an undo and a restore run no rule', async () => {
		const api = await openLibrary(TALKS);
		const { finished_at: to } = await implies(api, 'django', 'python', { apply_now: false });
		await api.undo(await edit(api, '1', { remove: ['django'] }));
		await edit(api, '1', { remove: ['django'] });
		await api.operate({ kind: 'rewind', to });
		expect(await api.library()).toEqual(AT_FIRST);
	});

	test('history and the item say which rule gave a tag', async () => {
		const api = await openLibrary(TALKS);
		const { rule_id } = (await implies(api, 'django', 'python', { name: 'Implied' })).result;
		const { id, result } = await api.save('4', ['django']);
		await api.operate({ kind: 'delete_rule', rule_id });
		const [{ added }] = await api.read(`/api/operations/${id}/items`);
		expect(added.map(({ text, rule }) => [text, rule])).toEqual([
			['django', undefined],
			['python', 'Implied']
		]);
		expect((await api.read(`/api/items/${result.item_id}`)).given_by_rules).toEqual([
			{ tag_id: added[1].id, rule: { id: rule_id, text: 'Implied' } }
		]);
	});

	test('locks, option roles and the limit hold, and the items are listed', async () => {
		const api = await openLibrary({
			...TALKS,
			4: ['Locked', 'rust', '$locked'],
			5: ['Full', 'rust', 'a']
		});
		await api.operate({ kind: 'set_policy', most_tags_per_item: 2 });
		const saved = await implies(api, 'rust', 'systems');
		const skipped = await api.read(`/api/operations/${saved.id}/items?skipped=true`);
		expect(skipped.map(({ item, skip_reason }) => [item.ref, skip_reason])).toEqual([
			['4', 'locked'],
			['5', 'too_many_tags']
		]);
		expect(await api.library('tag=systems')).toEqual({ 3: ['rust', 'systems'] });

		await api.operate({ kind: 'create_tag', text: '$public', toggle_role: 'administrator' });
		await implies(api, 'a', '$public', { apply_now: false });
		const save = await api.as(EDITOR).save('6', ['a']);
		expect([save.summary, save.result.items_skipped]).toEqual(['Added “6”', 1]);
		await api.save('7', ['a']);
		expect(await api.library('tag=$public')).toEqual({ 7: ['$public', 'a'] });
	});

	test('undoing a rule leaves an item that has been locked since', async () => {
		const api = await openLibrary(TALKS);
		const saved = await implies(api, 'django', 'python');
		await edit(api, '1', { add: ['$locked'] });
		expect((await api.undo(saved)).result).toMatchObject({ items_changed: 0, items_skipped: 1 });
	});
});

describe('a person wins', () => {
	test('a tag that was taken off stays off, until that edit is undone', async () => {
		const api = await openLibrary(TALKS);
		const { rule_id } = (await implies(api, 'django', 'python')).result;
		const removal = await edit(api, '1', { remove: ['python'] });
		await edit(api, '1', { add: ['orm'] });
		await importItems(api, { 1: ['Signals', 'django'] });
		await saveRule(api, { rule_id });
		expect((await api.library())[1]).toEqual(['django', 'orm']);
		await api.undo(removal);
		expect((await api.library())[1]).toEqual(['django', 'orm', 'python']);
	});

	test('so does one that was declined before it was given', async () => {
		const api = await openLibrary(TALKS);
		await implies(api, 'django', 'python');
		await edit(api, '3', { add: ['django'], remove: ['python'] });
		await api.operate({
			kind: 'save_item',
			ref: '4',
			title: 'New',
			tags: ['django'],
			declined: ['python']
		});
		await api.operate({ kind: 'tag_items', filter: {}, add: ['rust'] });
		await edit(api, '3', { remove: ['rust'] });
		expect(await api.library()).toMatchObject({ 3: ['django'], 4: ['django', 'rust'] });
	});

	test('a tag that was added stays on, though a form’s untouched one does not', async () => {
		const api = await openLibrary({
			1: ['One', 'draft'],
			2: ['Two', 'draft'],
			3: ['Three', 'live']
		});
		await saveRule(api, { when: { tag: ['live'] }, remove: ['draft'] });
		await api.save('1', ['draft', 'live']);
		await edit(api, '2', { add: ['draft', 'live'] });
		await edit(api, '3', { add: ['draft'] });
		await api.operate({ kind: 'tag_items', filter: {}, add: ['x'], create_missing: true });
		expect(Object.keys(await api.library('tag=draft')).sort()).toEqual(['2', '3']);
	});

	test('the edit follows its tag through a merge', async () => {
		const api = await openLibrary({ 1: ['One', 'django', 'py'], 2: ['Two', 'python'] });
		await edit(api, '1', { remove: ['py'] });
		await api.merge(['py'], 'python');
		expect((await implies(api, 'django', 'python')).result.items_changed).toBe(0);
	});
});

describe('as its tags change', () => {
	test('a merge reruns it over the survivor’s items, in the merge’s preview, undo and redo', async () => {
		const api = await openLibrary({ 1: ['One', 'dj'], 2: ['Two', 'django'] });
		await implies(api, 'dj', 'python');
		const [source, target_id] = await api.ids(['dj', 'django']);
		const request = { kind: 'merge_tags', source_ids: [source], target_id };
		expect(await api.preview(request)).toMatchObject({ items_changed: 2, rules: [{ items: 1 }] });
		const merge = await api.operate(request);
		const merged = { 1: ['django', 'python'], 2: ['django', 'python'] };
		expect([await api.library(), await rules(api)]).toMatchObject([
			merged,
			[{ when: { tag: ['django'] } }]
		]);
		const undo = await api.undo(merge);
		expect(await api.library()).toEqual({ 1: ['dj', 'python'], 2: ['django'] });
		await api.undo(undo);
		expect(await api.library()).toEqual(merged);
	});

	test('a retired tag pauses it, and no condition is dropped', async () => {
		const api = await openLibrary(TALKS);
		await saveRule(api, { when: { tag: ['django'], not_tag: ['rust'] }, add: ['python'] });
		const retirement = await api.retire(['rust']);
		expect(await rules(api)).toMatchObject([
			{ paused: true, paused_because: 'Its tag “rust” is retired.' }
		]);
		await api.save('4', ['django']);
		await api.undo(retirement);
		await api.save('5', ['django']);
		expect(await api.library()).toMatchObject({ 4: ['django'], 5: ['django', 'python'] });
	});

	test('a merge that makes two clash pauses the newer, until it is undone', async () => {
		const api = await openLibrary({ ...TALKS, 4: ['Four', 'py'] });
		await implies(api, 'django', 'python', { name: 'Older' });
		await saveRule(api, { when: { tag: ['rust'] }, remove: ['py'] });
		const merge = await api.merge(['py'], 'python');
		expect(await rules(api)).toMatchObject([
			{ paused: false },
			{ paused: true, paused_because: 'It removes “python”, which is added by this rule: Older.' }
		]);
		await api.undo(merge);
		expect(await rules(api)).toMatchObject([{ paused: false }, { paused: false }]);
	});

	test('a branch takes in the tags that are put under it later', async () => {
		const api = await openLibrary(TALKS);
		await saveRule(api, { when: { tag: ['django'], include_children: true }, add: ['python'] });
		await api.operate({
			kind: 'set_parent',
			tag_ids: await api.ids(['rust']),
			parent_name: 'django'
		});
		await api.save('4', ['rust']);
		expect((await api.library())[4]).toEqual(['python', 'rust']);
	});
});

describe('deleting', () => {
	test('it keeps the tags, or takes off those that only the rule accounts for', async () => {
		const api = await openLibrary({
			...TALKS,
			4: ['Four', 'django'],
			5: ['Five', 'django', 'rust']
		});
		const { rule_id } = (await implies(api, 'django', 'python')).result;
		await edit(api, '4', { add: ['python'] });
		await implies(api, 'rust', 'python');
		await api.undo(await api.operate({ kind: 'delete_rule', rule_id }));
		expect(await api.counts()).toMatchObject({ python: 5 });

		const deletion = await api.operate({ kind: 'delete_rule', rule_id, remove_tags: true });
		expect(await api.library('not_tag=python')).toEqual({ 1: ['django'] });
		await api.undo(await api.undo(deletion));
		expect(await api.library('not_tag=python')).toEqual({ 1: ['django'] });
		// That was no person's edit, so a new rule may give the tag again.
		expect((await implies(api, 'django', 'python')).result.items_changed).toBe(1);
	});
});

test('a thousand rules run as one chain, and one more is refused', async () => {
	const names = Array.from({ length: 1001 }, (_, at) => `t${at}`);
	const api = await openLibrary(Object.fromEntries(names.map((name) => [name, [name, name]])));
	const { rule_id } = (await implies(api, 't0', 't1', { apply_now: false })).result;
	// Copies of the first, since saving each would take most of a minute.
	await sql`insert into decision (tenant_id, name, value)
		select first.tenant_id, 'rule ' || copy.id, value || jsonb_build_object('id', copy.id, 'position', at + 1,
			'tags', value->'tags' || jsonb_build_object('tag', array[narrow.key], 'add', array[broad.key]))
		from decision as first, (select at, gen_random_uuid() as id from generate_series(1, 998) as at) as copy,
			tag as narrow, tag as broad
		where first.name = ${`rule ${rule_id}`} and narrow.tenant_id = first.tenant_id and broad.tenant_id = first.tenant_id
			and narrow.text = 't' || at and broad.text = 't' || at + 1`.execute(api.scope.db);
	await sql`update tenant set vocabulary_version = default
		where tenant_id = ${api.scope.tenantId}`.execute(api.scope.db);
	await implies(api, 't999', 't1000', { apply_now: false });

	const extra = { kind: 'save_rule', when: { tag: ['t0'] }, add: ['t2'] };
	expect(await api.attempt(extra)).toMatchObject({ errorCode: 'TOO_MANY_RULES' });
	await saveRule(api, { rule_id, name: 'Still editable', apply_now: false });
	await importItems(api, { new: ['New', 't950'] });
	expect((await api.library('ref=new')).new).toHaveLength(51);
});

test('a rule’s count agrees with its list of items when one is deleted', async () => {
	const api = await openLibrary({ 1: ['One', 'django'], 2: ['Two', 'django'] });
	const { rule_id } = (await implies(api, 'django', 'python')).result;
	const deletion = await api.operate({ kind: 'delete_items', filter: { ref: '2' } });
	expect(Object.keys(await api.library(`rule_id=${rule_id}`))).toEqual(['1']);
	expect(await api.read('/api/rules')).toMatchObject([{ items_changed: 1 }]);
	await api.undo(deletion);
	expect(await api.read('/api/rules')).toMatchObject([{ items_changed: 2 }]);
});

test('deleting a rule leaves a tag that a split has given the item too', async () => {
	const api = await openLibrary({ 1: ['One', 'django', 'python/web'], 2: ['Two', 'django'] });
	const { rule_id } = (await implies(api, 'django', 'python')).result;
	const { id } = await api.tag('python/web');
	await api.operate({ kind: 'split_tag', tag_id: id, into: ['python', 'web'] });
	await api.operate({ kind: 'delete_rule', rule_id, remove_tags: true });
	expect(await api.library()).toEqual({ 1: ['django', 'python', 'web'], 2: ['django'] });
});

test('a retired tag is refused in words that suit an administrator', async () => {
	const api = await openLibrary({ 1: ['One', 'django', 'old'] });
	await api.retire(['old']);
	const refusal = await api.attempt({ kind: 'save_rule', when: { tag: ['django'] }, add: ['old'] });
	expect(refusal.userMessage).toMatch(/“old” belongs to a retired tag.*, or restore that tag/);
});

test('a rule’s count and items follow a restore to a moment, and its undo', async () => {
	const api = await openLibrary({ 1: ['One', 'django'], 2: ['Two', 'python'], 3: ['Three'] });
	const { rule_id } = (await implies(api, 'django', 'python')).result;
	const changed = async () => [
		(await api.read('/api/rules'))[0].items_changed,
		Object.keys(await api.library(`rule_id=${rule_id}`))
	];
	const third = await edit(api, '3', { add: ['django'] });
	const moment = await importItems(api, { 4: ['Four'] });
	await api.undo(third);
	await edit(api, '4', { add: ['django'] });
	const restore = await api.operate({ kind: 'rewind', to: moment.finished_at });
	expect(await changed()).toEqual([2, ['1', '3']]);
	await api.undo(restore);
	expect(await changed()).toEqual([2, ['1', '4']]);
});

test('a rule that is to be rid of a tag does not strip the tag that it is merged into', async () => {
	const api = await openLibrary({ ...TALKS, 4: ['Four', 'misc'] });
	await saveRule(api, { when: { tag: ['misc'] }, remove: ['misc'], apply_now: false });
	const merge = await api.merge(['misc'], 'python');
	expect(await api.counts()).toMatchObject({ python: 2 });
	expect(await api.read('/api/rules')).toMatchObject([
		{ paused: true, paused_because: expect.stringContaining('merged into “python”') }
	]);
	await api.undo(merge);
	expect(await api.read('/api/rules')).toMatchObject([{ paused: false }]);
});

test('a rule that no item could match is refused', async () => {
	const api = await openLibrary(TALKS);
	const when = { tag: ['rust'], not_tag: ['Rust'] };
	expect(await api.attempt({ kind: 'save_rule', when, add: ['python'] })).toMatchObject({
		userMessage: 'No item can both have and lack “Rust”.'
	});
});
