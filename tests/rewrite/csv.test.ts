import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { lines, read, refusal, rewrite, rewritten } from './support';

const rename = { 1: { replace: { a: 'x' } } };

describe('a CSV file', () => {
	it('keeps its preamble, line ends, quoting and rejected rows', async () => {
		const file = (tags) =>
			`\uFEFFsep=;\r\nStock list\r\n\r\nid;title;tags\r\n9;a;b;c;d\n1; "Two\r\n""lines""" ; ${tags} \r;no id;a\r\n2;"open;a\r\n3;T;a, b`;
		expect(await rewritten(file('"a, b"'), rename)).toBe(file('"x, b"'));
		expect(await rewritten(file('"a, b"'), {})).toBe(file('"a, b"'));
	});

	it.each([
		['utf-16le', '\uFEFF', 'ü😀', undefined],
		['utf-16be', '', 'ü😀', 'utf-16be'],
		['windows-1252', '', 'é€', 'windows-1252'],
		['windows-1251', '', 'метка', 'windows-1251'],
		['shift_jis', '', 'ソ表ｱ', 'shift_jis'],
		['gb18030', '', '标😀', 'gb18030']
	])('stays in %s', async (name, mark, word, encoding) => {
		const file = (tag) =>
			iconv.encode(mark + lines('id,title,tags', `0,${word},a`, `1,${word},${word}|${tag}`), name);
		const { bytes } = await rewrite(file('a'), { 1: { replace: { a: `x${word}` } } }, { encoding });
		expect(bytes).toEqual(file(`x${word}`));
	});

	it('keeps the bytes of a character that its encoding can write in two ways', async () => {
		const file = (tag) => Buffer.from(`id,title,tags\n0,\xed\x40,a\n1,\xed\x40,${tag}\n`, 'latin1');
		expect((await rewrite(file('a'), rename, { encoding: 'shift_jis' })).bytes).toEqual(file('x'));
	});

	it('that an earlier release stored with damaged bytes keeps them, however far in', async () => {
		const filler = Array.from({ length: 12_000 }, (_, at) => `r${at},é😀,a|b\n`).join('');
		const damaged = Buffer.from('0,\xe2\x82 \xff,a\xf0\n', 'latin1');
		const file = (tag) =>
			Buffer.concat(
				['id,title,tags\n', damaged, filler, damaged, `1,é,${tag}|b\n`, damaged].map((part) =>
					Buffer.from(part)
				)
			);
		const { layout } = await read(lines('id,title,tags', '1,A,a|b'));
		expect((await rewrite(file('a'), rename, { layout })).bytes.equals(file('x'))).toBe(true);
	});

	it('quotes a cell that comes to need it, and fills out a short row', async () => {
		const text = await rewritten(lines('id,title,note,tags', '1,A,,a', '2,B', '3,C,,"a, b"'), {
			1: { add: ['5" disk'] },
			2: { add: ['b'] }
		});
		expect(text).toBe(lines('id,title,note,tags', '1,A,,"a, 5"" disk"', '2,B,,b', '3,C,,"a, b"'));
	});

	it('keeps the line ends between tags on lines of their own', async () => {
		const text = await rewritten('id,tags\n1,"a\r\nb"\n', { 1: { add: ['c'] } });
		expect(text).toBe('id,tags\n1,"a\r\nb\r\nc"\n');
	});

	it('with no header can have its very first cell changed', async () => {
		const options = { header: 0, ref: 'Column 2', tags: ['Column 1'] };
		expect(await rewritten('\uFEFFa|b,1\nb,2\n', rename, options)).toBe('\uFEFFx|b,1\nb,2\n');
	});

	it('with no column of tags refuses every edit', async () => {
		expect(await refusal(lines('id,title', '1,A'), { add: ['x'] })).toMatch(/no column of tags/);
	});

	it('cannot be rewritten if it is a vocabulary, or in an encoding that has shifts', async () => {
		const refused = { code: 'FILE_NOT_REWRITABLE' };
		const { layout } = await read(lines('id,tags', '1,a'));
		await expect(
			rewrite(lines('id,tags', '1,a'), {}, { layout: { ...layout, content: 'vocabulary' } })
		).rejects.toMatchObject(refused);
		await expect(
			rewrite(lines('id,tags', '1,a'), {}, { layout: { ...layout, encoding: 'iso-2022-jp' } })
		).rejects.toMatchObject(refused);
	});
});

describe('the changed items alone', () => {
	it('have only their id and tags, in the file’s own dialect', async () => {
		const body =
			'\uFEFFsep=;\r\nPrices\r\n"Handle";Price;Tags\r\n1;5;"a, b"\r\n1;6;\r\n2;7;a\r\n3;8;a\r\n3;9;\r\n4;1;a';
		const changes = { ...rename, 3: { remove: ['a'] }, 4: { add: ['p, q'] } };
		const { text, refused } = await rewrite(body, changes, { onlyChanged: true });
		expect(text).toBe('\uFEFFsep=;\r\n"Handle";Tags\r\n1;"x, b"\r\n3;\r\n');
		expect(Object.keys(refused)).toEqual(['4']);
	});

	it('have all else that an importer knows them by, even where another row gave it', async () => {
		const header = 'Issue key,Issue id,Parent id,URL,Labels';
		const body = lines(header, 'P-1,1,9,https://a.test,', ',1,9,,a|b');
		const text = await rewritten(body, { 1: rename[1] }, { onlyChanged: true, ref: 'Issue id' });
		expect(text).toBe(lines('Issue key,Issue id,URL,Labels', 'P-1,1,https://a.test,x|b'));
	});

	it('keep every column, and the settings above them, where there is no header', async () => {
		const notes = (...rows) => lines('#separator:tab', '#guid column:1', '#tags column:4', ...rows);
		const options = { onlyChanged: true, ref: 'Column 1', tags: ['Column 4'], separator: 'space' };
		const body = notes('1\tFront\tBack\ta b', '2\tOther\tSide\tb');
		expect(await rewritten(body, { 1: rename[1] }, options)).toBe(notes('1\tFront\tBack\tx b'));
	});

	it('have their type, even where another row gave it', async () => {
		const body = lines('type,id,price,tags', 'book,1,5,', ',1,6,a|b');
		const text = await rewritten(body, { 'book/1': rename[1] }, { onlyChanged: true });
		expect(text).toBe(lines('type,id,tags', 'book,1,x|b'));
	});

	it('have their title, even where another row gave it', async () => {
		const body = lines('Handle,Title,Price,Tags', '1,Mug,5,', '1,,6,a|b', '2,Cap,7,a');
		const text = await rewritten(body, { 1: rename[1], 2: rename[1] }, { onlyChanged: true });
		expect(text).toBe(lines('Handle,Title,Tags', '1,Mug,x|b', '2,Cap,x'));
	});
});
