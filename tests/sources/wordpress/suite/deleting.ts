import { expect, test } from 'vitest';
import { edits, named, newContext, previewAndWrite, refusal, write } from '../support';
import { openSite } from './site';

const byName = (site, byId) =>
	Object.fromEntries(
		Object.entries(site.tag).flatMap(([name, id]) => (byId.has(id) ? [[name, byId.get(id)]] : []))
	);
const deletingAll = (site) => async (writer) =>
	byName(site, await writer.deleteRows(Object.values(site.tag)));

export function deleting() {
	test('a tag’s posts are counted in every status, and any of them keeps it', async () => {
		const site = await openSite();
		for (const status of ['publish', 'draft', 'private'])
			await site.seed({ [status]: [status, 'all'] }, { status });
		await site.seed({ Binned: ['trash', 'all'] });
		await site.call('DELETE', `posts/${site.post.Binned}`);
		await site.addTags(['unused']);

		const uses = await write(site.login, (writer) => writer.rowUses(Object.values(site.tag)));
		expect(byName(site, uses)).toMatchObject({
			all: { items: 3, isShared: false, usedBy: ['1 post in the trash or hidden'] },
			draft: { items: 1, usedBy: [] },
			unused: { items: 0, usedBy: [] }
		});
		await previewAndWrite(site.login, deletingAll(site));
		expect(await site.tagNames()).toEqual(['all', 'draft', 'private', 'publish', 'trash']);
	});

	test('a preview foresees which tags its edits will empty', async () => {
		const site = await openSite();
		await site.seed({ One: ['js', 'old'], Two: ['old'] });
		const kept = await previewAndWrite(site.login, async (writer) => {
			const [{ id: to }] = await writer.createRows(named('javascript'));
			const edit = { replace: [{ from: site.tag.js, to }], remove: [site.tag.old] };
			expect(await writer.editItems(edits({ [site.post.One]: edit }))).toEqual(new Map());
			return deletingAll(site)(writer);
		});
		expect(kept).toEqual({ old: refusal(/used by posts/) });
		expect(await site.tagNames()).toEqual(['javascript', 'old']);
	});

	test('a tag that a menu leads to is kept, also by an editor', async () => {
		const site = await openSite();
		const [object_id] = await site.addTags(['classic', 'typed', 'block', 'unused']);
		const link = async (name) => (await site.call('GET', `tags/${site.tag[name]}`)).link;
		await site.addToMenu('menu-items', { type: 'taxonomy', object: 'post_tag', object_id });
		await site.addToMenu('menu-items', { url: await link('typed') });
		const block = JSON.stringify({ label: 'Block', url: await link('block') });
		await site.addToMenu('navigation', { content: `<!-- wp:navigation-link ${block} /-->` });

		const { login } = await site.addAccount('editor');
		const kept = { reason: 'It is still used by 1 menu entry.' };
		expect(await previewAndWrite(login, deletingAll(site))).toEqual({
			classic: kept,
			typed: kept,
			block: kept
		});
		expect(await site.tagNames()).toEqual(['block', 'classic', 'typed']);
	});

	test('a deleted tag comes back with its slug and description, and a copy has the description', async () => {
		const site = await openSite();
		const details = { slug: 'caf%c3%a9', description: 'All <em>about</em> R&amp;D' };
		await site.addTags(['js']);
		await site.call('POST', `tags/${site.tag.js}`, details);
		const context = newContext();
		const create = (row) => write(site.login, (writer) => writer.createRows([row]), context);
		await create({ name: 'ecma', copyOf: site.tag.js });
		await previewAndWrite(site.login, deletingAll(site), context);
		expect([...context.warnings].join()).toMatch(/Its id cannot come back/);
		expect(await site.tagNames()).toEqual(['ecma']);

		await create({ name: 'js', restores: site.tag.js });
		expect((await site.tags()).sort((a, b) => a.id - b.id)).toMatchObject([
			{ name: 'ecma', slug: 'ecma', description: details.description },
			{ name: 'js', ...details }
		]);
		await create({ name: 'again', restores: site.tag.js });
		expect([...context.warnings].at(-1)).toMatch(/Another tag now has the slug/);
	});

	test('a tag that a push made is kept once someone has added to it', async () => {
		const site = await openSite();
		await site.addTags(['found']);
		const context = newContext();
		const names = named('described', 'moved', 'untouched', 'found');
		const rows = await write(site.login, (writer) => writer.createRows(names), context);
		for (const { id, name } of rows) site.tag[name] = id;
		await site.call('POST', `tags/${site.tag.described}`, { description: 'Ours now' });
		await site.call('POST', `tags/${site.tag.moved}`, { slug: 'elsewhere' });
		await previewAndWrite(site.login, deletingAll(site), context);
		expect(await site.tagNames()).toEqual(['described', 'found', 'moved']);
	});
}
