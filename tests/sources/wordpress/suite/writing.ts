import { expect, test } from 'vitest';
import { edits, named, read, refusal, write } from '../support';
import { openSite } from './site';

export function writing() {
	test('a name is read back as it was written, whether it is new or renames a tag', async () => {
		const { login } = await openSite();
		const names = ['R&D', 'R&amp;D', '&copy; ©', 'a > b < "c"', "it's", 'a\\b', '100%', '😀', '0'];
		names.push('é'.repeat(200), `&${'x'.repeat(195)}`);
		await write(login, async (writer) => {
			expect(names.filter(writer.whyNotName)).toEqual([]);
			const rows = await writer.createRows(named(...names));
			expect(rows.map(({ name }) => name)).toEqual(names);
			const swapped = rows.map(({ id }, index) => ({ id, name: names.at(index - 1) }));
			expect(await writer.renameRows(swapped)).toEqual(swapped);
			expect(await writer.tagRows()).toEqual(swapped);
		});
	});

	test('the names that are ruled out are ones that WordPress would not keep', async () => {
		const site = await openSite();
		const names = ['x<y>z', '50%ad', 'a  b', 'c\td', 'y'.repeat(201), `&${'z'.repeat(196)}`];
		names.push('e&#8217;s');
		for (const name of names) {
			expect(await read(site.login, async (reader) => reader.whyNotName(name))).toMatch(
				/^WordPress/
			);
			await site.addTags([name]).catch(() => {});
		}
		expect(await site.tagNames()).toEqual(['50', 'a b', 'c d', 'e&#8217;s', 'xz']);
	});

	test('an existing tag is used only for its own name, not for a like slug or accent', async () => {
		const site = await openSite();
		await site.addTags(['JS', 'C', 'cafe']);
		const rows = await write(site.login, (writer) => writer.createRows(named('js', 'C#', 'café')));
		expect(rows).toMatchObject([{ id: site.tag.JS, name: 'JS' }, { name: 'C#' }, { name: 'café' }]);
		expect(await site.tagNames()).toEqual(['C', 'C#', 'JS', 'cafe', 'café']);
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
}
