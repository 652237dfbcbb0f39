import { Api } from './support/api';
import { expect, expectAccessible, test } from './support';
import { itemRows } from './support/items';
import { press } from './support/pages';
import { TestServer } from './support/server';

test('pages follow another replica’s changes over one connection, and keep rows that are in use', async ({
	api,
	context,
	page,
	server
}) => {
	await api.seed({ Fig: ['fruit'], Leek: ['green'] });
	const replica = new TestServer(server.store);
	await replica.start();
	const colleague = new Api(replica.url);
	const titles = page.getByRole('list', { name: 'Items' }).locator('[data-title]');
	const offer = page.getByRole('button', { name: 'Show new changes' });
	let streams = 0;
	context.on('request', (request) => (streams += Number(request.url().includes('/api/events'))));
	try {
		const first = await context.newPage();
		await first.goto('/aoh/tags');
		await expect.poll(() => streams).toBe(1);
		await page.goto('/aoh/items');
		await expect(titles).toHaveText(['Leek', 'Fig']);
		await colleague.seed({ Kale: ['cabbage'] });
		await expect(titles).toHaveText(['Kale', 'Leek', 'Fig']);
		await expect(first.getByRole('link', { name: 'cabbage' })).toBeVisible();
		expect(streams).toBe(1);
		await first.close();

		await page.getByRole('checkbox', { name: 'Select Leek' }).check();
		await colleague.seed({ Plum: ['fruit'], Fig: ['fruit', 'sweet'] });
		await expect(page.getByRole('listitem').filter({ hasText: 'Fig' })).toContainText('sweet');
		await expect(offer).toBeVisible();
		await expect(titles).toHaveText(['Kale', 'Leek', 'Fig']);
		await expectAccessible(page);
		await page.keyboard.press('.');
		await expect(titles).toHaveText(['Plum', 'Kale', 'Leek', 'Fig']);
		await expect(page.getByRole('checkbox', { name: 'Select Leek' })).toBeChecked();
		await expect(offer).toBeHidden();

		await server.stop();
		await colleague.seed({ Fig: ['dried'] });
		await server.start();
		await expect(page.getByRole('listitem').filter({ hasText: 'Fig' })).toContainText('dried');
	} finally {
		await replica.discard();
	}
});

test('a selection neither grows unseen nor sticks on an item that is gone', async ({
	api,
	page
}) => {
	await api.seed({ Audi: ['auto'], Fiat: ['auto'], Saab: ['car'], Seat: ['car'] });
	const [auto, car] = [await api.tag('auto'), await api.tag('car')];
	const dialog = page.getByRole('dialog');
	await page.goto('/aoh/items?tag=auto');
	await expect(itemRows(page)).toHaveCount(2);
	await page.keyboard.press('a');
	await press(page, 'Delete');
	await expect(dialog).toContainText('2 items will be deleted');
	const merge = await api.operate({ kind: 'merge_tags', source_ids: [auto.id], target_id: car.id });
	await press(dialog, 'Delete');
	await expect(page.getByText('has grown from 2 items to 4 items').first()).toBeVisible();
	await expect(dialog).toContainText('4 items will be deleted');
	await press(dialog, 'Cancel');

	await api.operate({ kind: 'undo', operation_id: merge.id });
	await expect(page.getByText('2 selected')).toBeVisible();
	await press(page, 'Show new changes');
	await expect(itemRows(page)).toHaveCount(2);
	await api.seed({ Opel: ['auto'], Audi: ['auto', 'fast'] });
	await expect(itemRows(page).last()).toContainText('fast');
	await expect(page.getByText('2 selected')).toBeVisible();
	await press(page, 'Show new changes');
	await expect(page.getByText('3 selected')).toBeVisible();
	await press(page, 'Clear selection');
	await page.getByLabel('Select page').check();
	await api.operate({ kind: 'delete_items', filter: { ref: 'Fiat' } });
	await expect(page.getByText('2 selected')).toBeVisible();
});

test('others’ changes move no row from under the pointer, and cost an open row nothing', async ({
	api,
	page
}) => {
	const pears = Array.from({ length: 30 }, (_, n) => `Pear ${n},Pear ${n},pear`);
	const csv = ['id,title,tags', 'Apple,Apple,', 'Fig,Fig,old|sweet|dried', ...pears];
	await api.importFile('items.csv', csv.join('\n'));
	await page.goto('/aoh/items?sort=title,asc');
	const pointed = page.getByRole('link', { name: 'Pear 0' });
	await pointed.hover();
	const place = await pointed.boundingBox();
	for (const tags of [['red'], [...'abcdefgh'].map((letter) => letter.repeat(20))]) {
		await api.seed({ Apple: tags });
		await expect(itemRows(page).first()).toContainText(tags[0]);
		expect(await pointed.boundingBox()).toEqual(place);
	}

	await page.goto('/aoh/items?tag=dried');
	await press(page, 'Edit tags of Fig');
	await press(page, 'Remove old');
	await page.getByRole('combobox', { name: 'Tags of Fig' }).pressSequentially('pear\n');
	const [old, sweet] = [await api.tag('old'), await api.tag('sweet')];
	await api.operate({ kind: 'merge_tags', source_ids: [old.id], target_id: sweet.id });
	await api.operate({ kind: 'tag_items', filter: { ref: 'Fig' }, remove: ['dried'] });
	await press(page, 'Show new changes');
	await expect(page.getByRole('button', { name: 'Show new changes' })).toBeHidden();
	await press(page, 'Save');
	await expect
		.poll(() => api.get('/api/items?ref=Fig'))
		.toMatchObject([{ tags: [{ text: 'pear' }, { text: 'sweet' }] }]);
});
