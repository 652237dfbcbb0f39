import { expect, test } from 'vitest';
import { edits, named, newContext, previewAndWrite, refusal } from '../support';
import { openSite } from './site';

const LONG_AGO = { date_gmt: '2020-01-01T00:00:00' };

const removingJs = (site, titles) => async (writer) => {
	const edit = { remove: [site.tag.js] };
	const all = edits(Object.fromEntries(titles.map((title) => [site.post[title], edit])));
	return Object.fromEntries(await writer.editItems(all));
};

export function sideEffects() {
	test('a post with anyone’s newer autosave is left, until it has been saved', async () => {
		const site = await openSite();
		await site.seed({ Mine: ['js'], Theirs: ['js'], Quiet: ['js'] }, LONG_AGO);
		const colleague = site.as((await site.addAccount('editor')).login);
		await site.call('POST', `posts/${site.post.Mine}/autosaves`, { content: 'Unsaved' });
		await colleague.call('POST', `posts/${site.post.Theirs}/autosaves`, { content: 'Unsaved' });

		const work = removingJs(site, ['Mine', 'Theirs', 'Quiet']);
		expect(await previewAndWrite(site.login, work)).toEqual({
			[site.post.Mine]: refusal(/unsaved/),
			[site.post.Theirs]: refusal(/unsaved/)
		});
		expect(await site.library()).toEqual({ Mine: ['js'], Theirs: ['js'], Quiet: [] });

		await colleague.call('POST', `posts/${site.post.Theirs}`, { content: 'Unsaved' });
		await previewAndWrite(site.login, work);
		expect(await site.library()).toEqual({ Mine: ['js'], Theirs: [], Quiet: [] });
	});

	test('a post whose slug a draft also has is left, and the draft is not', async () => {
		const site = await openSite();
		// A post that comes out of the trash takes its slug back, though another has it now.
		await site.seed({ Draft: ['js'] }, { slug: 'caf%c3%a9' });
		await site.call('DELETE', `posts/${site.post.Draft}`);
		await site.seed({ Live: ['js'] }, { slug: 'caf%c3%a9' });
		await site.call('POST', `posts/${site.post.Draft}`, { status: 'draft' });
		expect(await previewAndWrite(site.login, removingJs(site, ['Live', 'Draft']))).toEqual({
			[site.post.Live]: refusal(/same slug/)
		});
		const slug = async () => (await site.call('GET', `posts/${site.post.Live}`)).slug;
		expect([await site.library(), await slug()]).toEqual([
			{ Live: ['js'], Draft: [] },
			'caf%c3%a9'
		]);

		await site.retag('Live', []);
		expect(await slug()).toBe('caf%c3%a9-2');
	});

	test('an author’s account, whose saves alter posts, changes nothing', async () => {
		const site = await openSite();
		const { id: author, login } = await site.addAccount('author');
		await site.seed({ 'Q & A': ['js'] }, { author });
		const [spare] = await site.addTags(['spare']);
		const outcomes = await previewAndWrite(login, async (writer) => [
			...Object.values(await removingJs(site, ['Q & A'])(writer)),
			...(await writer.createRows(named('css'))),
			...(await writer.renameRows([{ id: site.tag.js, name: 'JS' }])),
			...(await writer.deleteRows([`${spare}`])).values()
		]);
		expect(outcomes).toEqual([/alters/, /alters/, /not rename/, /not delete/].map(refusal));
		expect(await site.library()).toEqual({ 'Q & A': ['js'] });
		expect(await site.tagNames()).toEqual(['js', 'spare']);

		await site.as(login).call('POST', `posts/${site.post['Q & A']}`, { tags: [] });
		expect(await site.library()).toEqual({ 'Q &amp; A': [] });
	});

	test('an editor’s save changes only the tags, and its side effects are foretold', async () => {
		const site = await openSite();
		const { login } = await site.addAccount('editor');
		const content = '<iframe src="https://video.test/1"></iframe> a\\b & c';
		await site.seed({ 'Q & A': ['js'] }, { content, ...LONG_AGO });
		await site.seed({ Draft: ['js'] }, { status: 'draft' });
		const fields = 'title,content,status,slug,date_gmt,author';
		const post = () =>
			site.call('GET', `posts/${site.post['Q & A']}&context=edit&_fields=${fields}`);
		const [before, context] = [await post(), newContext()];

		await previewAndWrite(login, removingJs(site, ['Q & A']), context);
		expect([...context.warnings].join()).toMatch(/revision.*pingbacks again\.$/);
		await previewAndWrite(login, removingJs(site, ['Draft']), context);
		expect([...context.warnings].join()).toMatch(/revision.*today’s date\.$/);
		expect([await post(), await site.library()]).toEqual([before, { 'Q & A': [], Draft: [] }]);
	});

	test('a post with no category does not gain the default one', async () => {
		const site = await openSite();
		await site.seed({ Loose: ['js'] }, { categories: [] });
		const post = () => site.call('GET', `posts/${site.post.Loose}&_fields=tags,categories`);
		await previewAndWrite(site.login, removingJs(site, ['Loose']));
		expect(await post()).toEqual({ tags: [], categories: [] });
	});

	test('a rename keeps a description with simple markup', async () => {
		const site = await openSite();
		const description = '<strong>R</strong> &amp; <a href="https://a.test/?b=1&amp;c">"D"</a>\n\\';
		await site.addTags(['js']);
		await site.call('POST', `tags/${site.tag.js}`, { description });
		await previewAndWrite(site.login, (writer) =>
			writer.renameRows([{ id: site.tag.js, name: 'JS' }])
		);
		expect(await site.tags()).toMatchObject([{ name: 'JS', description }]);
	});
}
