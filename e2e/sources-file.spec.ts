import { expect, expectAccessible, test } from './support';
import { chooseFromRow, downloaded, press } from './support/pages';
import { chooseFile, figure } from './support/sources';
import { test as teamTest } from './support/team';

const rows = (...lines) => ['id,title,price,tags', ...lines, ''].join('\r\n');
const SHOP = rows('1,Mug,4.50,"sale,kitchen"', '2,Hat,9.00,Sales', '3,Pen,1.20,office');

test('a file comes back with only its tags changed, and a newer one keeps the work', async ({
	page,
	api
}) => {
	const dialog = page.getByRole('dialog');
	await page.goto('/aoh/import');
	await chooseFile(page, 'shop.csv', SHOP);
	await expect(page.getByLabel('Source name')).toHaveValue('shop');
	await press(page, 'Import 3 items');
	await page.getByRole('link', { name: 'Go to the source' }).click();
	await expect(page.getByText('Nothing is waiting')).toBeVisible();

	const [sales, sale] = await Promise.all([api.tag('Sales'), api.tag('sale')]);
	await api.operate({ kind: 'merge_tags', source_ids: [sales.id], target_id: sale.id });
	await page.reload();
	await press(page, 'Download');
	await expect(figure(dialog, 'Items changed')).toHaveText('1');
	await expect(dialog).toContainText('such as prices and stock');
	await expectAccessible(page);
	expect(await downloaded(page, () => press(dialog, 'Download'))).toEqual({
		name: 'shop.csv',
		text: SHOP.replace('Sales', 'sale')
	});
	await press(page, 'Download');
	await dialog.getByLabel('Only the changed items').check();
	expect(await downloaded(page, () => press(dialog, 'Download'))).toEqual({
		name: 'shop-changed.csv',
		text: 'id,title,tags\r\n2,Hat,sale\r\n'
	});

	await page.getByRole('link', { name: 'Hat' }).click();
	await expect(dialog).toContainText('From shop');

	await page.goto('/aoh/import');
	await chooseFile(page, 'shop (2).csv', `${SHOP}4,Cap,7.00,Sales\r\n`);
	await expect(page.getByLabel('Update “shop”')).toBeChecked();
	await expect(figure(page, 'New items')).toHaveText('1');
	await expectAccessible(page);
	await press(page, 'Update the source');
	await page.getByRole('link', { name: 'Go to the source' }).click();
	await expect(page.getByRole('heading', { name: '2 items to download' })).toBeVisible();
	expect(await api.tag('sale')).toMatchObject({ usage_count: 3 });

	await page.getByRole('link', { name: 'Import', exact: true }).click();
	await chooseFile(page, 'books.csv', rows('1,Dune,8.00,fiction', '2,Emma,6.00,classic'));
	await expect(page.getByLabel('Keep as a new source')).toBeChecked();
	await page.getByLabel('Update “shop”').check();
	await expect(page.getByText('Most of this file differs from “shop”')).toBeVisible();
});

test('a file adopts a plain import, takes no name in use, and asks before deleting most', async ({
	page,
	api
}) => {
	const many = Array.from({ length: 30 }, (_, n) => `${n},Item ${n},1.00,new`);
	await api.importFile('shop.csv', rows(...many));
	await page.goto('/aoh/import');
	await chooseFile(page, 'shop.csv', rows(...many));
	await expect(page.getByLabel('Use the 30 items already in the library')).toBeChecked();
	await press(page, 'Import 30 items');
	await page.getByRole('link', { name: 'Go to the source' }).click();
	expect(await api.get('/api/items/facets')).toMatchObject({ total: 30 });

	await press(page, 'Update from a newer file');
	await chooseFile(page, 'shop.csv', rows(many[0]));
	await page.getByLabel('Keep as a new source').check();
	await expect(page.getByLabel('Source name')).toHaveValue('shop 2');
	await page.getByLabel('Source name').fill('Shop');
	await expect(page.getByRole('alert')).toContainText('Another source uses the name');
	await expect(page.getByRole('button', { name: 'Import 1 item' })).toBeDisabled();

	await page.getByLabel('Update “shop”').check();
	await page.getByLabel('This file is complete').check();
	await expect(figure(page, 'Deleted items')).toHaveText('29');
	await expect(page.getByRole('button', { name: 'Update the source' })).toBeDisabled();
	await page.getByLabel('Delete 29 items from Tagwright').check();
	await press(page, 'Update the source');
	await expect.poll(() => api.get('/api/items')).toHaveLength(1);
});

test('a file offers to take over the items of a removed source', async ({ page, api, request }) => {
	const { result } = await api.importFile('shop.csv', SHOP, { source: 'shop' });
	await request.delete(`/api/sources/${result.source.id}`);
	await page.goto('/aoh/import');
	await chooseFile(page, 'shop.csv', SHOP);
	const takeOver = page.getByLabel('Take over the 3 items');
	await takeOver.uncheck();
	await expect(figure(page, 'New items')).toHaveText('3');
	await takeOver.check();
	await expect(figure(page, 'New items')).not.toHaveText('3');
	await takeOver.uncheck();
	await press(page, 'Import 3 items');
	await expect.poll(() => api.get('/api/items')).toHaveLength(6);
});

teamTest('each role is offered only what it may do with sources', async ({ page, signIn }) => {
	await signIn('editor', '/aoh/sources');
	await expect(page.getByRole('link', { name: /^Connect/ })).toHaveCount(0);
	await page.getByRole('link', { name: 'Import a file' }).click();
	await chooseFile(page, 'shop.csv', SHOP);
	await press(page, 'Import 3 items');
	await page.getByRole('link', { name: 'Go to the source' }).click();
	await press(page, 'Download');
	await expect(figure(page.getByRole('dialog'), 'Items changed')).toHaveText('0');
	const sourcePage = page.url();
	await page.goto('/aoh/sources/new/database');
	await expect(page.getByText('This page is for administrators')).toBeVisible();

	await signIn('support', sourcePage);
	await expect(page.getByText('Nothing is waiting')).toBeVisible();
	await expect(page.getByRole('main').getByRole('button')).toHaveCount(0);

	await signIn('reader', '/aoh/items');
	await expect(page.getByRole('link', { name: 'Sources' })).toHaveCount(0);
	await page.getByRole('link', { name: 'Mug' }).click();
	await expect(page.getByRole('dialog')).toContainText('From shop');
	await expect(page.getByRole('link', { name: 'shop' })).toHaveCount(0);
});

test('a toast speaks of waiting changes only when its own change added some', async ({
	page,
	api
}) => {
	await api.importFile('shop.csv', SHOP, { source: 'shop' });
	await page.goto('/aoh/tags');
	await chooseFromRow(page, 'office', 'Retire');
	await press(page.getByRole('dialog'), 'Retire');
	const toast = page.locator('[data-sonner-toast]');
	await expect(toast).toContainText('1 item to download');

	await press(page, 'New tag');
	await page.getByRole('dialog').getByRole('textbox').first().fill('garden');
	await page.keyboard.press('Control+Enter');
	await expect(toast.filter({ hasText: 'garden' })).toBeVisible();
	await expect(page.getByRole('link', { name: 'garden', exact: true })).toBeVisible();
	await expect(toast.filter({ hasText: 'garden' })).not.toContainText('to download');
});

test('a retired tag’s page switches “always take it off” on and off', async ({ page, api }) => {
	await api.importFile('shop.csv', SHOP, { source: 'shop' });
	const { id } = await api.tag('office');
	await api.operate({ kind: 'retire_tags', tag_ids: [id] });
	await api.importFile('shop.csv', `${SHOP}4,Ink,2.00,office\r\n`, { source: 'shop' });
	await page.goto(`/aoh/tags/${id}`);
	const main = page.getByRole('main');
	await expect(main).toContainText('A source has put it on 1 item since');
	await press(page, 'Always take it off');
	await expect(main).toContainText('the next push or download takes it off without asking');
	await expectAccessible(page);
	await press(page, 'Ask each time');
	await expect(main).toContainText('the inbox asks what to do');
	await press(page.locator('[data-sonner-toast]').filter({ hasText: 'to be asked' }), 'Undo');
	await expect(main).toContainText('the next push or download takes it off without asking');
});
