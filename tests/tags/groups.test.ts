import { describe, expect, test } from 'vitest';
import { previewFile } from '../import/support';
import { importItems, implies, openLibrary, saveRule } from '../rules/support';
import { pulledBlog } from '../sources/support';
import { EDITOR } from '../support/app';

async function place(api, names, parent_name) {
	return api.operate({ kind: 'set_parent', tag_ids: await api.ids(names), parent_name });
}

async function setGroup(api, name, group) {
	const { id, occ_lock } = await api.tag(name);
	return api.operate({ kind: 'update_tag', tag_id: id, occ_lock, group });
}

/** Level > easy > first steps, and Level > hard. */
async function openLevels(group = { at_most_one: true, required: true }) {
	const api = await openLibrary({
		easy: ['Easy', 'easy', 'web'],
		both: ['Both', 'easy', 'hard'],
		deep: ['Deep', 'first steps'],
		none: ['None', 'web'],
		heading: ['Heading', 'Level', 'hard']
	});
	await place(api, ['first steps'], 'easy');
	await place(api, ['easy', 'hard'], 'Level');
	await setGroup(api, 'Level', group);
	return api;
}

const refs = async (api, filter) => Object.keys(await api.library(filter)).sort();
const save = (ref, tags) => ({ kind: 'save_item', ref, title: ref, tags });

describe('making a group', () => {
	test('settings that are left out stay, null ends it, and undo takes each back', async () => {
		const api = await openLevels({ at_most_one: true });
		const before = await api.library();
		const second = await setGroup(api, 'Level', { suggest: false });
		const settings = { at_most_one: true, required: false, suggest: false };
		expect((await api.tag('Level')).group).toEqual(settings);
		const ended = await setGroup(api, 'Level', null);
		expect([ended.summary, (await api.tag('Level')).group]).toEqual([
			'Made “Level” an ordinary tag',
			null
		]);
		await api.undo(ended);
		await api.undo(second);
		expect((await api.tag('Level')).group).toEqual({ ...settings, suggest: true });
		expect(await api.library()).toEqual(before);
	});

	test('loose tags become a group in one operation, whose preview counts the breaches', async () => {
		const api = await openLibrary({
			easy: ['Easy', 'easy'],
			both: ['Both', 'first steps', 'hard'],
			none: ['None', 'web'],
			heading: ['Heading', 'Level'],
			archived: ['Archived', 'easy', 'hard', '$archived']
		});
		await place(api, ['first steps'], 'easy');
		const tag_ids = await api.ids(['easy', 'hard']);
		const request = { kind: 'set_parent', tag_ids, group: { at_most_one: true } };
		const foreseen = async (parent_name) =>
			(await api.preview({ ...request, parent_name })).breaches;
		expect(await foreseen('Stage')).toEqual({ heading: 0, none: 2, several: 1 });
		expect(await foreseen('Level')).toEqual({ heading: 1, none: 2, several: 1 });
		for (const parent_name of ['Stage', 'Level']) {
			const made = await api.operate({ ...request, parent_name });
			expect(made.summary).toBe(`Put “easy” and “hard” in the group “${parent_name}”`);
			expect((await api.tag(parent_name)).group).toMatchObject({ at_most_one: true });
			await api.undo(made);
			expect([(await api.tag('Level')).group, (await api.tag('easy')).parent_id]).toEqual([
				null,
				null
			]);
		}
	});

	test('a new tag can be a group or a child, if an administrator makes it', async () => {
		const api = await openLevels();
		const { id } = await api.tag('Level');
		const request = { kind: 'create_tag', text: 'Tier', parent_id: id, group: {} };
		expect(
			await api.as({ ...EDITOR, tenantId: api.actor.tenantId }).attempt(request)
		).toMatchObject({
			errorCode: 'INSUFFICIENT_PERMISSIONS'
		});
		await api.undo(await api.undo(await api.operate(request)));
		expect(await api.tag('Tier')).toMatchObject({ parent_id: id, group: { suggest: true } });
		expect((await api.attempt({ kind: 'create_tag', text: '$x', group: {} })).status).toBe(400);
		expect((await api.attempt({ ...request, text: 'x', group: { one: true } })).status).toBe(400);
	});

	test.each([
		['', ['both', 'heading', 'none']],
		['&breach=heading', ['heading']],
		['&breach=none', ['none']],
		['&breach=several', ['both']]
	])('its breaches are listed, and selected alike%s', async (more, expected) => {
		const api = await openLevels();
		expect(await refs(api, `breaks_group=level${more}`)).toEqual(expected);
		const filter = Object.fromEntries(new URLSearchParams(`breaks_group=level${more}`));
		await api.operate({ kind: 'tag_items', filter, add: ['fix'], create_missing: true });
		expect(await refs(api, 'tag=fix')).toEqual(expected);
	});

	test('nothing breaks a tag that is no group, and a breach needs its group', async () => {
		const api = await openLevels();
		for (const name of ['web', 'unknown'])
			expect(await refs(api, `breaks_group=${name}`)).toEqual([]);
		const deletion = { kind: 'delete_items', filter: { breach: 'none' } };
		expect((await api.attempt(deletion)).status).toBe(400);
	});
});

describe('choosing by hand', () => {
	test('a heading is refused, unless the item has it already', async () => {
		const api = await openLevels();
		for (const request of [
			save('none', ['level']),
			{ kind: 'tag_items', filter: { ref: 'none' }, add: ['Level'] },
			{ kind: 'tag_items', filter: {}, replace: [{ from: 'web', to: 'Level' }] }
		])
			expect(await api.attempt(request)).toMatchObject({
				errorCode: 'GROUP_ON_ITEM',
				userMessage: '“Level” is a group, so choose one of the tags under it.'
			});
		await api.operate(save('heading', ['Level', 'hard', 'web']));
	});

	test('a second tag replaces the first, at any depth, and undo brings it back', async () => {
		const api = await openLevels();
		const saved = await api.operate(save('deep', ['first steps', 'hard']));
		expect([(await api.library()).deep, saved.result.items_switched]).toEqual([['hard'], 1]);
		await api.undo(saved);
		expect((await api.library()).deep).toEqual(['first steps']);
	});

	test('a bulk edit settles an item that had two, and leaves a locked one', async () => {
		const api = await openLevels();
		await api.operate({ kind: 'tag_items', filter: { ref: 'deep' }, add: ['$locked'] });
		const request = { kind: 'tag_items', filter: {}, add: ['hard'] };
		expect(await api.preview(request)).toMatchObject({ items_switched: 2, items_skipped: 1 });
		await api.operate(request);
		expect(await api.library()).toMatchObject({
			easy: ['hard', 'web'],
			both: ['hard'],
			deep: ['$locked', 'first steps']
		});
	});

	test('a save that leaves the group alone keeps both tags', async () => {
		const api = await openLevels();
		await api.operate(save('both', ['easy', 'hard', 'web']));
		expect((await api.library()).both).toEqual(['easy', 'hard', 'web']);
	});

	test('two at once are refused, or skipped where other items are given one', async () => {
		const api = await openLevels();
		expect(await api.attempt(save('none', ['hard', 'easy']))).toMatchObject({
			userMessage: '“Level” allows one tag on an item, so choose between “easy” and “hard”.'
		});
		const [none, easy] = await Promise.all(
			['none', 'easy'].map(async (ref) => (await api.read(`/api/items?ref=${ref}`))[0].id)
		);
		const items = [
			{ item_id: none, add: ['easy', 'hard'] },
			{ item_id: easy, add: ['hard'] }
		];
		const { id } = await api.operate({ kind: 'add_tags', items });
		expect(await api.library()).toMatchObject({ none: ['web'], easy: ['hard', 'web'] });
		expect(await api.read(`/api/operations/${id}/items?skipped=true`)).toMatchObject([
			{ item: { ref: 'none' }, skip_reason: 'group' }
		]);
	});
});

test('an import, a merge and an undo keep every link', async () => {
	const api = await openLevels();
	await importItems(api, { new: ['New', 'Level', 'easy', 'hard'] });
	const removal = await api.operate(save('both', ['easy']));
	await api.undo(removal);
	await api.merge(['web'], 'hard');
	expect(await api.library()).toMatchObject({
		new: ['easy', 'hard', 'Level'],
		both: ['easy', 'hard'],
		easy: ['easy', 'hard']
	});
});

describe('a preview names', () => {
	test('the group that a tidy merges away, or that is retired', async () => {
		const api = await openLevels();
		await api.rename('Level', '#web');
		const steps = [{ strip_start: '#' }];
		for (const request of [{ kind: 'tidy_tags', steps }, { kind: 'retire_tags' }]) {
			const effect = await api.preview({ ...request, tag_ids: await api.ids(['#web']) });
			expect(effect.groups_ended).toEqual(['#web']);
			expect(effect.groups_on_items).toBeUndefined();
		}
	});

	test('the heading that a replacement, a merge or an import puts on items', async () => {
		const api = await openLevels();
		const [web, level, hard] = await api.ids(['web', 'Level', 'hard']);
		const retirement = { kind: 'retire_tags', tag_ids: [web] };
		const effects = [
			await api.preview({ ...retirement, replacement_id: level }),
			await api.preview({ kind: 'merge_tags', source_ids: [web], target_id: level }),
			await previewFile(api, 'id,title,tags\nnew,New,Level\n'),
			await api.preview({ ...retirement, replacement_id: hard })
		];
		const named = effects.map(({ groups_on_items }) => groups_on_items);
		expect(named).toEqual([['Level'], ['Level'], ['Level'], undefined]);
	});
});

test.each(['a tag table', 'a column'])(
	'a push makes no heading in %s, and loses no link',
	async (layout) => {
		const posts = { 1: ['easy', 'misc'], 2: ['topic'], 3: ['easy'] };
		const { api, blog } = await pulledBlog(posts, layout);
		await place(api, ['easy'], 'Level');
		await setGroup(api, 'Level', {});
		await setGroup(api, 'topic', {});
		const merge = await api.merge(['misc'], 'Level');
		const { push } = (await blog.push({ delete_empty_tags: true })).result;
		expect(push).toMatchObject({
			created_names: [],
			refused: [{ item: { ref: '1' }, refusal: expect.stringContaining('It is a group') }]
		});
		expect(await blog.posts()).toEqual(posts);
		await api.undo(merge);
		await blog.expectSettled(posts);

		// A heading that the source has as a tag goes on being sent.
		await api.merge(['misc'], 'topic');
		await blog.push();
		await blog.expectSettled({ ...posts, 1: ['easy', 'topic'] });
	}
);

describe('rules', () => {
	test('additions that break a group are skipped and listed, and the rest are made', async () => {
		const api = await openLevels();
		await implies(api, 'web', 'online');
		await saveRule(api, { when: { title_words: 'intro' }, add: ['easy'], remove: ['web'] });
		await saveRule(api, { when: { title_words: 'internals' }, add: ['hard'] });
		await implies(api, 'hard', 'long');
		const { result } = await importItems(api, {
			1: ['Intro to internals', 'web'],
			2: ['Intro', 'first steps'],
			3: ['Internals']
		});
		expect(await api.library()).toMatchObject({
			1: ['online', 'web'],
			2: ['first steps'],
			3: ['hard', 'long']
		});
		expect(result.items_skipped).toBe(2);
	});

	test('a rule may swap one of the tags for another', async () => {
		const api = await openLevels();
		await saveRule(api, { when: { tag: ['web'] }, add: ['hard'], remove: ['easy'] });
		expect((await api.library()).easy).toEqual(['hard', 'web']);
	});

	test('one that adds a heading is refused, and one whose tag becomes a heading pauses', async () => {
		const api = await openLevels();
		const refused = await api.attempt({
			kind: 'save_rule',
			when: { tag: ['web'] },
			add: ['Level']
		});
		expect(refused.userMessage).toContain('“Level”, which is a group');
		await implies(api, 'hard', 'web');
		await setGroup(api, 'web', {});
		expect(await api.read('/api/rules')).toMatchObject([{ paused: true }]);
	});
});

test('a branch counts each of its items once', async () => {
	const api = await openLevels();
	await setGroup(api, 'web', {});
	const counts = async (query) =>
		Object.fromEntries(
			(await api.read(`/api/tags/tree${query}`)).map((tag) => [tag.text, tag.branch_items])
		);
	expect(await counts('')).toEqual({ Level: 4, easy: 3, 'first steps': 1, hard: 2, web: 2 });
	expect((await counts('?counts=false')).Level).toBeUndefined();
});

test('tags are filtered by pattern, parent and place', async () => {
	const api = await openLevels();
	const names = async (query) =>
		(await api.read(`/api/tags?sort=text,asc&${query}`)).map(({ text }) => text);
	const pattern = encodeURIComponent('^(EASY|l.*l)$');
	expect(await names(`pattern=${pattern}`)).toEqual(['easy', 'Level']);
	expect(await names(`parent_id=${(await api.tag('Level')).id}`)).toEqual(['easy', 'hard']);
	expect(await names('only=unplaced')).toEqual(['web']);
	expect(await names(`only=undescribed&pattern=^h`)).toEqual(['hard']);
	expect(await api.send('/api/tags?pattern=(')).toMatchObject({
		status: 400,
		userMessage: expect.stringContaining('never closed')
	});
	await api.operate({ kind: 'set_parent', tag_filter: { pattern: '^w' }, parent_name: 'Topic' });
	expect(await names('only=unplaced')).toEqual([]);
});
