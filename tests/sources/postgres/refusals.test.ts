import { describe, expect, it } from 'vitest';
import { openSource, refusal, saying } from './application';
import { BLOG, edit, moving, remoteAt, tagsByRef } from './source';
import { openApplicationDatabase } from './support';

const UNTOUCHED = { 1: ['1', '3'], 2: ['1', '2'], 3: [] };

describe('what the database does not take', () => {
	it.each([
		['rejects', `raise 'Post 2 is frozen'`, 'Post 2 is frozen'],
		['skips', 'return null', 'did not take effect']
	])('refuses only the item that a trigger %s, and all of it', async (_, action, reason) => {
		const { url } = await openApplicationDatabase(`${BLOG}
			create function guard() returns trigger language plpgsql as $$ begin
				if new.post_id = 2 then ${action}; end if; return new; end $$;
			create trigger guard before insert on post_tag for each row execute function guard();`);
		const edits = { 1: { add: ['4'] }, 2: { remove: ['1'], add: ['4'] }, 3: { add: ['4'] } };
		expect(await edit(remoteAt(url), edits)).toEqual({ 2: expect.stringContaining(reason) });
		expect(await tagsByRef(remoteAt(url))).toEqual({ 1: ['1', '3', '4'], 2: ['1', '2'], 3: ['4'] });
	});

	it('swaps an item’s only tag where a deferred trigger requires one, but does not remove it', async () => {
		const { url } = await openApplicationDatabase(`${BLOG}
			create function guard() returns trigger language plpgsql as $$ begin
				if not exists (select from post_tag where post_id = old.post_id) then raise 'It needs a tag'; end if;
				return null; end $$;
			create constraint trigger guard after delete on post_tag initially deferred
				for each row execute function guard();`);
		const edits = { 1: { remove: ['1', '3'], add: ['4'] }, 2: { remove: ['1', '2'] } };
		expect(await edit(remoteAt(url), edits)).toEqual({ 2: saying('It needs a tag') });
		expect(await tagsByRef(remoteAt(url))).toEqual({ ...UNTOUCHED, 1: ['4'] });
	});

	it('refuses an item that a policy only lets the account see', async () => {
		const app = await openApplicationDatabase(`${BLOG}
			alter table post_tag enable row level security;
			create policy see on post_tag for select using (true);
			create policy change on post_tag for delete using (post_id = 1);`);
		const remote = remoteAt(await app.urlWithRights('all on post, tag, post_tag'));
		const refused = await edit(remote, { 1: { remove: ['1'] }, 2: { remove: ['1'] } });
		expect(Object.keys(refused)).toEqual(['2']);
		expect(await tagsByRef(remote)).toEqual({ ...UNTOUCHED, 1: ['3'] });
	});

	it('lets a read-only account pull but not push', async () => {
		const app = await openApplicationDatabase(BLOG);
		const remote = remoteAt(await app.urlWithRights('select on post, tag, post_tag'));
		expect(await tagsByRef(remote)).toEqual(UNTOUCHED);
		await expect(edit(remote, { 3: { add: ['1'] } })).rejects.toMatchObject({
			code: 'SOURCE_FORBIDDEN'
		});
	});

	it('moves links whole, but refuses tag rows, for an account that may only add and delete links', async () => {
		const app = await openApplicationDatabase(BLOG);
		const remote = remoteAt(
			await app.urlWithRights('select on post, tag, post_tag', 'insert, delete on post_tag')
		);
		expect(await edit(remote, { 1: moving('1', '2') })).toEqual({});
		expect(await app.query(`select tag_id from post_tag where note = 'first'`)).toEqual([
			{ tag_id: 2 }
		]);
		await remote.write(async (writer) => {
			const refused = [{ reason: expect.stringContaining('may not') }];
			expect(await writer.createRows([{ name: 'new' }])).toEqual(refused);
			expect(await writer.renameRows([{ id: '1', name: 'new' }])).toEqual(refused);
			expect([...(await writer.deleteRows(['4'])).values()]).toEqual(refused);
		});
	});
});

describe('what a preview knows beforehand', () => {
	it('is each missing permission', async () => {
		const source = await openSource(BLOG, {
			rights: ['select on post, tag, post_tag', 'insert on tag, post_tag']
		});
		expect(await source.create({ name: 'new' })).toEqual([refusal('the sequence')]);
		expect(await source.rename({ id: '1', name: 'new' })).toEqual([refusal('may not update')]);
		expect(await source.delete('4')).toEqual({ 4: saying('may not delete') });
		expect(await source.edit({ 1: '1>2', 2: '-1', 3: '+1' })).toEqual({
			1: saying('may not update'),
			2: saying('may not delete')
		});
	});

	it('is a database that is read-only', async () => {
		const { app, remote } = await openSource(BLOG);
		await app.query(
			`alter database ${new URL(app.url).pathname.slice(1)} set default_transaction_read_only = on`
		);
		await expect(remote.preview(async () => {})).rejects.toMatchObject({
			code: 'SOURCE_FORBIDDEN'
		});
	});

	it('is a name that is taken or breaks a constraint, after the calls before it', async () => {
		const source = await openSource(`${BLOG} create unique index on tag (lower(name));
			alter table tag add check (name !~ ' ')`);
		const answers = await source.push(async (writer) => [
			...(await writer.renameRows([{ id: '1', name: 'es' }])),
			...(await writer.createRows(['JS', 'ES', 'CSS', 'a b'].map((name) => ({ name }))))
		]);
		expect(answers.slice(1)).toMatchObject([
			{ name: 'JS' },
			refusal('unique'),
			refusal('unique'),
			refusal('check constraint')
		]);
	});

	it.each([
		['LATIN1', 'it’s'],
		['WIN1252', 'łódź']
	])('is a name that a database in %s cannot hold', async (encoding, name) => {
		const source = await openSource(`${BLOG} insert into tag (name) values ('ÉTÉ')`, { encoding });
		const wanted = { ids: [], names: [name, 'été'] };
		expect(await source.remote.read((reader) => reader.tagRows(wanted))).toMatchObject([
			{ name: 'ÉTÉ' }
		]);
		expect(await source.create({ name }, { name: 'café' })).toMatchObject([
			refusal(encoding),
			{ name: 'café' }
		]);
	});
});

describe('a push’s transaction', () => {
	it('is rolled back when the work throws, whose error passes unchanged', async () => {
		const app = await openApplicationDatabase(BLOG);
		const error = Object.assign(new Error('Ours'), { code: 'ECONNRESET' });
		const pushing = remoteAt(app.url).write(async (writer) => {
			await writer.createRows([{ name: 'new' }]);
			throw error;
		});
		await expect(pushing).rejects.toBe(error);
		expect(await app.query(`select from tag where name = 'new'`)).toEqual([]);
	});

	it.each([
		['a foreign key', ''],
		['no foreign key', 'alter table post_tag drop constraint post_tag_post_id_fkey']
	])('keeps the tags that it has read from changing, with %s', async (_, change) => {
		const app = await openApplicationDatabase(BLOG + change);
		await app.query(`set lock_timeout = '20ms'`);
		await remoteAt(app.url).write(async (writer) => {
			await writer.items(['1']);
			for (const statement of ['insert into post_tag values (1, 4)', 'delete from post_tag']) {
				await expect(app.query(statement)).rejects.toMatchObject({ code: '55P03' });
			}
		});
	});

	it('gives up on a lock that the application holds', async () => {
		const app = await openApplicationDatabase(BLOG);
		await (await app.connect()).query('begin; select from post for update');
		await expect(edit(remoteAt(app.url), { 1: { add: ['4'] } })).rejects.toMatchObject({
			code: 'SOURCE_BUSY'
		});
	});
});
