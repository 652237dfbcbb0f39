import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { iams, signedIn } from '../access/setup';
import { EDITOR, openConsole } from '../support/app';
import { migratedStore } from '../support/store';
import { Blog, openBlog, pulledBlog, SECRET_KEY } from './support';

const POSTS = { 1: ['js'], 2: ['web'] };

async function withAccount(...rights) {
	const { api, blog } = await openBlog(POSTS, 'a tag table', await migratedStore());
	blog.url = await blog.database.urlWithRights(...rights);
	return { api, blog, password: new URL(blog.url).password };
}

function patch({ api, id }, update) {
	return api.send(`/api/sources/${id}`, { method: 'PATCH', body: JSON.stringify(update) });
}

test('a read-only account can pull, a push says what it lacks, and its password shows nowhere', async () => {
	const { api, blog, password } = await withAccount('select on all tables in schema public');
	await blog.connect();
	await blog.pull();
	await api.merge(['js'], 'web');
	const failure = await api.attempt(blog.request('push'));
	expect(failure).toMatchObject({
		errorCode: 'SOURCE_FORBIDDEN',
		userMessage: expect.stringContaining('grant')
	});
	expect(await blog.source()).toMatchObject({
		items_waiting: 1,
		error: { correlationId: failure.correlationId }
	});
	const wrong = await patch(blog, { password: `${password}-mistyped` });
	expect(wrong.errorCode).toBe('SOURCE_SIGN_IN_FAILED');
	await expect
		.poll(async () => (await api.send(`/api/support/${wrong.correlationId}`)).status)
		.toBe(200);

	const { rows: tables } =
		await sql`select tablename from pg_tables where schemaname = current_schema()`.execute(
			api.app.db
		);
	const everything = [failure, wrong, api.logs, await api.read('/api/sources')];
	for (const { tablename } of tables)
		everything.push((await sql`select * from ${sql.table(tablename)}`.execute(api.app.db)).rows);
	expect(JSON.stringify(everything)).not.toContain(password);
});

test('a password needs SECRET_KEY, and is asked for again when that has changed', async () => {
	const { api, blog, password } = await withAccount('select on all tables in schema public');
	await blog.connect();
	const { mapping } = await blog.source();
	await api.send(`/api/sources/${blog.id}`, { method: 'DELETE' });
	const keyless = await api.openAgain();
	const request = { name: 'Other', kind: 'postgres', url: blog.database.url, mapping };
	expect(await keyless.post('/api/sources', request)).toMatchObject({
		errorCode: 'SECRET_KEY_NOT_SET'
	});
	expect(await api.read('/api/sources')).toEqual([]);

	await blog.connect();
	blog.api = await api.openAgain({ SECRET_KEY: 'another key' });
	expect(await blog.api.attempt(blog.request('pull'))).toMatchObject({
		errorCode: 'SOURCE_PASSWORD_LOST'
	});
	await patch(blog, { password });
	expect((await blog.pull()).result.items_created).toBe(2);
});

test('the stored password is not sent to a new address', async () => {
	const { blog } = await withAccount('select on all tables in schema public');
	await blog.connect();
	const moved = Object.assign(new URL((await blog.source()).url), {
		port: new URL(blog.wire.url).port
	});
	expect(await patch(blog, { url: moved.href })).toMatchObject({
		errorCode: 'SOURCE_SIGN_IN_FAILED'
	});
});

test('with sign-in, a source may be only on a host that the operator lists', async () => {
	const { blog } = await openBlog(POSTS);
	const { hostname, port } = new URL(blog.url);
	const open = async (SOURCE_HOSTS, api) => {
		const settings = { ...iams.settings, SECRET_KEY, SOURCE_HOSTS };
		return signedIn(await (api ? api.openAgain(settings) : openConsole(settings)), 'administrator');
	};
	const inspect = async (hosts) =>
		(await (await open(hosts)).post('/api/sources/inspect', { kind: 'postgres', url: blog.url }))
			.errorCode;
	for (const hosts of ['', 'localhost', `${hostname}:1`])
		expect(await inspect(hosts)).toBe('SOURCE_HOST_NOT_ALLOWED');
	expect(await inspect(`db.example.org, ${hostname}:${port}`)).toBeUndefined();

	const listed = new Blog(await open(hostname), blog.database, blog.wire, blog.layout);
	await listed.connect();
	const unlisted = await open('', listed.api);
	expect(await unlisted.attempt(listed.request('pull'))).toMatchObject({
		errorCode: 'SOURCE_HOST_NOT_ALLOWED'
	});
});

test('an editor sees a database source without its address, and can do nothing with it', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	const editor = api.as(EDITOR);
	const path = `/api/sources/${blog.id}`;
	expect(await editor.read(path)).toMatchObject({ name: 'Blog', url: null, mapping: null });
	const replies = [
		await editor.send(path, { method: 'DELETE' }),
		await patch({ api: editor, id: blog.id }, { name: 'x' })
	];
	for (const kind of ['pull', 'push'])
		for (const route of ['/api/operations', '/api/operations/preview'])
			replies.push(await editor.post(route, blog.request(kind)));
	expect(replies.map(({ status }) => status)).toEqual(Array(6).fill(403));
	expect(
		await editor.send('/api/imports?source=Blog', { method: 'POST', body: 'id,tags\n1,a\n' })
	).toMatchObject({ status: 409 });
	expect(await api.read('/api/operations')).toHaveLength(1);
});

test('another tenant neither sees a source nor reaches it', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	const outsider = api.as({ tenantId: 'other' });
	expect(await outsider.read('/api/sources')).toEqual([]);
	for (const path of ['', '/waiting', '/file'])
		expect(await outsider.send(`/api/sources/${blog.id}${path}`)).toMatchObject({ status: 404 });
	expect(await outsider.attempt(blog.request('push'))).toMatchObject({ status: 404 });
});

test('a source’s tables are inspected with its saved password, and a twin names the source', async () => {
	const { api, blog } = await withAccount('select on all tables in schema public');
	await blog.connect();
	const { id, mapping } = await blog.source();
	const saved = { kind: 'postgres', source_id: id };
	expect((await api.post('/api/sources/inspect', { ...saved, mapping })).data).toMatchObject([
		{ items: 2 }
	]);
	expect((await api.post('/api/sources/tables', saved)).data).toContainEqual(
		expect.objectContaining({ table: mapping.items.table })
	);
	const twin = await api.post('/api/sources', {
		name: 'Twin',
		kind: 'postgres',
		url: blog.url,
		mapping
	});
	expect(twin).toMatchObject({ errorCode: 'SOURCE_EXISTS', details: [{ source: { id } }] });
});
