import { expect, test } from 'vitest';
import { wordpress } from '$lib/server/exchange/connectors/wordpress/connector';
import { everyItem, failure, newContext, read } from '../support';
import { openSite } from './site';

export function reading() {
	test('whichever of the site’s addresses is pasted, its home page is kept', async () => {
		const { login } = await openSite();
		const ends = [
			'',
			'/',
			'/wp-admin/edit.php?paged=2',
			'/wp-json/wp/v2',
			'/wp-login.php',
			'/a-post/'
		];
		const pasted = [...ends.map((end) => login.url + end), ` ${login.url.split('//')[1]} `];
		for (const url of pasted) {
			expect(await wordpress.check({ ...login, url }, newContext()), url).toEqual(login);
		}
	});

	test('a wrong password and an account that cannot edit are told apart', async () => {
		const site = await openSite();
		await expect(
			wordpress.check({ ...site.login, password: 'wrong' }, newContext())
		).rejects.toMatchObject(failure('SOURCE_SIGN_IN_FAILED', /application password/));
		const { login } = await site.addAccount('subscriber');
		await expect(wordpress.check(login, newContext())).rejects.toMatchObject(
			failure('SOURCE_FORBIDDEN', /Editor or Administrator/)
		);
	});

	test('posts of every status but trash are read, with their titles as typed', async () => {
		const site = await openSite();
		await site.seed({ 'It\'s "here" -- now': ['js'], Binned: ['js'] });
		for (const status of ['draft', 'pending', 'private'])
			await site.seed({ [status]: [] }, { status });
		await site.seed({ future: [] }, { status: 'future', date_gmt: '2999-01-01T00:00:00' });
		await site.call('DELETE', `posts/${site.post.Binned}`);

		const [first, ...rest] = await read(site.login, everyItem);
		const { id, link } = await site.call('GET', `posts/${first.ref}`);
		expect(first).toEqual({
			ref: `${id}`,
			title: 'It\'s "here" -- now',
			url: link,
			tags: [site.tag.js]
		});
		expect(rest.map(({ title }) => title)).toEqual(['draft', 'pending', 'private', 'future']);
	});

	test('many pages are read to the end, also by an author whose first page is empty', async () => {
		const site = await openSite();
		const names = Array.from({ length: 101 }, (_, index) => `n${index}`);
		await site.seed(Object.fromEntries(names.map((name) => [name, [name]])), { status: 'draft' });
		const author = await site.addAccount('author');
		await site.seed({ Own: [] }, { author: author.id });

		const titles = async (login) => (await read(login, everyItem)).map(({ title }) => title);
		expect(await titles(site.login)).toEqual([...names, 'Own']);
		expect(await titles(author.login)).toEqual(['Own']);
		await read(site.login, async (reader) => {
			expect((await reader.tagRows()).map(({ name }) => name)).toEqual(names);
			expect(await reader.items(Object.values(site.post))).toHaveLength(102);
		});
	});

	test('only a post that is deleted or in the trash is left out', async () => {
		const site = await openSite();
		await site.seed({ Kept: [], Binned: [], Deleted: [] });
		await site.seed({ Pinned: [] }, { sticky: true });
		const { Kept, Binned, Deleted } = site.post;
		await site.call('DELETE', `posts/${Binned}`);
		await site.call('DELETE', `posts/${Deleted}&force=true`);
		const items = await read(site.login, (reader) => reader.items([Kept, Binned, Deleted, 'x']));
		expect(items).toMatchObject([{ title: 'Kept' }]);
	});

	test('a post that the account may not edit, or not see, is not taken to be gone', async () => {
		const site = await openSite();
		await site.seed({ Public: ['js'] });
		await site.seed({ Secret: [] }, { status: 'draft' });
		const { login } = await site.addAccount('author');
		const items = (ref) => read(login, (reader) => reader.items([ref]));
		expect(await items(site.post.Public)).toMatchObject([{ title: null, tags: [site.tag.js] }]);
		await expect(items(site.post.Secret)).rejects.toMatchObject({ code: 'SOURCE_FORBIDDEN' });
	});
}
