import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Locator, Page } from '@playwright/test';
import type { Item } from '../src/lib/contract/item';
import { expect, expectAccessible, test } from './support';
import type { Api } from './support/api';
import { press } from './support/pages';

const UNTAGGED = '/aoh/items/one-by-one?untagged=true';
const SAVES = '**/api/operations';

/** Untagged talks, of which “Django 1” is the newest, in a library whose talks each need one Level. */
async function seed(api: Api, count: number, pictureHost?: string): Promise<void> {
	const tagged = [
		{ id: 'a', title: 'Django basics', tags: ['django', 'beginners'] },
		{ id: 'b', title: 'Django forms', tags: ['django', 'beginners'] },
		{ id: 'c', title: 'Flask internals', tags: ['flask', 'advanced'] }
	];
	const untagged = Array.from({ length: count }, (_, index) => count - index).map((n) => ({
		id: `${n}`,
		title: `Django ${n}`,
		description: `What talk ${n} is about`,
		image_url: pictureHost && `${pictureHost}/${n}.svg`,
		tags: []
	}));
	await api.importFile('tagged.json', JSON.stringify(tagged));
	await api.importFile('untagged.json', JSON.stringify(untagged));
	const tag_ids = [(await api.tag('beginners')).id, (await api.tag('advanced')).id];
	const group = { at_most_one: true, required: true, suggest: false };
	await api.operate({ kind: 'set_parent', tag_ids, parent_name: 'Level', group });
}

const stored = async (api: Api, n: number) => (await api.get<Item[]>(`/api/items?ref=${n}`))[0]!;
const tagsOf = async (api: Api, n: number) => (await stored(api, n)).tags.map(({ text }) => text);
const choice = (page: Page, name: string): Locator => page.getByRole('checkbox', { name });
const expectHeading = (page: Page, text: string) =>
	expect(page.getByRole('main').getByRole('heading', { level: 2 })).toHaveText(text);

async function type(page: Page, keys: string[]): Promise<void> {
	for (const key of keys) await page.keyboard.press(key);
}

test('each item takes three keys and no wait, and one undo takes the whole run back', async ({
	page,
	api
}) => {
	const requested: string[] = [];
	const host = createServer(({ url }, response) => {
		requested.push(url!);
		response.setHeader('content-type', 'image/svg+xml');
		response.end('<svg xmlns="http://www.w3.org/2000/svg" width="4" height="3"/>');
	}).unref();
	await once(host.listen(0, '127.0.0.1'), 'listening');
	await seed(api, 25, `http://127.0.0.1:${(host.address() as AddressInfo).port}`);
	await api.operate({ kind: 'save_rule', when: { tag: ['django'] }, add: ['flask'] });

	await page.goto('/aoh/items?untagged=true');
	await press(page, 'Tag one by one');
	await expectHeading(page, 'Django 1');
	await expect(page.getByText('1 of 25')).toBeVisible();
	await expect(page.getByRole('region', { name: 'Description' })).toHaveText(/talk 1 is/);
	expect(requested).toEqual([]);
	await press(page, 'Show pictures');
	await expect.poll(() => requested).toEqual(expect.arrayContaining(['/1.svg', '/2.svg']));

	await type(page, ['1', 'q', 'w']);
	await expect(choice(page, 'django')).toBeChecked();
	await expect(choice(page, 'django')).toHaveAccessibleDescription(/\w/);
	await expect(choice(page, 'beginners')).not.toBeChecked();
	await expect(page.getByRole('group', { name: 'Rules' })).toContainText('flask');
	await expectAccessible(page);

	// No save is answered until the fifth item, and a held key goes on by one item only.
	let release!: () => void;
	const released = new Promise<void>((resolve) => (release = resolve));
	await page.route(SAVES, (route) => released.then(() => route.continue()));
	for (let repeat = 0; repeat < 5; repeat++) await page.keyboard.down('Enter');
	await page.keyboard.up('Enter');
	for (let n = 2; n <= 25; n++) {
		await expectHeading(page, `Django ${n}`);
		await type(page, ['1', 'w', 'Enter']);
		// From here on, saved items leave the filter while later ones are being fetched.
		if (n === 5) release();
	}
	await expectHeading(page, 'You changed the tags of 25 items');
	expect(await api.get('/api/items?tag=django&tag=advanced&tag=flask&size=50')).toHaveLength(25);
	await expectAccessible(page);

	await page.reload();
	await press(page, 'Undo all');
	await press(page.getByRole('dialog'), 'Undo 25 changes');
	await expectHeading(page, 'Your changes were undone');
	expect(await api.get('/api/items?untagged=true&size=50')).toHaveLength(25);
	host.close();
});

test('going back shows what was saved, to change or undo, and keeps what others did', async ({
	page,
	api
}) => {
	await seed(api, 3);
	await page.goto(UNTAGGED);
	await expect(choice(page, 'beginners')).toBeVisible();
	await type(page, ['1', 'q', 'Enter', 'w', 'k']);
	await expect(page.getByRole('status')).toHaveText(/Saved.*\+ django.*\+ beginners/s);
	await api.operate({ kind: 'tag_items', item_ids: [(await stored(api, 1)).id], add: ['flask'] });
	await type(page, ['w', 'Enter']);
	await expect.poll(() => tagsOf(api, 1)).toEqual(['advanced', 'django', 'flask']);

	page.on('dialog', (dialog) => dialog.accept());
	await page.reload();
	await expectHeading(page, 'Django 2');
	await expect(choice(page, 'advanced')).toBeChecked();
	await type(page, ['/', ...'flask', 'Enter']);
	await expect(page.getByRole('button', { name: 'Remove flask' })).toBeVisible();
	await type(page, ['Escape', 'Enter']);
	await expect.poll(() => tagsOf(api, 2)).toEqual(['advanced', 'flask']);

	await page.getByRole('main').getByRole('link', { name: 'Items' }).click();
	await page.getByRole('heading', { name: 'Items' }).waitFor();
	await page.goBack();
	await expectHeading(page, 'Django 3');
	await type(page, ['k', 'k', 'u']);
	await expect.poll(() => tagsOf(api, 1)).toEqual(['flask']);
	await expect(choice(page, 'django')).not.toBeChecked();

	await api.operate({ kind: 'delete_items', item_ids: [(await stored(api, 3)).id] });
	await type(page, ['j', 'j']);
	await expect(page.getByText('Someone has deleted this item.')).toBeVisible();
	await type(page, ['Enter']);
	await expectHeading(page, 'You changed the tags of 1 item');
});

test('no choice is lost to an outage, a reload, a lock or a limit', async ({ page, api }) => {
	await seed(api, 4);
	await page.goto(UNTAGGED);
	await expect(choice(page, 'beginners')).toBeVisible();

	// The first save arrives, but its answer does not.
	await page.route(SAVES, (route) => route.fetch().then(() => route.abort()));
	await type(page, ['1', 'Enter', '1', 'Enter', '1', 'q', 'Enter']);
	await expect(page.getByRole('alert')).toContainText('3 changes are waiting to be saved');
	await page.getByRole('main').getByRole('link', { name: 'Items' }).click();
	await page.getByRole('link', { name: 'Go back to them' }).click();
	await expectHeading(page, 'Django 4');

	await api.operate({ kind: 'tag_items', item_ids: [(await stored(api, 2)).id], add: ['$locked'] });
	await api.operate({ kind: 'set_policy', most_tags_per_item: 1 });
	page.once('dialog', async (dialog) => {
		await dialog.accept();
		await page.unroute(SAVES);
	});
	await page.reload();
	const refused = page.getByRole('alert').getByRole('listitem');
	await expect(refused).toHaveText([/Django 2.*\+ django.*locked/s, /Django 3.*too many/s]);
	await expectAccessible(page);
	expect(await api.get('/api/operations?kind=tag_items')).toHaveLength(4);

	await press(page, 'Open: Django 3');
	await expect(choice(page, 'beginners')).toBeChecked();
	await type(page, ['q', 'Enter']);
	await expectHeading(page, 'Django 4');
	await press(page, 'Discard: Django 2');
	await expect(page.getByText('All saved')).toBeVisible();
	expect([await tagsOf(api, 1), await tagsOf(api, 3)]).toEqual([['django'], ['django']]);
});

test.describe('on a phone', () => {
	test.use({ viewport: { width: 360, height: 740 }, contextOptions: { hasTouch: true } });

	test('a selection is tagged by touch', async ({ page, api }) => {
		await seed(api, 3);
		await page.goto('/aoh/items');
		await page.getByLabel('Select Django 2').check();
		await press(page.getByRole('group', { name: 'Selection' }), 'Tag one by one');
		await expectHeading(page, 'Django 2');
		const [title, finish] = await Promise.all(
			[page.getByRole('heading', { level: 1 }), page.getByRole('button', { name: 'Finish' })].map(
				(each) => each.boundingBox()
			)
		);
		expect(finish!.y).toBeLessThan(title!.y + title!.height);
		const save = page.getByRole('button', { name: 'Save and next' });
		await expectAccessible(page);
		await choice(page, 'advanced').tap();
		await expect(save).toBeInViewport({ ratio: 1 });
		await save.tap();
		await expectHeading(page, 'You changed the tags of 1 item');
		expect(await tagsOf(api, 2)).toEqual(['advanced']);
	});

	test('the editor shows the tags of an item with a picture and a long text', async ({
		page,
		api
	}) => {
		const content = {
			description: 'Words. '.repeat(100),
			image_url: 'https://pictures.test/a.png'
		};
		await api.operate({ kind: 'save_item', ref: '1', title: 'One', ...content });
		await page.goto(`/aoh/items?item=${(await stored(api, 1)).id}`);
		await expect(page.getByRole('dialog').getByRole('combobox', { name: 'Tags' })).toBeInViewport({
			ratio: 1
		});
	});
});
