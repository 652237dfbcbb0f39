import { describe, expect, it } from 'vitest';
import { edit, moving, remoteAt, tagsByRef } from './source';
import { openApplicationDatabase } from './support';

async function openColumn(type: string, cells: (string | null)[], separator?: string) {
	const app = await openApplicationDatabase(
		`create table note (id serial primary key, tags ${type})`
	);
	for (const cell of cells) await app.query('insert into note (tags) values ($1)', [cell]);
	const tags = { layout: 'column', column: 'tags', separator };
	return {
		remote: remoteAt(app.url, { items: { table: 'note', id: 'id' }, tags }),
		cells: async () =>
			(await app.query('select tags::text from note order by id')).map((row) => row.tags)
	};
}

describe('a column of tags', () => {
	it('keeps the spacing and the untouched parts of separated text', async () => {
		const { remote, cells } = await openColumn(
			'text',
			['a,  b ,,c', 'a | x, b', 'a', 'b,a,b'],
			', '
		);
		expect((await tagsByRef(remote))[1]).toEqual(['a', 'b', 'c']);
		await edit(remote, {
			1: moving('b', 'B'),
			2: { remove: ['a | x'], add: ['z'] },
			3: { add: ['z'] },
			4: { remove: ['b'], add: ['z'] }
		});
		expect(await cells()).toEqual(['a,  B ,,c', 'b, z', 'a, z', 'a,z']);
	});

	it('refuses a name with the separator, and a list that outgrows the column', async () => {
		const { remote, cells } = await openColumn('varchar(5)', ['a', 'a,b', 'a'], ',');
		const refused = await edit(remote, {
			1: { add: ['x,y'] },
			2: { add: ['xy'] },
			3: { add: ['x'] }
		});
		expect(refused).toEqual({
			1: expect.stringContaining('separates tags'),
			2: expect.stringContaining('too long')
		});
		expect(await cells()).toEqual(['a', 'a,b', 'a,x']);
	});

	it('keeps an array’s nulls and writes any characters', async () => {
		const { remote, cells } = await openColumn('varchar(9)[]', ['{a,NULL," b"}']);
		await edit(remote, { 1: { ...moving('a', 'NULL'), add: ['"x\\,{'] } });
		expect(await tagsByRef(remote)).toEqual({ 1: ['NULL', ' b', '"x\\,{'] });
		expect((await cells())[0]).toMatch(/^\{"NULL",NULL,/);
	});

	it('keeps JSON’s other members exactly, and refuses what is not a list', async () => {
		const others = '12345678901234567890.10,{"a": ["b,", 1]}';
		const { remote, cells } = await openColumn('json', [`["a",${others}]`, '{"a": 1}', 'null']);
		const refused = await edit(remote, {
			1: moving('a', 'b'),
			2: { add: ['b'] },
			3: { add: ['b'] }
		});
		expect(refused).toEqual({ 2: expect.stringContaining('other than a list') });
		expect(await cells()).toEqual([`["b",${others}]`, '{"a": 1}', '["b"]']);
	});

	it.each([null, '{}'])('is %s again after an add and a remove', async (untagged) => {
		const { remote, cells } = await openColumn('text[]', [untagged, untagged]);
		await edit(remote, { 1: { add: ['a'] } });
		await edit(remote, { 1: { remove: ['a'] } });
		expect(await cells()).toEqual([untagged, untagged]);
	});
});
