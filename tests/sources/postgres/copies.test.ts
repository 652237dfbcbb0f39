import { describe, expect, it } from 'vitest';
import { editWith, openSource, saying } from './application';
import { BLOG } from './source';

const RICH = `
	create table person (id int primary key); insert into person values (7), (8);
	create table post (id int primary key, title text); insert into post values (1, 'One'), (2, 'Two');
	create table tag (id int generated always as identity primary key, name text unique, about text);
	insert into tag (name, about) values ('a', 'Of a'), ('b', 'Of b'), ('c', null), ('d', null);
	create table post_tag (id int generated always as identity primary key,
		post_id int references post, tag_id int references tag, added_by int not null references person,
		position int not null, weight float8, extra jsonb, unique (post_id, tag_id), unique (post_id, position));
	insert into post_tag (post_id, tag_id, added_by, position, weight, extra)
		values (1, 1, 7, 1, 0.1 + 0.2::float8, '{"x": 1.50}'), (1, 2, 8, 2, null, null), (2, 1, 8, 1, null, null);`;

describe('an undo gets the same rows back', () => {
	it.each([
		['a merge on an item that has both tags', ['-1', '+1']],
		['a move and a removal', ['1>3', '-3', '+1']],
		['two moves, undone as a removal and an addition', ['1>3', '3>4', '-4 +1']],
		['a merge of two tags, undone with the other pairing', ['1>3 -2', '3>2 +1']],
		['a removal, a move onto that tag, and both undone at once', ['-2', '1>2', '+1']],
		['the same, undone in turn', ['-2', '1>2', '-2', '+2', '2>1', '+2']],
		['the same, with a second removal', ['-2', '1>2', '-2', '+2 +1']],
		['a move, and a new link to the old tag', ['1>3', '+1', '-1 -3', '+3 +1', '-1', '3>1']]
	])('after %s', async (_, edits) => {
		const source = await openSource(RICH);
		const before = await source.dump();
		for (const edit of edits) expect(await source.edit({ 1: edit })).toEqual({});
		expect(await source.dump()).toEqual(before);
	});

	/** Pushes random edits to many items. Then one more push gives each its first tags back. */
	async function shuffled(pushes: number, change = '') {
		const source = await openSource(`${RICH} alter table post_tag drop position;
			insert into post select n from generate_series(3, 200) as n;
			insert into post_tag (post_id, tag_id, added_by)
				select post.id, tag.id, 7 from post, tag where post.id > 2 and post.id & (1 << tag.id) > 0;
			${change}`);
		let seed = 1;
		const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
		async function pushTags(wantedOf) {
			const edits = Object.entries(await source.tags()).map(([ref, had]) => {
				const wanted = wantedOf(ref);
				const leaving = had.filter((tag) => !wanted.includes(tag));
				const steps = wanted
					.filter((tag) => !had.includes(tag))
					.map((tag) => (leaving[0] && random() < 0.7 ? `${leaving.pop()}>${tag}` : `+${tag}`));
				return [ref, [...steps, ...leaving.map((tag) => `-${tag}`)].join(' ')];
			});
			expect(await source.edit(Object.fromEntries(edits))).toEqual({});
		}
		const [before, first] = [await source.dump(), await source.tags()];
		for (let push = 0; push < pushes; push++)
			await pushTags(() => ['1', '2', '3', '4'].filter(() => random() < 0.5));
		await pushTags((ref) => first[ref]);
		return { source, before, first };
	}

	it('after any four pushes that are undone at once', async () => {
		const { source, before } = await shuffled(4);
		expect(await source.dump()).toEqual(before);
	});

	const MARKED = `alter table post_tag add deleted_at timestamp; update post_tag set deleted_at = '2020-01-01' where id % 4 = 0`;

	it('after any push where links are marked as deleted, and at least the same tags after four', async () => {
		const once = await shuffled(1, MARKED);
		expect(await once.source.dump()).toEqual(once.before);
		const { source, first } = await shuffled(4, MARKED);
		const sorted = (tags) => Object.values(tags).map((each) => each.toSorted());
		expect(sorted(await source.tags())).toEqual(sorted(first));
	});

	it('although each push was first rolled back', async () => {
		const source = await openSource(RICH);
		const before = await source.dump();
		for (const edit of ['1>3 -2', '-3', '+1 +2']) {
			const failing = source.remote.write(async (writer) => {
				await editWith(writer, { 1: edit });
				throw new Error('Lost');
			});
			await expect(failing).rejects.toThrow('Lost');
			await source.edit({ 1: edit });
		}
		expect(await source.dump()).toEqual(before);
	});

	it('with what was deleted along with a link, and refuses where that cannot be kept', async () => {
		const source = await openSource(`${RICH}
			create table vote (id serial primary key, link int references post_tag on delete cascade, up bool);
			create table reply (vote_id int references vote on delete cascade, body text);
			create table pin (link int references post_tag on delete set null);
			insert into vote (link, up) values (1, true), (1, false); insert into reply values (2, 'Why?');
			insert into pin values (3);`);
		const before = await source.dump();
		expect(await source.edit({ 1: '-1', 2: '-1' })).toEqual({
			2: saying('Rows of pin depend on it')
		});
		expect(await source.list('body from reply')).toEqual([]);
		await source.edit({ 1: '+1' });
		expect(await source.dump()).toEqual(before);
	});

	it('with a tag row that was deleted', async () => {
		const source = await openSource(RICH);
		const before = await source.dump();
		await source.edit({ 1: '-1', 2: '1>2' });
		expect(await source.delete('1')).toEqual({});
		expect(await source.create({ name: 'a', restores: '1' })).toEqual([{ id: '1', name: 'a' }]);
		await source.edit({ 1: '+1', 2: '2>1' });
		expect(await source.dump()).toEqual(before);
	});

	it('as far as it can, after ids were taken and columns changed', async () => {
		const source = await openSource(`${RICH} alter table post_tag alter added_by drop not null`);
		await source.edit({ 1: '-1', 2: '-1' });
		await source.delete('1');
		await source.app.query(`delete from person where id = 7;
			insert into tag overriding system value values (1, 'other');
			insert into post_tag overriding system value values (1, 1, 3, 8, 1);
			alter table post_tag drop weight, add kind text not null default 'plain'`);
		expect(await source.create({ name: 'a', restores: '1' })).toEqual([{ id: '5', name: 'a' }]);
		expect(await source.edit({ 1: '+5' })).toEqual({});
		expect(await source.list('about from tag where id = 5')).toEqual(['Of a']);
		expect(await source.list('post_tag::text from post_tag where tag_id = 5')).toEqual([
			'(4,1,5,,3,"{""x"": 1.50}",plain)'
		]);
	});

	it('and needs no copy of a link that is only its two ends', async () => {
		const source = await openSource(`${BLOG} alter table post_tag drop note`);
		await source.edit({ 1: '1>2 -3' });
		expect(source.remembered).toEqual([]);
	});

	it.each([
		['text', ',', ['a ,  b,,c, a', 'a', null]],
		['json', undefined, ['[ "a",\n 1.10, "b" ,"c"]', '[ "a" ]', 'null']],
		['text[]', undefined, ['{c,a,NULL,b,a}', '{a}', null]]
	])('byte for byte in a column of %s', async (type, separator, cells) => {
		const tags = { layout: 'column', column: 'tags', separator };
		const source = await openSource(`create table note (id serial primary key, tags ${type})`, {
			mapping: { items: { table: 'note', id: 'id' }, tags }
		});
		await source.app.query(`insert into note (tags) select unnest($1::text[])::${type}`, [cells]);
		const before = await source.dump();
		await source.edit({ 1: 'a>x', 2: '-a', 3: '+a' });
		await source.edit({ 1: '-x -b' });
		await source.edit({ 1: '+b +a', 2: '+a', 3: '-a' });
		expect(await source.dump()).toEqual(before);
	});

	it('but not a cell that the application has changed since', async () => {
		const source = await openSource(
			`create table note (id int primary key, tags json); insert into note values (1, '["a","b"]')`,
			{
				mapping: { items: { table: 'note', id: 'id' }, tags: { layout: 'column', column: 'tags' } }
			}
		);
		await source.edit({ 1: '-b' });
		await source.app.query(`update note set tags = '["a", 5]'`);
		await source.edit({ 1: '+b' });
		expect(await source.list('tags from note')).toEqual([['a', 'b', 5]]);
	});
});
