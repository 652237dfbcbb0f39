import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distinctNames, isSystemName, nameProblem } from '../../src/lib/contract/names';
import { TAG_COLOURS } from '../../src/lib/contract/tag';
import { visibleKey } from '../../src/lib/contract/text-keys';
import { EDITOR, openConsole } from '../support/app';
import { importFile, parentsOf, previewFile, upload } from './support';

const exportOf = async (client, query) => (await client.fetch(`/api/export?${query}`)).text();
const vocabularyOf = async (client) =>
	JSON.parse(await exportOf(client, 'what=vocabulary&format=json')).filter(
		({ name }) => !isSystemName(name)
	);
const problemsOf = ({ report }) => report.problems.map(({ line, message }) => `${line} ${message}`);

test('parents are read by name, by id or as paths, wherever they stand', async () => {
	for (const file of [
		'name,parent\nOak,Trees\nTrees,Plants',
		'Category,Parent Category\nOak,Trees\nTrees,Plants\nPlants,',
		'id,name,parent_id\n3,Oak,2\n2,Trees,1\n1,Plants,0',
		'name,slug,parent\nOak,oak-1,trees-1\nTrees,trees-1,plants-1\nPlants,plants-1,',
		'name\nPlants > Trees > Oak',
		'name,parent\nOak,Plants > Trees',
		'name,parent\nOak,Trees\nTrees,Plants\nPlants,NULL',
		'name,parent\nPlants > Trees,Plants\nPlants > Trees > Oak,Trees',
		'id,name,parent_id\n1,Plants,\n2,Plants > Trees,1\n3,Plants > Trees > Oak,2',
		'[{"name": "Oak", "broader": ["Trees"]}, {"name": "Trees", "broader": ["Plants"]}]'
	]) {
		const admin = await openConsole();
		const preview = await previewFile(admin, file);
		const { result } = await importFile(admin, file);
		expect.soft(await parentsOf(admin), file).toEqual({ Oak: 'Trees', Trees: 'Plants' });
		expect.soft([preview.total, preview.tags_created, result.tags_created]).toEqual([3, 3, 3]);
	}
});

test('ids that no column explains do not become tags', async () => {
	const admin = await openConsole();
	const { total, report } = await previewFile(admin, 'name,parent_id\nOak,7\nAsh,0');
	expect([total, report.notes]).toEqual([2, ['Nothing was imported from “parent_id”.']]);
});

test('rows of one name under different parents are told apart by their ids', async () => {
	const admin = await openConsole();
	const file =
		'id,name,parent_id\n5,Heels,4\n1,Men,0\n2,Women,0\n3,Shoes,1\n4,Shoes,2\n6,a,7\n7,b,6';
	const { result } = await importFile(admin, file);
	expect(result.report.notes.join()).toMatch(
		/added to them: “Shoes \(Men\)” and “Shoes \(Women\)”/
	);
	expect(await parentsOf(admin)).toEqual({
		'Shoes (Men)': 'Men',
		'Shoes (Women)': 'Women',
		Heels: 'Shoes (Women)',
		b: 'a'
	});
	expect((await importFile(admin, file)).summary).toMatch(/nothing changed/);
});

test('a tag keeps its name when a later file has a namesake elsewhere', async () => {
	const admin = await openConsole();
	await importFile(admin, '[2020]\n\tNewport');
	await importFile(admin, 'Wales, UK\n\tNewport\n[2020]\n\tNewport');
	expect(await parentsOf(admin)).toEqual({ Newport: '2020', 'Newport (Wales, UK)': 'Wales, UK' });
});

test('a parent that cannot be kept is reported by line', async () => {
	const admin = await openConsole();
	await importFile(admin, 'name,parent\nlow,high');
	const file = 'name,parent\na,b\na,c\nb,a\nhigh,low\n$opt,a\nself,self';
	const { result } = await importFile(admin, file);
	expect(await parentsOf(admin)).toEqual({ low: 'high', b: 'a' });
	expect(problemsOf(result).map((problem) => problem[0])).toEqual([...'23567']);
});

test('an administrator’s file moves and recolours tags and says so; an editor’s does not', async () => {
	const admin = await openConsole();
	await importFile(admin, 'name,parent,color\nOak,Trees,#0e8a16');
	const file = 'name,parent,colour\nOak,Wood,red\nAsh,Wood,mauve';
	const { result } = await importFile(admin.as(EDITOR), file);
	expect(problemsOf(result)).toEqual([
		'2 The parent was left out. Only an administrator can change it.',
		'2 The colour was left out. Only an administrator can change it.',
		expect.stringMatching(/^3 The colour “mauve” was left out/)
	]);
	expect(await parentsOf(admin)).toEqual({ Oak: 'Trees', Ash: 'Wood' });
	const run = await importFile(admin, file);
	expect(run.result.report.overwritten.examples).toEqual([
		{ of: 'Oak', field: 'colour', from: 'green', to: 'red' },
		{ of: 'Oak', field: 'parent', from: 'Trees', to: 'Wood' }
	]);
	await admin.undo(run);
	expect(await parentsOf(admin)).toEqual({ Oak: 'Trees', Ash: 'Wood' });
});

test('a tree larger than a batch, children first, is imported, undone and redone whole', async () => {
	const admin = await openConsole();
	const rows = Array.from({ length: 5_600 }, (_, at) => `t${at},p${at >> 3},${'x'.repeat(2_000)}`);
	const above = Array.from({ length: 700 }, (_, at) => `p${at},root,`);
	const file = ['name,parent,description', ...rows, ...above].join('\n');
	const editor = admin.as(EDITOR);
	expect((await previewFile(editor, file)).tags_created).toBe(6_301);
	const run = await importFile(editor, file);
	expect(run.result).toMatchObject({ tags_created: 6_301, report: { problem_count: 0 } });
	const tree = await parentsOf(admin);
	const undo = await admin.undo(run);
	expect(await vocabularyOf(admin)).toEqual([]);
	await admin.undo(undo);
	expect(Object.keys(tree)).toHaveLength(6_300);
	expect(await parentsOf(admin)).toEqual(tree);
});

test('an outline gives its tree and its synonyms', async () => {
	const admin = await openConsole();
	const outline =
		'[Places]\r\n\tUSA\r\n\t\t{United States}\r\n\t\tNewport\r\n\t\tPortland, Oregon\r\n\tUK\r\n\t\tNewport\r\n\t\t\t{Casnewydd}\r\n\r\nci/cd > x';
	const { result } = await importFile(admin, outline);
	expect(result.report.problem_count).toBe(0);
	expect((await vocabularyOf(admin)).map((tag) => [tag.name, tag.parent, ...tag.aliases])).toEqual([
		['ci/cd > x', null],
		['Newport (UK)', 'UK', 'Casnewydd'],
		['Newport (USA)', 'USA'],
		['Places', null],
		['Portland, Oregon', 'USA'],
		['UK', 'Places'],
		['USA', 'Places', 'United States']
	]);
	expect((await importFile(admin, 'Places\n  UK\n    Newport')).summary).toMatch(/nothing changed/);
	for (const table of ['id\ttags\n1\ta\n\tb', 'name\n  a\n  b'])
		expect((await previewFile(admin, table)).layout.format).toBe('csv');
	expect((await upload(admin, 'one:\n  size: 1\n  shape: round')).status).toBe(400);
});

test('a synonym above every keyword is rejected by line', async () => {
	const { total, report } = await previewFile(await openConsole(), '{Cymru}\nWales\n\tNewport');
	expect([total, report.rows_rejected, report.problems[0].line]).toEqual([2, 1, 1]);
});

const TURTLE = `# Trees
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
@prefix : <http://trees.example/> .
:all a skos:ConceptScheme ; skos:prefLabel "All"@en .
:oak a skos:Concept ; skos:prefLabel "Oak"@en, "Eiche"@de ; skos:altLabel "Quercus", "Oak tree"@en-GB ;
	skos:definition """Has
acorns"""@en ; skos:broader :tree, :wood .
:tree skos:prefLabel "Tree"@en, "Baum"@de ; skos:narrower :ash .
:wood a skos:Concept ; skos:prefLabel "Wood, hard"@en .
:ash a skos:Concept ; xl:prefLabel [ xl:literalForm "Ash"@en ] .
`;

test('SKOS gives names in one language, other labels, definitions and one parent', async () => {
	const admin = await openConsole();
	const german = await previewFile(admin, TURTLE, 'language=de');
	expect(german.layout).toMatchObject({ format: 'skos', language: 'de', languages: ['en', 'de'] });
	expect(german.sample).toContainEqual(
		expect.objectContaining({ name: 'Eiche', parent: 'Baum', aliases: ['Quercus'] })
	);
	expect(german.report.notes.join()).toMatch(/2 concepts have no name in that language/);
	expect((await upload(admin, TURTLE, 'language=fr')).details).toMatchObject([
		{ field: 'language' }
	]);

	const { result } = await importFile(admin, TURTLE);
	expect(problemsOf(result)).toEqual([
		'6 The parent “Wood, hard” was left out. A tag can have only one parent, and “Oak” is already under “Tree”.'
	]);
	expect(await vocabularyOf(admin)).toMatchObject([
		{ name: 'Ash', parent: 'Tree' },
		{ name: 'Oak', parent: 'Tree', description: 'Has\nacorns', aliases: ['Oak tree', 'Quercus'] },
		{ name: 'Tree' },
		{ name: 'Wood, hard' }
	]);
});

test('SKOS concepts of one name stay two, and a publisher is no concept', async () => {
	const admin = await openConsole();
	const file = `@prefix : <http://www.w3.org/2004/02/skos/core#> .
		<#us> a <#Publisher> ; :prefLabel "The Library" .
		<#a> a :Concept ; :prefLabel "Planets" . <#b> a <#Heading> ; :prefLabel "Metals" .
		<#c> :prefLabel "Mercury" ; :broader <#a> ; :definition "Hot" .
		<#d> :prefLabel "Mercury" ; :broader <#b> ; :definition "Liquid" .`;
	await importFile(admin, file);
	expect(await vocabularyOf(admin)).toMatchObject([
		{ name: 'Mercury (Metals)', parent: 'Metals', description: 'Liquid' },
		{ name: 'Mercury (Planets)', parent: 'Planets', description: 'Hot' },
		{ name: 'Metals' },
		{ name: 'Planets' }
	]);
	expect((await previewFile(admin, file.split('<#b> a')[0])).report.notes).toEqual([]);
});

const rdfXml = (label, doctype = '') => `<?xml version="1.0"?>${doctype}
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:skos="http://www.w3.org/2004/02/skos/core#">
<skos:Concept rdf:about="#oak"><skos:prefLabel xml:lang="en">${label}</skos:prefLabel>
<skos:broader><skos:Concept rdf:ID="tree"><skos:prefLabel>Tree</skos:prefLabel></skos:Concept></skos:broader>
</skos:Concept>
</rdf:RDF>`;

test('RDF/XML is read too, but no entity is expanded and no broken file passes', async () => {
	const admin = await openConsole();
	await importFile(admin, rdfXml('Oak &amp; ash'));
	expect(await parentsOf(admin)).toEqual({ 'Oak & ash': 'Tree' });
	for (const [file, cause] of [
		[rdfXml('&x;', '<!DOCTYPE rdf:RDF [<!ENTITY x "inside">]>'), /never expanded/],
		[rdfXml('Oak').slice(0, -12), /is incomplete/],
		[TURTLE.slice(0, -12), /not valid Turtle.*line 11/],
		[TURTLE.replace('<http', '<h(ttp'), /not valid Turtle/],
		[
			rdfXml('Oak').replace('<skos:broader>', '<skos:broader><skos:Concept>'.repeat(200)),
			/too deeply/
		],
		['@prefix : <http://x.example/> . :a :b :c .', /no SKOS concepts/],
		['_:b0 <http://x.example/b> "c" .', /no SKOS concepts/]
	])
		expect((await upload(admin, file)).userMessage).toMatch(cause);
});

test('redirects lead from every old name to today’s tag', async () => {
	const admin = await openConsole();
	await admin.seed({ 1: ['js', '=es', 'javascript', 'flask', 'pyramid', 'junk'] });
	await admin.merge(['js', '=es'], 'javascript');
	await admin.rename('flask', 'Flask 1');
	await admin.retire(['Flask 1'], 'pyramid');
	await admin.merge(['pyramid'], 'javascript');
	await admin.retire(['junk']);
	const file = await exportOf(admin, 'what=redirects');
	const rows = ["'=es", 'Flask 1', 'flask', 'js', 'pyramid'].map((from) => `${from},javascript`);
	expect(file.trim().split('\r\n')).toEqual(['from,to', ...rows]);
	const other = await openConsole();
	await importFile(other, file);
	expect((await other.tag('=es')).text).toBe('javascript');
	expect((await admin.send('/api/export?what=items&format=skos')).status).toBe(400);
});

const PIECES = [
	'a',
	'B',
	' > ',
	'|',
	'::',
	',',
	';',
	'，',
	'"',
	"'",
	'\\',
	'&amp;',
	'=',
	'-',
	'旅',
	'😀',
	'(',
	'1'
];
const text = fc
	.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 5 })
	.map((p) => p.join(''));
const GROUPS = ['group', 'group, at most one, required', 'group, not suggested'];
const vocabulary = fc
	.tuple(
		fc.array(text, { minLength: 4, maxLength: 40, size: 'max' }),
		fc.infiniteStream(fc.tuple(fc.nat(), text, fc.option(fc.constantFrom(...TAG_COLOURS))))
	)
	.map(([texts, facts]) => {
		const valid = distinctNames(texts).filter((name) => !nameProblem(name));
		const names = [...new Map(valid.map((name) => [visibleKey(name), name])).values()];
		const tags = [];
		while (names.length > 0) {
			const [pick, description, colour] = facts.next().value;
			const [name, ...aliases] = names.splice(0, 1 + (pick % 3));
			const parent = tags[pick % (tags.length + 1)]?.name ?? null;
			const group_settings = GROUPS[pick % 7] ?? null;
			tags.push({
				name,
				aliases,
				parent,
				colour,
				group_settings,
				description: `${description}\n.`.trim()
			});
		}
		return tags;
	});

test('a vocabulary comes back from each of its exports with its tree, colours and groups', async () => {
	const admin = await openConsole();
	let tenants = 0;
	const fresh = () => admin.as({ ...admin.actor, tenantId: `t${tenants++}` });
	const factsOf = (tags) =>
		Object.fromEntries(
			tags.map(({ name, aliases, parent, colour, group_settings, description }) => [
				name,
				{ aliases: aliases.toSorted(), parent, colour, group_settings, description }
			])
		);
	const holds = fc.asyncProperty(vocabulary, async (tags) => {
		const source = fresh();
		await importFile(source, JSON.stringify(tags), 'paths=none&entities=false');
		expect(factsOf(await vocabularyOf(source))).toEqual(factsOf(tags));
		for (const format of ['csv', 'json', 'skos']) {
			const copy = fresh();
			await importFile(copy, await exportOf(source, `what=vocabulary&format=${format}`));
			expect(factsOf(await vocabularyOf(copy)), format).toEqual(factsOf(tags));
		}
	});
	await fc.assert(holds, { seed: 15, numRuns: 12 });
});
