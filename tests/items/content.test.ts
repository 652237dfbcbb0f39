import fc from 'fast-check';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { searchWords } from '$lib/contract/item-filter';
import { searchKey } from '$lib/contract/text-keys';
import {
	isSimpleWord,
	markedWords,
	markWord,
	splitWords,
	wholeWordPattern
} from '$lib/contract/whole-words';
import { openConsole, openOwnConsole } from '../support/app';

const save = (api, ref, fields) =>
	api.operate({ kind: 'save_item', ref, title: ref, create_missing: true, ...fields });
const itemOf = async (api, ref) => (await api.read(`/api/items?ref=${ref}`))[0];
const refs = async (api, filter) => Object.keys(await api.library(filter)).sort();

test('a description and a picture stay when left out, are cleared by null, and are undone', async () => {
	const api = await openConsole();
	const content = { description: '<b>Two</b>\nlines', image_url: 'https://pictures.example/1.png' };
	await save(api, 'a', content);
	await save(api, 'a', { tags: ['x'] });
	expect(await itemOf(api, 'a')).toMatchObject(content);
	const clearing = await save(api, 'a', { description: null, image_url: '' });
	expect(await itemOf(api, 'a')).toMatchObject({ description: null, image_url: null });
	expect(await refs(api, 'words=lines')).toEqual([]);
	await api.undo(clearing);
	expect(await itemOf(api, 'a')).toMatchObject(content);
	expect(await refs(api, 'words=lines')).toEqual(['a']);
	const long = { kind: 'save_item', ref: 'a', title: 'a', description: 'x'.repeat(10_001) };
	expect((await api.attempt(long)).status).toBe(400);
});

test('changing tags stores no further copy of the description', async () => {
	const api = await openOwnConsole();
	const description = 'A description that is stored once';
	const copies = async () => {
		const { rows } = await sql`select count(*) from (
			select operation::text from operation union all select item_change::text from item_change) as log (row)
			where strpos(row, ${description}) > 0`.execute(api.app.db);
		return rows[0].count;
	};
	await save(api, 'a', { description });
	const atFirst = await copies();
	await api.undo(await save(api, 'a', { description, tags: ['x'] }));
	await api.operate({ kind: 'tag_items', filter: {}, add: ['y'], create_missing: true });
	expect(await copies()).toBe(atFirst);
});

test('words are found in the title or the description, by searches and by rules', async () => {
	const api = await openConsole();
	await save(api, 'title', { title: 'Git at the café' });
	await save(api, 'split', { title: 'Cafe talk', description: 'Uses\n“Git”.' });
	await save(api, 'part', { description: 'Digital café' });
	expect(await refs(api, 'words=git+CAFE')).toEqual(['split', 'title']);
	expect(await refs(api, 'title_words=git')).toEqual(['title']);
	await api.operate({
		kind: 'save_rule',
		when: { words: 'git' },
		add: ['git'],
		create_missing: true
	});
	await save(api, 'new', { description: 'git-flow' });
	await save(api, 'part', { description: 'Now git' });
	expect(await refs(api, 'tag=git')).toEqual(['new', 'part', 'split', 'title']);
});

test.each([
	['text', '"machine learning"', ['longer', 'text', 'title']],
	['words', '“Machine  Learning”', ['text', 'title']],
	['text', 'cafe "machine lea', ['text']],
	['words', '"strasse und cafe"', ['text']],
	['text', '"apart"', ['apart']],
	['text', '12" "', ['inch']]
])('%s=%s is read alike by a search and a rule', async (field, search, found) => {
	const api = await openConsole();
	const items = {
		title: { title: 'Machine learning' },
		text: { description: 'On MACHINE\nlearning. Straße und Café' },
		longer: { description: 'Machine learnings' },
		apart: { title: 'Apart: machine', description: 'Learning a machine, cafe und strasse' },
		inch: { title: 'A 12" single' }
	};
	for (const [ref, fields] of Object.entries(items)) await save(api, ref, fields);
	const when = { [field]: search };
	expect(await refs(api, `${new URLSearchParams(when)}`)).toEqual(found);
	await api.operate({ kind: 'save_rule', when, add: ['x'], create_missing: true });
	for (const [ref, fields] of Object.entries(items))
		await save(api, `~${ref}`, { title: ref, ...fields });
	expect(await refs(api, 'tag=x')).toEqual([...found, ...found.map((ref) => `~${ref}`)]);
});

test('a description’s words may have signs, lack spaces, or be very long', async () => {
	const api = await openConsole();
	const long = 'я'.repeat(1100);
	await save(api, 'a', { description: `C++ isn't a\\b: node.js 東京の天気 ${long} 서울 x:*` });
	await save(api, 'b', { description: '…' });
	await save(api, 'd', { description: 'node js' });
	const cases = {
		'c++': 1,
		c: 0,
		"isn't": 1,
		'a\\b': 1,
		'node.js': 1,
		天気: 1,
		서울: 1,
		я: 0,
		'i:*': 0
	};
	for (const [at, [words, count]] of Object.entries(cases).entries()) {
		const expected = ['a'].slice(0, count);
		expect(await refs(api, `${new URLSearchParams({ words })}`), words).toEqual(expected);
		const rule = { kind: 'save_rule', when: { words }, add: [`t${at}`], create_missing: true };
		await api.operate(rule);
		expect(await refs(api, `tag=t${at}`), words).toEqual(expected);
	}
	for (const text of ['c', 'я', 'node.j', '서'])
		expect(await refs(api, `${new URLSearchParams({ text })}`), text).toEqual(['a']);
});

test('a description has a whole word just where a title would', () => {
	const word = fc.constantFrom(
		'c',
		'c++',
		'c#',
		'.net',
		'net',
		'a-b',
		'b',
		'É',
		'東京',
		'(x)',
		'1.5'
	);
	const text = fc.array(fc.tuple(word, fc.constantFrom(' ', ' ', '', ', ', '/', '.', '京')));
	const holds = fc.property(text, word, (parts, sought) => {
		const whole = parts.flat().join('');
		const [key] = searchWords(sought);
		// `c#x` is the one case where they differ: it holds `c#` only for a title.
		fc.pre(!/#[\p{L}\d]/u.test(whole));
		const isInTitle = new RegExp(wholeWordPattern(key), 'u').test(searchKey(whole));
		expect(markedWords(whole).includes(markWord(key))).toBe(isInTitle);
		const { simple, others } = splitWords(whole);
		expect(isSimpleWord(key) ? simple.includes(key) : others.includes(markWord(key))).toBe(
			isInTitle
		);
	});
	fc.assert(holds, { seed: 24, numRuns: 2000 });
});

test('history from before descriptions is undone and restored as having none', async () => {
	const api = await openOwnConsole();
	const created = await save(api, 'a', { title: 'One' });
	const retitled = await save(api, 'a', { title: 'Two' });
	await sql`alter table item_change disable trigger user;
		update item_change set before = before - 'description' - 'image_url', after = after - 'description' - 'image_url'`.execute(
		api.app.db
	);
	const redo = await api.undo(await api.undo(retitled));
	await save(api, 'a', { title: 'Two', description: 'Later' });
	await api.undo(redo);
	expect(await itemOf(api, 'a')).toMatchObject({ title: 'One', description: 'Later' });
	await api.operate({ kind: 'rewind', to: created.finished_at });
	expect(await itemOf(api, 'a')).toMatchObject({ title: 'One', description: null });
});

test('`text` finds parts of a title and the starts of a description’s words, as a rule does', async () => {
	const api = await openConsole();
	await api.operate({
		kind: 'save_rule',
		when: { text: 'GIT node.j' },
		add: ['x'],
		create_missing: true
	});
	await save(api, 'title', { title: 'Digital node.js' });
	await save(api, 'start', { description: 'On (GitHub), with Node.js' });
	await save(api, 'split', { title: 'Node.js', description: 'git' });
	await save(api, 'inside', { description: 'Digital node.js' });
	await save(api, 'apart', { description: 'git node js' });
	expect(await refs(api, 'text=GIT+node.j')).toEqual(['split', 'start', 'title']);
	expect(await refs(api, 'tag=x')).toEqual(['split', 'start', 'title']);
});

test.each([
	['a', 2_000],
	['é', 1_000],
	['語', 666],
	['😀', 500]
])('a reference holds 2,000 bytes of %s, and no more', async (letter, most) => {
	const api = await openConsole();
	const attempt = (count) =>
		api.attempt({ kind: 'save_item', ref: letter.repeat(count), title: 'a' });
	expect((await attempt(most)).status).toBeLessThan(300);
	expect((await attempt(most + 1)).status).toBe(400);
});

test('a new item with a picture and no address is logged in brief, and read back in full', async () => {
	const api = await openConsole();
	const image_url = 'https://pictures.example/1.png';
	const created = await save(api, 'a', { image_url });
	const fields = { title: 'a', url: null, description: null, image_url };
	const [change] = await api.read(`/api/operations/${created.id}/items`);
	expect(change.edit).toEqual({ before: null, after: fields });
	await api.undo(await api.undo(created));
	expect(await itemOf(api, 'a')).toMatchObject(fields);
});
