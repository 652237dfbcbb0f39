import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { openOwnConsole, SECRET_KEY } from '../../support/app';
import { mockNetwork } from '../../support/network';
import { fail } from './fake/answers';
import { everyItem, fakeSite, read } from './support';

mockNetwork();

test('a post gives its excerpt or its text, and a page of posts takes one request for pictures', async () => {
	const site = fakeSite();
	const sizes = { medium_large: { source_url: 'https://blog.test/small.jpg' } };
	site.addPost({
		title: 'Q&amp;A at AT&T',
		excerpt: 'Short',
		featured_media: site.addMedia('https://blog.test/a.jpg', { sizes })
	});
	site.addPost({
		content: '<!-- wp:html -->[gallery]<p>Long</p><!-- /wp:html -->',
		featured_media: 999
	});
	for (let n = 0; n < 150; n++)
		site.addPost({ featured_media: site.addMedia(`https://blog.test/${n}.jpg`, []) });
	const login = { ...site.login, with_content: true };

	const items = await read(login, everyItem);
	expect([items[0], items[1], items.at(-1)]).toMatchObject([
		{ title: 'Q&A at AT&T', description: 'Short', image_url: 'https://blog.test/small.jpg' },
		{ description: 'Long', image_url: undefined },
		{ description: 'Text', image_url: 'https://blog.test/149.jpg' }
	]);
	expect(site.calls.filter(({ route }) => route.includes('media'))).toHaveLength(2);

	site.intercept = ({ route }) =>
		route.includes('media') ? fail(403, 'rest_forbidden') : undefined;
	expect((await read(login, everyItem))[0]).toMatchObject({
		description: 'Short',
		image_url: undefined
	});
});

test('a source from before descriptions does not gain them with a new password', async () => {
	const [client, { login }] = [await openOwnConsole({ SECRET_KEY }), fakeSite()];
	const { data } = await client.post('/api/sources', { name: 'Blog', kind: 'wordpress', ...login });
	expect(data.with_content).toBe(true);
	await sql`update source set settings = settings::jsonb - 'with_content'`.execute(client.app.db);
	const changed = await client.send(`/api/sources/${data.id}`, {
		method: 'PATCH',
		body: JSON.stringify({ password: login.password })
	});
	expect(changed.data.with_content).toBe(false);
});
