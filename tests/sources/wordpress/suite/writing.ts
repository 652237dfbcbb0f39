import { expect, test } from 'vitest';
import { edits, read, refusal, write } from '../support';
import { openSite } from './site';

export function writing() {
	test('a name is read back as it was written, whether it is new or renames a tag', async () => {
		const { login } = await openSite();
		const names = ['R&D', 'R&amp;D', '&copy; ©', 'a > b < "c"', "it's", 'a\\b', '100%', '😀', '0'];
		names.push('é'.repeat(200), `&${'x'.repeat(195)}`);
		await write(login, async (writer) => {
			expect(names.filter(writer.whyNotName)).toEqual([]);
			const rows = await writer.createRows(names);
			expect(rows.map(({ name }) => name)).toEqual(names);
			const swapped = rows.map(({ id }, index) => ({ id, name: names.at(index - 1) }));
			expect(await writer.renameRows(swapped)).toEqual(swapped);
			expect(await writer.tagRows()).toEqual(swapped);
		});
	});

	test('the names that are ruled out are ones that WordPress would not keep', async () => {
		const site = await openSite();
		const names = ['x<y>z', '50%ad', 'a  b', 'c\td', 'y'.repeat(201), `&${'z'.repeat(196)}`];
		for (const name of names) {
			expect(await read(site.login, async (reader) => reader.whyNotName(name))).toMatch(
				/^WordPress/
			);
			await site.addTags([name]).catch(() => {});
		}
		expect(await site.tagNames()).toEqual(['50', 'a b', 'c d', 'xz']);
	});

	test('an existing tag is used only for its own name, not for a like slug or accent', async () => {
		const site = await openSite();
		await site.addTags(['JS', 'C', 'cafe']);
		const rows = await write(site.login, (writer) => writer.createRows(['js', 'C#', 'café']));
		expect(rows).toMatchObject([{ id: site.tag.JS, name: 'JS' }, { name: 'C#' }, { name: 'café' }]);
		expect(await site.tagNames()).toEqual(['C', 'C#', 'JS', 'cafe', 'café']);
	});

	test('a name that the database fails on is refused, even when WordPress reports success', async () => {
		const site = await openSite();
		await site.addTags(['js']);
		const name = 'y'.repeat(201);
		await write(site.login, async (writer) => {
			expect(await writer.createRows([name, 'css'])).toMatchObject([
				refusal(/database/),
				{ name: 'css' }
			]);
			expect(await writer.renameRows([{ id: site.tag.js, name }])).toEqual([refusal(/kept/)]);
		});
	});

	test('an edit keeps a tag that was added at the site after the post was read', async () => {
		const site = await openSite();
		await site.seed({ One: ['js', 'old'], Two: ['old'] });
		await site.addTags(['javascript', 'web']);
		const { js, javascript, old, web } = site.tag;
		const refusals = await write(site.login, async (writer) => {
			await writer.items([site.post.One, site.post.Two]);
			await site.retag('One', ['js', 'old', 'news']);
			const edit = { replace: [{ from: js, to: javascript }], remove: [old], add: [web] };
			return writer.editItems(edits({ [site.post.One]: edit, [site.post.Two]: { remove: [old] } }));
		});
		expect(refusals.size).toBe(0);
		expect(await site.library()).toEqual({ One: ['javascript', 'news', 'web'], Two: [] });
	});

	test('a tag stays when the one that was to replace it has been deleted', async () => {
		const site = await openSite();
		await site.seed({ One: ['js'] });
		const [to] = await site.addTags(['javascript']);
		await site.call('DELETE', `tags/${to}&force=true`);
		const edit = edits({ [site.post.One]: { replace: [{ from: site.tag.js, to: `${to}` }] } });
		const refusals = await write(site.login, (writer) => writer.editItems(edit));
		expect([...refusals]).toEqual([[site.post.One, refusal(/deleted/)]]);
		expect(await site.library()).toEqual({ One: ['js'] });
	});

	test('an author saves neither the posts of others nor one that would lose its HTML', async () => {
		const site = await openSite();
		const { id: author, login } = await site.addAccount('author');
		const plain =
			'<!-- wp:paragraph {"align":"center"} --><p class="a" style="color:#f00">A <a href="https://a.test/?b=1&amp;c=2" rel="nofollow">link</a></p><!-- /wp:paragraph -->';
		const video = '<iframe src="https://video.test/1"></iframe>';
		await site.seed({ Plain: ['js'] }, { author, content: plain });
		await site.seed({ Video: ['js'] }, { author, content: video });
		await site.seed({ Other: ['js'] });
		const { Plain, Video, Other } = site.post;
		const edit = { remove: [site.tag.js] };
		const strip = (writer) =>
			writer.editItems(edits({ [Plain]: edit, [Video]: edit, [Other]: edit }));
		const content = async (ref) =>
			(await site.call('GET', `posts/${ref}&context=edit`)).content.raw;

		expect(Object.fromEntries(await write(login, strip))).toEqual({
			[Video]: refusal(/HTML/),
			[Other]: refusal(/may not edit/)
		});
		expect(await site.library()).toEqual({ Plain: [], Video: ['js'], Other: ['js'] });
		expect((await write(site.login, strip)).size).toBe(0);
		expect([await content(Plain), await content(Video)]).toEqual([plain, video]);
	});

	test('a tag is deleted only if no post uses it, not even a draft or one in the trash', async () => {
		const site = await openSite();
		for (const status of ['publish', 'draft', 'private'])
			await site.seed({ [status]: [status] }, { status });
		await site.seed({ Binned: ['trash'] });
		await site.call('DELETE', `posts/${site.post.Binned}`);
		await site.addTags(['unused']);
		const ids = Object.values(site.tag);
		const { login } = await site.addAccount('author');

		expect(await write(login, (writer) => writer.deleteUnusedRows(ids))).toEqual([]);
		await write(site.login, async (writer) => {
			expect(await writer.sharedRows(ids)).toEqual([]);
			expect(await writer.deleteUnusedRows(ids)).toEqual([site.tag.unused]);
		});
		expect(await site.tagNames()).toEqual(['draft', 'private', 'publish', 'trash']);
	});
}
