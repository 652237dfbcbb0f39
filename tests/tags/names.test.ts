import { expect, test } from 'vitest';
import { openConsole } from '../support/app';

test.each([
	[['🇯🇵', '🇧🇷', '🍎', '🍐']],
	[['C', 'C++', 'C#', 'F#', 'F']],
	[['resume', 'résumé', 'Maße', 'Masse']]
])('%j are different tags, each with its own items', async (names) => {
	const api = await openConsole();
	for (const name of names) await api.save(name, [name]);
	for (const name of names) {
		expect(await api.library(`tag=${encodeURIComponent(name)}`)).toEqual({ [name]: [name] });
	}
});

test.each([
	['caf\u00e9', 'cafe\u0301'],
	['Machine Learning', ' machine \u00a0 LEARNING '],
	['ΟΔΟΣ', 'οδοσ']
])('%s and %s are one tag, shown in its first spelling', async (first, second) => {
	const api = await openConsole();
	await api.seed({ i1: [first, second], i2: [second] });
	expect(await api.counts()).toEqual({ [first]: 2 });
});

test.each(['ci/cd', 'vue.js', '12', 'suggest', '$10 deals'])(
	'%s opens, renames and retires',
	async (name) => {
		const api = await openConsole();
		await api.save('i1', [name]);
		const tag = await api.tag(name);
		expect(await api.read(`/api/tags/${tag.id}`)).toMatchObject({ text: name, is_system: false });
		await api.rename(name, `${name} 2`);
		await api.retire([name]);
		expect(await api.read(`/api/tags/${tag.id}`)).toMatchObject({
			text: `${name} 2`,
			status: 'retired'
		});
	}
);

test('a name is never read as an id', async () => {
	const api = await openConsole();
	await api.save('i1', ['1']);
	expect(await api.send('/api/tags/1')).toMatchObject({ status: 404 });
});

test('names that are empty, invisible, too long or hold control characters are refused', async () => {
	const api = await openConsole();
	for (const text of [
		'',
		'  ',
		'\u200b',
		'a\u0000b',
		'a\nb',
		'a\u001b[0m',
		'\ud83c',
		'x'.repeat(256)
	]) {
		expect(await api.attempt({ kind: 'create_tag', text })).toMatchObject({
			status: 400,
			details: [{ field: 'text' }]
		});
	}
	await api.operate({ kind: 'create_tag', text: '🍎'.repeat(255) });
});

test('the list searches names and aliases literally, sorts and pages', async () => {
	const api = await openConsole();
	await api.seed({
		i1: ['100%', 'Éclair', 'apple', 'Zoo'],
		i2: ['Zoo', 'pastry'],
		i3: ['Zoo', 'apple']
	});
	await api.merge(['pastry'], 'Éclair');
	const names = async (query) =>
		(await api.read(`/api/tags?system=false&${query}`)).map(({ text }) => text);

	expect(await names('')).toEqual(['Zoo', 'apple', 'Éclair', '100%']);
	expect(await names('sort=text,asc&size=3&page=1')).toEqual(['100%', 'apple', 'Éclair']);
	expect(await names('sort=text,asc&size=3&page=2')).toEqual(['Zoo']);
	expect(await names('query=%25')).toEqual(['100%']);
	expect(await names('query=ecl')).toEqual(['Éclair']);
	expect(await names('query=pastry')).toEqual(['Éclair']);
	expect((await api.send('/api/tags?size=5000&page=x&sort=;')).page).toMatchObject({
		number: 1,
		size: 1000
	});
	expect((await api.send('/api/tags?size=0x10&page=1e3')).page).toMatchObject({
		number: 1,
		size: 10
	});
});
