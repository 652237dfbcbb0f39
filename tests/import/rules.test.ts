import { describe, expect, test } from 'vitest';
import { EDITOR, openConsole, openOwnConsole } from '../support/app';
import { importFile, previewFile, stagedBatches, upload } from './support';

const linesOf = ({ problems }) => problems.map(({ line }) => line);

describe('items', () => {
	test('a preview changes nothing and gives the numbers of the real run', async () => {
		const admin = await openOwnConsole();
		await admin.seed({ 1: ['a'], 2: ['a'] });
		const file = 'id,tags\n1,A\n2,a|b\n3,B|c';
		const preview = await previewFile(admin, file);
		expect(preview).toMatchObject({
			total: 3,
			items_changed: 2,
			items_created: 1,
			tags_created: 2
		});
		expect(await admin.counts()).toEqual({ a: 2 });
		expect(await stagedBatches(admin)).toEqual([]);

		const { result, summary } = await importFile(admin, file, 'filename=x.csv');
		expect(preview).toMatchObject(result);
		expect(summary).toBe('Imported “x.csv”: 1 new item, 1 changed item, 2 new tags');
		expect(await admin.library()).toEqual({ 1: ['a'], 2: ['a', 'b'], 3: ['b', 'c'] });
		expect((await importFile(admin, file)).summary).toBe('Imported a file: nothing changed');
	});

	test('old names lead to their tags, and retired ones are skipped and named', async () => {
		const admin = await openConsole();
		await admin.seed({ 1: ['js', 'javascript', 'draft'] });
		await admin.merge(['js'], 'javascript');
		await admin.retire(['draft']);
		const { result } = await importFile(admin, 'id,tags\n2,JS|javascript|draft');
		expect(await admin.counts()).toEqual({ javascript: 2 });
		expect(result.report).toMatchObject({
			resolved_names: [{ name: 'JS', tag: 'javascript' }],
			skipped_tags: [{ name: 'draft', reason: 'retired' }]
		});
	});

	test('an administrator’s import defines unknown system tags, and an editor’s skips them', async () => {
		const admin = await openConsole();
		const file = 'id,tags\n1,$beta|$featured|$10 deals';
		const edited = await importFile(admin.as(EDITOR), file);
		expect(edited.result.report.skipped_tags).toEqual([
			{ name: '$beta', reason: 'unknown_system' }
		]);
		expect(await admin.library()).toEqual({ 1: ['$10 deals', '$featured'] });

		expect((await previewFile(admin, file)).report.new_system_tags).toEqual(['$beta']);
		await importFile(admin, file);
		expect(await admin.tag('$beta')).toMatchObject({ is_system: true, usage_count: 1 });
		expect(await upload(admin.as({ roles: [] }), file)).toMatchObject({ status: 403 });
	});

	test('a locked item is skipped and counted, and no tag is created for it', async () => {
		const admin = await openConsole();
		await importFile(admin, 'id,tags\n1,a|$locked');
		const { result } = await importFile(admin, 'id,tags\n1,b\n2,a');
		expect(result).toMatchObject({ items_changed: 1, items_skipped: 1 });
		expect(await admin.counts()).toEqual({ a: 2 });
	});
});

describe('broken rows', () => {
	test('each is reported with its line, and the rows around it are imported', async () => {
		const admin = await openConsole();
		const file = [
			'id,title,tags',
			'1,"Two\nlines",a',
			'2,"Never closed,a',
			'3,A 5" disk,a',
			'4,Too,many,cells',
			',No id,a',
			`5,"Quoted",a|${'x'.repeat(256)}|b\0`,
			`6,Crowded,${Array.from({ length: 1001 }, (_, at) => `t${at}`).join('|')}`,
			'7,"Dune" reviewed,a',
			'Total,,'
		].join('\n');
		const { result, summary } = await importFile(admin, file);
		expect(linesOf(result.report)).toEqual([4, 6, 7, 8, 8, 9, 11]);
		expect(summary).toMatch(/5 rows rejected, 2 warnings$/);
		expect(await admin.library()).toEqual({ 1: ['a'], 3: ['a'], 5: ['a'], 7: ['a'] });
		expect(await admin.counts()).toEqual({ a: 4 });
	});

	test('a faulty JSON record costs only its own row', async () => {
		const admin = await openConsole();
		const records = ['{"id": 1, "tags": ["é"]}', '{"id": 2, tags: 3}', '{"id": 3, "tags": []}'];
		for (const [file, line] of [
			[`[\n${records.join(',\n')}\n]`, 3],
			[`[\n${records.join(',\n').replace('tags: 3', '"n": NaN')},\n]`, 3],
			[records.join('\n\n'), 3],
			[records.join('\n').replace('tags: 3', `"tags": ${'['.repeat(9_000)}${']'.repeat(9_000)}`), 2]
		]) {
			const { total, report } = await previewFile(admin, file);
			expect([total, linesOf(report)]).toEqual([2, [line]]);
		}
	});
});

describe('vocabularies', () => {
	test('names come with their descriptions and aliases, once', async () => {
		const admin = await openConsole();
		const file =
			'name,description,aliases,usage_count\njavascript,A language,"[""js"",""es6""]",7\ngo,,[],0';
		await importFile(admin, file);
		expect(await admin.tag('js')).toMatchObject({
			text: 'javascript',
			description: 'A language',
			aliases: ['es6', 'js'],
			usage_count: 0
		});
		expect((await importFile(admin, file)).summary).toMatch(/nothing changed/);
		expect(await admin.library()).toEqual({});
	});

	test('lists of names are told from lists of items', async () => {
		const admin = await openConsole();
		for (const [file, query] of [
			['tag\n"a, b"\nc'],
			['tag,count\n"a, b",9\nc,2'],
			['tag,added by\n"a, b",us\nc,us'],
			['Id,TagName,Count\n1,"a, b",9\n2,c,2'],
			['["a, b", "c"]'],
			['{"tags": [{"name": "a, b"}, {"name": "c"}]}'],
			['a, b\nc', 'header=0&delimiter=tab']
		]) {
			const { sample } = await previewFile(admin, file, query);
			expect.soft(sample, file).toMatchObject([{ name: 'a, b' }, { name: 'c' }]);
		}
	});

	test('an alias that another tag holds is reported, and not taken from it', async () => {
		const admin = await openConsole();
		await admin.seed({ 1: ['py'] });
		const file = 'alias,canonical\npy,python\npython3,python\ngo,golang\npython3,go\n$x,go';
		const { result } = await importFile(admin, file);
		expect(linesOf(result.report)).toEqual([2, 4, 5, 6]);
		expect(await admin.counts()).toEqual({ py: 1, python: 0, golang: 0, go: 0 });
		expect((await admin.tag('python')).aliases).toEqual(['python3']);
	});

	test('an editor’s import creates tags, and reports what only an administrator may change', async () => {
		const admin = await openConsole();
		await admin.seed({ 1: ['a'] });
		const file = 'name,description,aliases\na,Changed,\nb,New,bee';
		expect(linesOf((await importFile(admin.as(EDITOR), file)).result.report)).toEqual([2, 3]);
		expect(await admin.tag('a')).toMatchObject({ description: '' });
		expect(await admin.tag('b')).toMatchObject({ description: 'New', aliases: [] });
	});
});
