import { expect, test } from 'vitest';
import { mockNetwork } from '../../support/network';
import { fail } from './fake/answers';
import { connect, edits, fakeSite, newContext, previewAndWrite, refusal, write } from './support';

// Only a plugin or an import puts a site in these states, so they are tried on the fake alone.
mockNetwork();

const idOf = ({ id }) => `${id}`;
const editing = (post, edit) => async (writer) => [
	...(await writer.editItems(edits({ [post.id]: edit }))).values()
];

test.each([
	[/would publish/, { status: 'future', date_gmt: '2020-01-01T00:00:00' }],
	[/dated in the future/, { status: 'publish', date_gmt: '2999-01-01T00:00:00' }],
	[/no slug/, { slug: '' }],
	[/no title, text or excerpt/, { content: '' }]
])('a post is left as it is: %s', async (reason, values) => {
	const site = fakeSite();
	const js = site.addTag('js');
	const post = site.addPost({ tags: [js.id], ...values });
	const before = structuredClone(post);
	const refusals = await previewAndWrite(site.login, editing(post, { remove: [idOf(js)] }));
	expect([refusals, post]).toEqual([[refusal(reason)], before]);
});

test('a post is left if its autosaves cannot be seen', async () => {
	const site = fakeSite();
	const [js, post] = [site.addTag('js'), site.addPost()];
	site.intercept = ({ route }) => (/autosaves/.test(route) ? fail(403, 'forbidden') : undefined);
	const refusals = await previewAndWrite(site.login, editing(post, { add: [idOf(js)] }));
	expect([refusals, post.tags]).toEqual([[refusal(/does not show/)], []]);
});

test.each([
	'<h2>JS</h2>',
	'See <img src="/a.png">',
	'<a href="/a" class="b">A</a>',
	'R&D',
	'1 < 2'
])('a tag with the description %s is neither renamed nor deleted', async (description) => {
	const site = fakeSite();
	const id = idOf(site.addTag('js', { description }));
	const refusals = await previewAndWrite(site.login, async (writer) => [
		...(await writer.renameRows([{ id, name: 'JS' }])),
		...(await writer.deleteRows([id])).values()
	]);
	expect(refusals).toEqual([refusal(/strip HTML/), refusal(/could not bring back/)]);
	expect(site.tags).toMatchObject([{ name: 'js', description }]);
});

function bilingualSite(edition) {
	const site = fakeSite();
	site.polylang = edition;
	const [english, french] = [site.addTag('web', { lang: 'en' }), site.addTag('js', { lang: 'fr' })];
	const post = site.addPost({ lang: 'fr', tags: [french.id] });
	return { site, english, french, post };
}

test.each(['free', 'pro'])('with Polylang %s, the language is the scope', async (edition) => {
	const { site, french, post } = bilingualSite(edition);
	const untagged = site.addPost({ lang: 'en' });
	const context = newContext();
	const work = async (writer) => {
		expect(await writer.tagRows()).toMatchObject([{ scope: 'en' }, { scope: 'fr' }]);
		const items = await writer.items([post, untagged].map(idOf));
		expect(Object.fromEntries(items.map(({ ref, scopes }) => [ref, scopes]))).toEqual({
			[post.id]: ['fr'],
			[untagged.id]: ['en']
		});
		const [row] = await writer.createRows([{ name: 'web', scope: 'fr' }]);
		expect(row).toMatchObject({ name: 'web', scope: 'fr' });
		return editing(post, { replace: [{ from: idOf(french), to: row.id }] })(writer);
	};
	expect(await previewAndWrite(site.login, work, context)).toEqual([]);
	expect(site.tags.filter(({ id }) => post.tags.includes(id))).toMatchObject([
		{ name: 'web', lang: 'fr' }
	]);
	expect([...context.warnings].join()).toMatch(/translations/);
});

test.each(['free', 'pro'])(
	'with Polylang %s, no post is saved with another language’s tag',
	async (edition) => {
		const { site, english, french, post } = bilingualSite(edition);
		const work = editing(post, { replace: [{ from: idOf(french), to: idOf(english) }] });
		expect(await previewAndWrite(site.login, work)).toEqual([refusal(/language/)]);
		expect([post.tags, site.tags]).toEqual([[french.id], [english, french]]);
	}
);

test('a merge gives each post the tag of its own language, and an undo takes that back', async () => {
	const { site, english, french, post } = bilingualSite('free');
	const other = site.addPost({ lang: 'en', tags: [english.id] });
	const { client, pull, push } = await connect(site.login);
	await pull();
	const merge = await client.merge(['js'], 'web');
	expect((await push()).result).toMatchObject({ items_changed: 1, items_skipped: 0 });
	expect(site.tags.filter(({ id }) => post.tags.includes(id))).toMatchObject([
		{ name: 'web', lang: 'fr' }
	]);

	await client.undo(merge);
	await push();
	expect([post.tags, other.tags]).toEqual([[french.id], [english.id]]);
	expect(site.tags.map(({ name, lang }) => `${name} ${lang}`)).toEqual(['web en', 'js fr']);
});

test('a rename that would strip a description waits, and changes no post', async () => {
	const site = fakeSite();
	const js = site.addTag('js', { description: '<h2>JS</h2>' });
	const post = site.addPost({ tags: [js.id] });
	const before = structuredClone([post, site.tags]);
	const { client, pull, push } = await connect(site.login);
	await pull();
	await client.rename('js', 'javascript');
	expect((await push()).result.push.refused).toMatchObject([
		{ refusal: expect.stringContaining('strip HTML') }
	]);
	expect([post, site.tags]).toEqual(before);
});

test('translations may share a slug in Polylang Pro', async () => {
	const { site, french, post } = bilingualSite('pro');
	site.addPost({ lang: 'en', slug: post.slug });
	await write(site.login, editing(post, { remove: [idOf(french)] }));
	expect(post.tags).toEqual([]);
});

test('when a Polylang that cannot be seen swaps a tag, the post gets its old tag back', async () => {
	const { site, english, french, post } = bilingualSite('old');
	const work = editing(post, { replace: [{ from: idOf(french), to: idOf(english) }] });
	expect([await write(site.login, work), post.tags]).toEqual([[refusal(/put back/)], [french.id]]);
});
