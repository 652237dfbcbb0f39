import { describe, expect, it } from 'vitest';
import { openSource, refusal, saying } from './application';
import { BLOG } from './source';

const DESCRIBED = `${BLOG}
	alter table tag add slug text unique, add lower_name text unique, add about text, add colour text, add kind int,
		add token uuid unique, add post_count int, add created_at timestamp, add last_used_at timestamp;
	update tag set slug = 't:' || name, lower_name = name, about = 'All about ' || name, kind = 6, token = gen_random_uuid(),
		colour = case id when 1 then 'red' else 'grey' end, created_at = '2020-01-01',
		post_count = (select count(*) from post_tag where tag_id = id), last_used_at = case id when 1 then now() end;
	alter table tag alter colour set not null, alter kind set not null, alter token set not null;`;
const NEW_ROW = `concat_ws('|', name, slug, lower_name, about, colour, kind, post_count, created_at > '2021-01-01', last_used_at)
	from tag where id > 4 order by id`;

describe('a new tag row', () => {
	it('copies the row that it replaces, but not what is that row’s own', async () => {
		const source = await openSource(DESCRIBED);
		await source.create({ name: 'ES 6', copyOf: '1' });
		expect(await source.list(NEW_ROW)).toEqual(['ES 6|t:es-6|es 6|All about js|red|6|0|t']);
		expect(source.asked()).toEqual({});
	});

	it('otherwise takes what all rows share, and asks for the rest when it is first needed', async () => {
		const source = await openSource(DESCRIBED);
		expect(await source.questions()).toEqual({});
		await source.create({ name: 'One' });
		const id = 'value:tag.colour';
		expect(source.asked()).toEqual({
			[id]: expect.objectContaining({ proposed: 'value:grey', text: saying('“grey” and “red”') })
		});
		source.answers[id] = 'value:red';
		await source.create({ name: 'Two' });
		source.answers[id] = 'refuse';
		expect(await source.create({ name: 'Three' })).toEqual([refusal('needs a value for colour')]);
		expect(await source.list(NEW_ROW)).toEqual([
			'One|t:one|one|grey|6|0|t',
			'Two|t:two|two|red|6|0|t'
		]);
	});

	it('is not needed for a rename, which keeps what refers to the row', async () => {
		const source = await openSource(`${DESCRIBED}
			create table watcher (tag_id int, user_id int); insert into watcher values (1, 9);`);
		const uses = await source.remote.preview((writer) => writer.rowUses(['1']));
		expect(uses.get('1')).toEqual({ items: 2, isShared: false, usedBy: ['rows of watcher'] });
		await source.rename({ id: '1', name: 'ES' });
		expect(
			await source.list(`concat_ws('|', name, slug, lower_name, about) from tag where id = 1`)
		).toEqual(['ES|t:js|es|All about js']);
	});

	it('shows its new name where the name is also kept as typed, and its old one after an undo', async () => {
		const source = await openSource(`${BLOG} alter table tag add display_name text;
			update tag set display_name = case id when 1 then 'JS' when 4 then 'Idle' end`);
		const before = await source.dump();
		await source.rename({ id: '1', name: 'es' }, { id: '3', name: 'style' });
		expect(await source.list('display_name from tag where id in (1, 3) order by id')).toEqual([
			'es',
			'style'
		]);
		await source.delete('4');
		await source.rename({ id: '1', name: 'js' }, { id: '3', name: 'css' });
		await source.create({ name: 'idle', restores: '4' });
		expect(await source.dump()).toEqual(before);
	});

	it('is like the others in what all of them fill, and gets no other row’s second id', async () => {
		const source = await openSource(`create table post (id int primary key, title text);
			create table tag (id text primary key, name text unique, type text, document_id text);
			create table post_tag (post_id int references post, tag_id text references tag);
			insert into tag values (md5('a'), 'a', 'own', 'd1'), (md5('b'), 'b', 'own', 'd2'), (md5('c'), 'c', 'group', 'd3')`);
		const [copyOf] = await source.list(`md5('a')`);
		expect(await source.create({ name: 'copy', copyOf })).toEqual([refusal('document_id')]);
		source.answers['value:tag.document_id'] = 'null';
		await source.create({ name: 'new' });
		expect(
			await source.list(`concat_ws('|', length(id), type, document_id) from tag where name = 'new'`)
		).toEqual(['32|own']);
	});

	it('takes its id from the application’s sequence, and a preview takes none', async () => {
		const source = await openSource(`${BLOG} alter table tag alter id drop default;
			alter sequence tag_id_seq owned by none`);
		await source.create({ name: 'a' }, { name: 'b' }, { name: 'c' });
		expect(await source.list(`array[max(id), nextval('tag_id_seq')]::int[] from tag`)).toEqual([
			[7, 8]
		]);
		expect(source.asked()).toEqual({});
	});

	it('asks where its id comes from if it has no sequence of its own', async () => {
		const source = await openSource(
			`${BLOG} drop sequence tag_id_seq cascade; create sequence all_ids start 50`
		);
		expect(await source.create({ name: 'a' })).toEqual([{ id: '50', name: 'a' }]);
		expect(source.asked()).toMatchObject({ 'id:tag.id': { proposed: 'sequence:all_ids' } });
	});

	it('gets its rows in a closure table, which go when it does', async () => {
		const source = await openSource(`${BLOG} alter table tag add parent_id int references tag;
			update tag set parent_id = 3 where id = 1;
			create table tag_tree (ancestor_id int not null, descendant_id int not null, generations int not null);
			insert into tag_tree select id, id, 0 from tag union select 3, 1, 1;`);
		const before = await source.dump();
		await source.create({ name: 'root' }, { name: 'leaf', copyOf: '1' });
		expect(
			await source.list('tag_tree::text from tag_tree where descendant_id > 4 order by 1')
		).toEqual(['(3,6,1)', '(5,5,0)', '(6,6,0)']);
		expect(await source.delete('4', '5', '6')).toEqual({ 4: saying('rows of tag_tree') });
		expect(await source.dump()).toEqual(before);
	});

	it.each([
		[
			'a row in another table',
			'tag_text',
			`create table tag_text (tag_id int primary key references tag, body text not null);
			insert into tag_text select id, name from tag`
		],
		['a place among nested sets', 'lft', 'alter table tag add lft int; update tag set lft = id']
	])('is refused where every tag has %s that cannot be made', async (_, named, change) => {
		const source = await openSource(BLOG + change);
		expect(await source.create({ name: 'new' })).toEqual([refusal(named)]);
	});
});

describe('a new link', () => {
	it('repeats its item’s second id', async () => {
		const source =
			await openSource(`${BLOG} alter table post add uid text; update post set uid = 'u' || id;
			alter table post_tag add post_uid text; update post_tag set post_uid = 'u' || post_id`);
		await source.edit({ 3: '+4' });
		expect(await source.list('post_uid from post_tag where post_id = 3')).toEqual(['u3']);
	});

	it('repeats its item’s column, takes the next place, and asks who added it', async () => {
		const source = await openSource(`${BLOG}
			alter table post add blog_id int; update post set blog_id = 10 * id;
			alter table post_tag add blog_id int, add added_by int, add position int;
			update post_tag set blog_id = 10 * post_id, added_by = 7 + tag_id / 3, position = tag_id;
			alter table post_tag alter added_by set not null;`);
		await source.edit({ 1: '+4', 3: '+4' });
		expect(await source.list('post_tag::text from post_tag where tag_id = 4 order by 1')).toEqual([
			'(1,4,,10,7,4)',
			'(3,4,,30,7,1)'
		]);
		expect(Object.keys(source.asked())).toEqual(['value:post_tag.added_by']);
	});
});
