import { expect, expectAccessible, test } from './support';
import { itemRows } from './support/items';
import { press } from './support/pages';

test('suggested tags are added from a row, the editor and a review with one undo', async ({
	page,
	api
}) => {
	const known = ['a,Django forms,django', 'b,Flask views,flask', 'c,Rust macros,rust'];
	const untagged = ['Django news', 'Flask or Django', 'Rust and Flask', 'Rust or Django', 'Zebras'];
	const rows = [...known, ...untagged.map((title) => `${title},${title},`)];
	await api.importFile('items.csv', ['id,title,tags', ...rows].join('\n'));
	const usage = () =>
		Promise.all(['django', 'flask', 'rust'].map(async (name) => (await api.tag(name)).usage_count));
	await page.goto('/aoh/items?untagged=true&sort=title,asc');

	await expect(itemRows(page).first()).toContainText('The title has “Django”');
	await page.keyboard.press('j');
	await expectAccessible(page);
	await page.keyboard.press('1');
	await expect.poll(usage).toEqual([2, 1, 1]);

	await page.getByRole('link', { name: 'Zebras' }).click();
	const dialog = page.getByRole('dialog');
	await dialog.getByLabel('Title').fill('Zebras in Rust');
	await press(dialog, 'Add rust');
	await press(dialog, 'Save');
	await expect.poll(usage).toEqual([2, 1, 2]);
	await expect(page).not.toHaveURL(/item=/);

	await page.reload();
	await page.getByLabel('Select page').check();
	await press(page, 'Suggest tags');
	await dialog.getByRole('group', { name: 'Flask or Django' }).getByLabel('flask').check();
	await dialog.getByRole('group', { name: 'Rust or Django' }).getByLabel('django').check();
	await expect(dialog.getByText('2 items will change')).toBeVisible();
	await expectAccessible(page);
	await page.keyboard.press('Escape');
	await press(page, 'Keep editing');
	await press(dialog, 'Add 2 tags');
	await expect.poll(usage).toEqual([3, 2, 2]);
	await press(page, 'Undo');
	await expect.poll(usage).toEqual([2, 1, 2]);
});

test('a row and its digits stay until the keyboard leaves the row', async ({ page, api }) => {
	const known = ['a,Django forms,django', 'b,Flask views,flask', 'c,Rust macros,rust'];
	await api.importFile(
		'items.csv',
		['id,title,tags', ...known, 'd,Rust and Flask,', 'e,Zebras,'].join('\n')
	);
	await page.goto('/aoh/items?untagged=true&sort=title,asc');
	const offers = itemRows(page).first().getByRole('button', { name: /^Add / });
	await expect(offers).toHaveCount(2);
	const names = await offers.locator('bdi').allInnerTexts();

	await page.keyboard.type('j1');
	await expect(page.getByRole('main').locator('header')).toContainText('Items 1');
	await expect(offers.first()).toHaveAttribute('aria-pressed', 'true');
	await expect(offers.last()).toHaveText(new RegExp(`2 Add ${names[1]}`));
	await page.keyboard.type('12');
	await expect.poll(async () => (await api.get('/api/items?ref=d'))[0].tags).toHaveLength(2);
	expect(await api.get('/api/operations?kind=tag_items')).toHaveLength(2);

	await page.keyboard.press('j');
	await expect(itemRows(page)).toHaveText([/Zebras/]);
});
