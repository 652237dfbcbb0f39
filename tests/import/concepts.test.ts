import { describe, expect, test } from 'vitest';
import { EDITOR, openConsole } from '../support/app';
import { expectSoundStore } from '../support/invariants';
import { importFile, parentsOf, previewFile } from './support';

const skos = (body) => `@prefix : <http://www.w3.org/2004/02/skos/core#> .
	@prefix dct: <http://purl.org/dc/terms/> . @prefix v: <https://vocabulary.example/> .\n${body}`;
const FIRST = skos(`v:1 :prefLabel "Trees" . v:2 :prefLabel "Oak" ; :broader v:1 .
	v:3 :prefLabel "Ash" ; :broader v:1 .`);
const problemsOf = ({ report }) => report.problems.map(({ message }) => message);
const exported = async (api, format = 'skos') =>
	(await api.fetch(`/api/export?what=vocabulary&format=${format}`)).text();
const everything = async (api) => [await exported(api), await api.library()];

async function openTrees() {
	const api = await openConsole();
	await importFile(api, FIRST);
	await api.seed({ 1: ['Oak'], 2: ['Ash', 'Oak'], 3: ['Ash'] });
	return api;
}

/** Imports a file, and holds it to its preview, its undo, its redo and a second import. */
async function update(api, body) {
	const [file, before] = [skos(body), await everything(api)];
	const { tags_created, tags_changed, items_changed, report } = await previewFile(api, file);
	const operation = await importFile(api, file);
	expect(operation.result).toMatchObject({ tags_created, tags_changed, items_changed, report });
	const after = await everything(api);
	const undo = await api.undo(operation);
	expect(await everything(api)).toEqual(before);
	await api.undo(undo);
	expect(await everything(api)).toEqual(after);
	expect((await importFile(api, file)).result).toMatchObject({ tags_created: 0, tags_changed: 0 });
	await expectSoundStore(api);
	return operation.result;
}

describe('a new label', () => {
	test('renames the concept’s tag, which keeps its items, its children and its old name', async () => {
		const api = await openTrees();
		const { id } = await api.tag('Oak');
		const result = await update(
			api,
			'v:1 :prefLabel "Woody plants" . v:2 :prefLabel "Quercus" ; :broader v:1 .'
		);
		expect(await api.tag('Oak')).toMatchObject({ id, text: 'Quercus', usage_count: 2 });
		expect(await parentsOf(api)).toEqual({ Quercus: 'Woody plants', Ash: 'Woody plants' });
		expect(result.report.overwritten.examples).toContainEqual({
			of: 'Oak',
			field: 'name',
			from: 'Oak',
			to: 'Quercus'
		});
	});

	test('may have been an alias, another concept’s label, or be given to a new concept', async () => {
		const api = await openTrees();
		await update(api, 'v:2 :prefLabel "Ash" ; :altLabel "Rowan" . v:3 :prefLabel "Oak" .');
		expect(await api.library()).toMatchObject({ 1: ['Ash'], 3: ['Oak'] });
		await update(
			api,
			'v:2 :prefLabel "Rowan" . v:4 :prefLabel "Ash" . v:5 :prefLabel "Twig" ; :broader v:4 .'
		);
		expect(await api.counts()).toEqual({ Rowan: 2, Oak: 2, Ash: 0, Twig: 0, Trees: 0 });
		expect((await parentsOf(api)).Twig).toBe('Ash');
	});

	test('leaves a name that a person chose, or that another tag has', async () => {
		const api = await openTrees();
		await api.rename('Oak', 'oak tree');
		await api.seed({ 4: ['Fraxinus'] });
		const result = await update(
			api,
			'v:2 :prefLabel "Oak" . v:3 :prefLabel "Fraxinus" . v:6 :prefLabel "Key" ; :broader v:3 .'
		);
		expect(problemsOf(result)).toEqual([
			'“Ash” was not renamed to “Fraxinus”. That name belongs to the tag “Fraxinus”; merge the two instead.'
		]);
		expect(await parentsOf(api)).toEqual({ 'oak tree': 'Trees', Ash: 'Trees', Key: 'Ash' });
	});

	test('of a merged concept becomes an alias, and of a retired one makes no tag', async () => {
		const api = await openTrees();
		await api.merge(['Oak'], 'Trees');
		await api.retire(['Ash']);
		await update(api, 'v:2 :prefLabel "Quercus" . v:3 :prefLabel "Fraxinus" .');
		expect(await api.counts()).toEqual({ Trees: 2 });
		expect((await api.tag('Quercus')).text).toBe('Trees');
	});

	test('in our own export renames the tag, but relative addresses name nothing', async () => {
		const api = await openConsole();
		await api.seed({ 1: ['js'] });
		await importFile(api, (await exported(api)).replace('"js"', '"javascript"'));
		for (const name of ['Red', 'Rome']) await importFile(api, skos(`<#1> :prefLabel "${name}" .`));
		expect(await api.counts()).toEqual({ javascript: 1, Red: 0, Rome: 0 });
	});
});

describe('a replaced concept', () => {
	test('gives its items and its name to a new tag', async () => {
		const api = await openTrees();
		await update(
			api,
			`v:3 :prefLabel "Ash" ; dct:isReplacedBy v:8 . v:8 dct:isReplacedBy v:9 . v:2 dct:isReplacedBy v:9 .
			v:9 :prefLabel "Hardwood" ; :altLabel "Ash" . v:7 :prefLabel "Key" ; :broader v:3 .`
		);
		expect(await api.library()).toEqual({
			1: ['Hardwood'],
			2: ['Hardwood'],
			3: ['Hardwood']
		});
		expect([(await api.tag('Oak')).text, await parentsOf(api)]).toEqual([
			'Hardwood',
			{ Key: 'Hardwood' }
		]);
		expect(await exported(api)).toMatch(
			/<https:\/\/vocabulary.example\/3> [^.]*"Ash"[^.]*isReplacedBy <https:\/\/vocabulary.example\/9>/
		);
	});

	test('keeps its own links and its new heir through a redo', async () => {
		const api = await openTrees();
		const [ash] = await api.ids(['Ash']);
		await update(api, 'v:3 dct:isReplacedBy v:9 . v:9 :prefLabel "Rowan" .');
		await api.operate({ kind: 'restore_tags', tag_ids: [ash] });
		expect(await api.counts()).toEqual({ Trees: 0, Oak: 2, Ash: 2, Rowan: 2 });
	});

	test('is reported if a new concept takes its name', async () => {
		const api = await openTrees();
		const body = 'v:3 dct:isReplacedBy v:9 . v:9 :prefLabel "Rowan" . v:8 :prefLabel "Ash" .';
		expect(problemsOf(await update(api, body))).toEqual([
			expect.stringMatching(/^“Ash” was not replaced by “Rowan”. Another concept/)
		]);
		expect(await api.counts()).toEqual({ Trees: 0, Oak: 2, Ash: 2, Rowan: 0 });
	});

	test('that the library lacks is an alias, and one with the same label passes its tag on', async () => {
		const api = await openTrees();
		await update(
			api,
			`v:8 :prefLabel "Shrubs" . v:1 :prefLabel "Trees" ; dct:replaces v:8 .
			v:2 :prefLabel "Oak" ; dct:isReplacedBy v:9 . v:9 :prefLabel "Oak" .`
		);
		expect((await api.tag('Shrubs')).text).toBe('Trees');
		expect(await api.tag('Oak')).toMatchObject({
			uri: 'https://vocabulary.example/9',
			usage_count: 2
		});
	});

	test('stays while it is on a locked item, and a redo strands no later item', async () => {
		const api = await openTrees();
		await api.save('3', ['Ash', '$locked']);
		const operation = await importFile(api, `${FIRST} v:1 dct:replaces v:2, v:3 .`);
		expect(problemsOf(operation.result)).toEqual([expect.stringMatching(/^“Ash”.*locked item/)]);
		expect(await api.counts()).toEqual({ Trees: 2, Ash: 2 });
		const undo = await api.undo(operation);
		const later = await api.save('4', ['Oak']);
		expect(await api.attempt({ kind: 'undo', operation_id: undo.id })).toMatchObject({
			details: [{ operation: { id: later.id } }]
		});
	});

	test('stays if it has two replacements, or is marked as not the same', async () => {
		const api = await openTrees();
		await api.operate({ kind: 'mark_distinct', tag_ids: await api.ids(['Ash', 'Trees']) });
		const { result } = await importFile(
			api,
			`${FIRST} v:2 dct:isReplacedBy v:1, v:3 . v:3 dct:isReplacedBy v:1 .`
		);
		expect([await api.counts(), result.tags_skipped]).toEqual([{ Oak: 2, Ash: 2, Trees: 0 }, 1]);
	});
});

test('an editor’s import renames and retires nothing', async () => {
	const api = await openTrees();
	const before = await everything(api);
	const editor = api.as({ ...EDITOR, tenantId: api.actor.tenantId });
	const file = skos('v:2 :prefLabel "Quercus" . v:1 :prefLabel "Trees" ; dct:replaces v:3 .');
	expect(problemsOf((await importFile(editor, file)).result)).toHaveLength(2);
	expect(await everything(api)).toEqual(before);
});

test.each(['skos', 'csv', 'json'])('URIs come back through an export as %s', async (format) => {
	const api = await openTrees();
	const copy = await openConsole();
	await importFile(copy, await exported(api, format));
	expect(await exported(copy)).toEqual(await exported(api));
	expect(await exported(copy)).toContain('skos:broader <https://vocabulary.example/1>');
});

test('a bad URI or setting is reported, and a column named “group” is no setting', async () => {
	const api = await openConsole();
	const { result } = await importFile(
		api,
		'name,aliases,group_settings,concept_uri\na,,Required,urn:a\nb,,one,urn:a\nc,,,<b>'
	);
	expect(problemsOf(result)).toHaveLength(3);
	expect(await api.tag('a')).toMatchObject({ uri: 'urn:a', group: { required: true } });
	expect((await previewFile(api, 'name,aliases,group\nd,e,required')).layout.group).toBeUndefined();
});
