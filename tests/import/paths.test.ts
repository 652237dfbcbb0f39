import { expect, test } from 'vitest';
import { EDITOR, openConsole } from '../support/app';
import { csv, importFile, parentsOf, previewFile, readTags } from './support';

const SHOP = csv('Clothing > Hoodies', 'Clothing > Caps', 'Clothing');
const PHOTOS = csv('Places|USA|Newport, People|Tom', 'Places|UK|Newport');

async function move(admin, name, parent_name) {
	await admin.operate({ kind: 'set_parent', tag_ids: await admin.ids([name]), parent_name });
}

test('paths become parents, as previewed, and can be switched off', async () => {
	const admin = await openConsole();
	expect((await readTags(admin, SHOP, 'paths=none'))[1]).toEqual(['Clothing > Hoodies']);
	const preview = await previewFile(admin, SHOP);
	expect(preview).toMatchObject({ tags_created: 3, layout: { paths: ' > ' } });
	expect(preview.report.notes.join()).toMatch(/puts “Hoodies” under “Clothing”/);
	expect((await importFile(admin, SHOP)).result.tags_created).toBe(3);
	expect(await admin.library()).toEqual({ 1: ['Hoodies'], 2: ['Caps'], 3: ['Clothing'] });
	expect(await parentsOf(admin)).toEqual({ Hoodies: 'Clothing', Caps: 'Clothing' });
	expect((await importFile(admin, SHOP)).summary).toMatch(/nothing changed/);
});

test('each notation is told from what only looks like it', async () => {
	const admin = await openConsole();
	const many = Array.from({ length: 30 }, (_, at) => `t${at}`).join(',');
	for (const [file, tags, query] of [
		[csv('a::b c::d', 'a::e'), ['b', 'd'], 'separator=space'],
		[csv('a &gt; b, c'), ['b', 'c']],
		['[{"id": 1, "tags": ["a|b", "c"]}]', ['b', 'c']],
		[csv('ci/cd, tcp/ip'), ['ci/cd', 'tcp/ip']],
		[csv('/a/b, ci/cd'), ['b', 'cd'], 'paths=/'],
		[csv('a->b, >_<, x >= 1, ::before, a > $locked'), null],
		[csv('std::vector', many), ['std::vector']],
		[csv('War|Art, Modern|Drama', 'Drama|War'), ['War', 'Art, Modern', 'Drama']],
		[csv('Li, Al|Ng, Bo|Wu, Cy', 'Ng, Bo|Li, Al|Wu, Cy'), ['Li, Al', 'Ng, Bo', 'Wu, Cy']],
		[csv(...['a', 'b', 'c'].map((end) => `Book|Crime, Spy|${end}`)), ['Book', 'Crime, Spy', 'a']],
		[csv(...['a', 'b', 'c'].map((end) => `Places|${end}, People|Tom`)), ['a', 'Tom']],
		[PHOTOS, ['Places|USA|Newport', 'People|Tom'], 'paths=none']
	]) {
		const whole = ['a->b', '>_<', 'x >= 1', '::before', 'a > $locked'];
		expect.soft((await readTags(admin, file, query))[1], file).toEqual(tags ?? whole);
	}
});

test('a name under two parents is two tags, in one file or in two', async () => {
	const admin = await openConsole();
	await importFile(admin, PHOTOS);
	expect(await admin.library()).toEqual({ 1: ['Newport (USA)', 'Tom'], 2: ['Newport (UK)'] });
	expect(await parentsOf(admin)).toEqual({
		USA: 'Places',
		UK: 'Places',
		'Newport (USA)': 'USA',
		'Newport (UK)': 'UK',
		Tom: 'People'
	});
	expect(await readTags(admin, csv('UK > Newport, Cats > Tom, People > Tom'))).toEqual({
		1: ['Newport (UK)', 'Tom (Cats)', 'Tom']
	});
	expect(await readTags(admin, csv('Cats > Tom'))).toEqual({ 1: ['Tom (Cats)'] });
	expect(
		await readTags(admin, csv('Men > Tops > Shirts, Women > Tops > Shirts, York > York'))
	).toEqual({ 1: ['Shirts (Tops Men)', 'Shirts (Tops Women)', 'York (York)'] });
});

test('importing again undoes no curation of the tree', async () => {
	const admin = await openConsole();
	await importFile(admin, SHOP);
	await move(admin, 'Hoodies', 'Tops');
	await admin.rename('Clothing', 'Apparel');
	await admin.seed({ 9: ['Hats'] });
	await admin.merge(['Caps'], 'Hats');
	const before = await parentsOf(admin);
	expect((await importFile(admin, SHOP)).summary).toMatch(/nothing changed/);
	expect(await parentsOf(admin)).toEqual(before);
});

test('paths that contradict each other make no loop', async () => {
	const admin = await openConsole();
	await importFile(admin, csv('a > b', 'b > a'));
	await importFile(admin, csv('c > a', 'b > c'));
	const parents = await parentsOf(admin);
	for (const name of Object.keys(parents)) {
		const line = [name];
		while (parents[line.at(-1)] && line.length < 9) line.push(parents[line.at(-1)]);
		expect(new Set(line).size).toBe(line.length);
	}
	expect(parents.b).toBe('a');
});

test('undo and redo take the whole tree with them', async () => {
	const admin = await openConsole();
	await admin.seed({ 9: ['Caps'] });
	const run = await importFile(
		admin,
		csv('Shop > Clothing > Tops > Hoodies', 'Shop > Caps', 'Shop')
	);
	const tree = await parentsOf(admin);
	expect(tree).toEqual({ Clothing: 'Shop', Tops: 'Clothing', Hoodies: 'Tops', Caps: 'Shop' });
	const undo = await admin.undo(run);
	expect(await parentsOf(admin)).toEqual({});
	expect(await admin.counts()).toEqual({ Caps: 1 });
	await admin.undo(undo);
	expect(await parentsOf(admin)).toEqual(tree);
});

test('undoing one import leaves the parent that a later one also wanted', async () => {
	const admin = await openConsole();
	await admin.seed({ 9: ['Caps', 'Clothing'] });
	const first = await importFile(admin, csv('Clothing > Caps'));
	await importFile(admin, csv('x', 'Clothing > Caps'));
	await admin.undo(first);
	expect(await parentsOf(admin)).toEqual({ Caps: 'Clothing' });
});

test('an editor’s file places its new tags, and moves no other', async () => {
	const admin = await openConsole();
	await admin.seed({ 9: ['Caps'] });
	const editor = admin.as(EDITOR);
	const run = await importFile(editor, SHOP);
	expect(run.result.report.notes.join()).toMatch(/only an administrator can move a tag/);
	expect(await parentsOf(admin)).toEqual({ Hoodies: 'Clothing' });
	expect(await editor.undo(run)).toMatchObject({ status: 'done' });
	expect(await parentsOf(admin)).toEqual({});
});

test('a blocked or retired step is passed over, and a locked item leaves no tag dangling', async () => {
	const admin = await openConsole();
	await admin.seed({ 3: ['$locked'], 9: ['Old', 'Caps'] });
	await admin.retire(['Old']);
	const policy = await admin.read('/api/policy');
	await admin.operate({ kind: 'set_policy', ...policy, blocked_names: ['Misc'] });
	await importFile(admin, csv('A > Misc > B, Misc > Caps, P > Q', 'A > Old > C', 'P'));
	expect(await parentsOf(admin)).toEqual({ B: 'A', C: 'A', Q: 'P' });
});

async function openSource(file) {
	const admin = await openConsole();
	const { result } = await importFile(admin, file, 'source=Shop');
	const path = `/api/sources/${result.source.id}`;
	return {
		admin,
		download: async () => (await admin.fetch(`${path}/file`)).text(),
		waiting: async () => (await admin.read(path)).items_waiting
	};
}

test('a source’s paths become parents, and come back as they were written', async () => {
	const file = csv('Places|USA|Newport, People|Tom', 'Places|UK|Newport, Tom, R&amp;D');
	const { admin, download, waiting } = await openSource(file);
	expect(await admin.library()).toEqual({
		1: ['Newport (USA)', 'Tom'],
		2: ['Newport (UK)', 'R&D', 'Tom']
	});
	await admin.operate({ kind: 'tag_items', filter: {}, add: ['$archived'] });
	expect([await waiting(), await download()]).toEqual([0, file]);
});

test('a source’s paths follow renames, moves and merges, and their undos', async () => {
	const { admin, download, waiting } = await openSource(SHOP);
	const rename = await admin.rename('Clothing', 'Apparel');
	expect(await waiting()).toBe(3);
	expect(await download()).toBe(SHOP.replaceAll('Clothing', 'Apparel'));
	await admin.undo(rename);
	expect([await waiting(), await download()]).toEqual([0, SHOP]);

	await move(admin, 'Hoodies', 'Tops');
	await admin.operate({ kind: 'tag_items', filter: { ref: '3' }, add: ['Caps'] });
	const curated = csv('Tops > Hoodies', 'Clothing > Caps', 'Clothing,Clothing > Caps');
	expect(await download()).toBe(curated);
	await importFile(admin, `${curated}\n4,Clothing > Hoodies`, 'source=Shop');
	expect(await admin.library()).toMatchObject({ 1: ['Hoodies'], 4: ['Hoodies'] });
	expect(await download()).toBe(`${curated}\n4,Tops > Hoodies`);
});

test('a source writes a told-apart name as its path has it', async () => {
	const { admin, download } = await openSource(PHOTOS);
	await admin.rename('USA', 'United States');
	expect(await download()).toBe(PHOTOS.replace('USA', 'United States'));
});

test('a path that is too long to be read back is written as the name alone', async () => {
	const { admin, download } = await openSource(csv('A > B, x', 'A > C'));
	const [parent, child] = ['p'.repeat(200), 'c'.repeat(200)];
	await admin.rename('A', parent);
	await admin.rename('B', child);
	const file = await download();
	expect(file).toBe(csv(`${child}, x`, `${parent} > C`));
	await importFile(admin, file, 'source=Shop');
	expect(await admin.library()).toEqual({ 1: [child, 'x'], 2: ['C'] });
});
