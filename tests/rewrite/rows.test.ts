import { describe, expect, it } from 'vitest';
import { lines, refusal, rewritten } from './support';

describe('an item on several rows', () => {
	it('gets new tags on the row that has tags, or else on the first', async () => {
		const shop = (one, two) => lines('Handle,Tags,SKU', '1,,s', `2,${two},s`, `1,${one},m`, '2,,m');
		const text = await rewritten(shop('a|b', ''), { 1: { add: ['x'] }, 2: { add: ['y'] } });
		expect(text).toBe(shop('a|b|x', 'y'));
	});

	it('keeps rows alike that repeated the same tags', async () => {
		const shop = (tags) => lines('id,tags,size', `1,${tags},s`, `1,${tags},m`);
		const text = await rewritten(shop('a|b'), { 1: { replace: { a: 'x' }, add: ['y'] } });
		expect(text).toBe(shop('x|b|y'));
	});

	it('is left whole when one of its rows refuses', async () => {
		const body = lines('id,tags', '1,a|b', '2,c', '1,a|=c');
		expect(await refusal(body, { remove: ['a'] })).toMatch(/formula/);
	});

	it('owns the rows with no type if its type comes first', async () => {
		const file = (tag) => lines('type,id,tags', `,1,${tag}|b`, `book,1,${tag}`, 'film,1,a');
		expect(await rewritten(file('a'), { 'book/1': { replace: { a: 'x' } } })).toBe(file('x'));
	});
});

describe('several tag columns', () => {
	it('change where the tag is, and the first takes new tags', async () => {
		const options = { tags: ['Tags', 'Categories'] };
		const change = { replace: { c: 'x' }, add: ['y'] };
		const text = await rewritten(lines('id,Categories,Tags', '1,c|d,a|b'), { 1: change }, options);
		expect(text).toBe(lines('id,Categories,Tags', '1,x|d,a|b|y'));
	});

	it.each(['tag1,tag2,tag3', 'tags/0,tags/1,tags/2', 'Labels,Labels,Labels', 'Tags,Tags.1,Tags.2'])(
		'named %s hold a tag each',
		async (names) => {
			const body = lines(`id,${names}`, '1,a,b,', '2,a,b,c');
			const text = await rewritten(body, { 1: { remove: ['a'], add: ['x', 'y'] } });
			expect(text).toBe(lines(`id,${names}`, '1,x,b,y', '2,a,b,c'));
			expect(await refusal(body, { add: ['x', 'y'] })).toMatch(/no empty cell/);
		}
	);
});

describe('with one tag to a row', () => {
	const taggings = (...rows) => lines('userId,movieId,tag,timestamp', ...rows);
	const body = taggings('7,1,a,100', '7,2,a,101', '8,1,a,102', '9,1,b,103');
	const options = { ref: 'movieId' };

	it('a replaced tag changes in each of its rows', async () => {
		expect(await rewritten(body, { 1: { replace: { a: 'x, y' } } }, options)).toBe(
			taggings('7,1,"x, y",100', '7,2,a,101', '8,1,"x, y",102', '9,1,b,103')
		);
	});

	it('a removed tag’s rows go, but an item keeps its last row', async () => {
		const text = await rewritten(body, { 1: { remove: ['a'] }, 2: { remove: ['a'] } }, options);
		expect(text).toBe(taggings('7,2,,101', '9,1,b,103'));
	});

	it('a new row is credited to nobody', async () => {
		expect(await rewritten(body, { 2: { add: ['x'] } }, options)).toBe(
			taggings('7,1,a,100', '7,2,a,101', ',2,x,', '8,1,a,102', '9,1,b,103')
		);
	});

	it('a new row repeats what is said of the item, also after a last line with no end', async () => {
		const file = 'id,title,year,tag\r\n2,B,1990,a\r\n2,B,1990,b\r\n1,A,1984,a';
		expect(await rewritten(file, { 1: { add: ['x'] } })).toBe(`${file}\r\n1,A,1984,x`);
	});

	it('a row with data of its own stays, without its tag', async () => {
		const file = (tag) =>
			lines('id,title,price,tag', `1,A,,${tag}`, '1,,,b', '2,B,5,b', `2,B,6,${tag}`);
		const text = await rewritten(file('a'), { 1: { remove: ['a'] }, 2: { remove: ['a'] } });
		expect(text).toBe(file(''));
	});

	it('a product with one category does not become two products', async () => {
		const products = lines('id,price,category', '1,5,a', '2,6,b');
		expect(await refusal(products, { add: ['x'] })).toMatch(/no empty cell/);
	});

	it('a new name is not put beside the old tag’s id', async () => {
		const links = lines('id,tag_id,tag_name', '1,10,a', '1,11,b');
		expect(await refusal(links, { replace: { a: 'x' } })).toMatch(/tag_id/);
		expect(await rewritten(links, { 1: { remove: ['a'] } })).toBe(
			lines('id,tag_id,tag_name', '1,11,b')
		);
	});
});
