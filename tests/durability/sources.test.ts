import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { ensureBuilt } from '../../scripts/prepare.js';
import { temporaryFolder } from '../launcher/support';
import { openApplicationDatabase } from '../sources/postgres/support';
import { LAYOUTS, pulledBlog, SECRET_KEY } from '../sources/support';
import { openConsole } from '../support/app';
import { newSchema, PATIENTLY, startConsole, tagwright } from './support';

beforeAll(ensureBuilt, 300_000);

const POSTS = { 1: ['js', 'web'], 2: ['javascript', 'js'] };
const MERGED = { 1: ['javascript', 'web'], 2: ['javascript'] };

test.each(['before', 'after'])(
	'a push that is killed %s the source commits is finished once, and can be taken back',
	async (moment) => {
		const store = { ...newSchema(), SECRET_KEY };
		const { api, blog } = await pulledBlog(POSTS, 'a tag table', store);
		const merge = await api.merge(['js'], 'javascript');
		await blog.query(`create table writes (n serial);
			create function note() returns trigger language plpgsql as $$ begin
				perform pg_advisory_xact_lock(1); insert into writes default values; return null; end $$;
			create trigger note after insert or update or delete on post_tag for each row execute function note()`);
		const application = await blog.database.connect();
		const committed = new Promise((resolve) => (blog.wire.onCommit = resolve));
		if (moment === 'before') await application.query('select pg_advisory_lock(1)');

		const server = await startConsole(store);
		const pushing = server.api.operate(blog.request('push')).catch(() => {});
		await (moment === 'before' ? blog.database.untilSomeoneWaits() : committed);
		blog.wire.onCommit = undefined;
		await Promise.all([server.stop('SIGKILL'), pushing]);
		await application.query('select pg_advisory_unlock_all()');

		await expect.poll(async () => (await blog.source()).last_push, PATIENTLY).not.toBeNull();
		await blog.expectSettled(MERGED);
		expect(await blog.query('select from writes')).toHaveLength(2);
		await blog.pull();
		await api.undo(merge);
		await blog.push();
		await blog.expectSettled(POSTS);
	}
);

test('the embedded store makes a key, and a backup holds sources and their files but no password', async () => {
	const [DATA_DIR, backup] = [temporaryFolder(), join(temporaryFolder(), 'backup')];
	const { tables } = LAYOUTS['a column'];
	const database = await openApplicationDatabase(tables);
	const server = await startConsole({ DATA_DIR });
	const post = (path, body) =>
		fetch(server.url + path, { method: 'POST', body }).then((reply) => reply.json());
	const mapping = {
		items: { table: 'post', id: 'id' },
		tags: { layout: 'column', column: 'tags' }
	};
	const url = await database.urlWithRights('select on post');
	const { data: source } = await post(
		'/api/sources',
		JSON.stringify({ name: 'Blog', kind: 'postgres', url, mapping })
	);
	const file = 'id,tags\r\n1,"a, b"\r\n';
	await post('/api/imports?source=Shop', file);
	await expect.poll(async () => (await server.api.get('/api/sources'))[1].file).not.toBeNull();
	expect(statSync(join(DATA_DIR, 'secret-key')).mode & 0o077).toBe(0);
	expect((await tagwright({ DATA_DIR }, 'backup', backup)).code).toBe(0);
	expect(gunzipSync(readFileSync(backup)).toString()).not.toMatch(/source_password|eyJhbGci/);

	const store = newSchema();
	expect((await tagwright(store, 'restore', backup)).code).toBe(0);
	const restored = await openConsole({ ...store, SECRET_KEY });
	const [, shop] = await restored.read('/api/sources');
	expect(await (await restored.fetch(`/api/sources/${shop.id}/file`)).text()).toBe(file);
	expect(await restored.attempt({ kind: 'pull_source', source_id: source.id })).toMatchObject({
		errorCode: 'SOURCE_PASSWORD_LOST'
	});
});
