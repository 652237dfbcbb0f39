import { expect, expectAccessible, test } from './support';
import { chooseFromRow, press, tagNames, tagRow } from './support/pages';

test('tags gathered over two searches merge into the most used, and the toast undoes it', async ({
	page,
	api
}) => {
	await api.seed({ i1: ['car', 'auto'], i2: ['car'], i3: ['auto'], i4: ['car'] });
	await page.goto('/aoh/tags?query=auto');
	await page.getByLabel('Select auto').check();
	await page.getByRole('searchbox').fill('car');
	await page.getByLabel('Select car').check();
	await expect(page.getByRole('group', { name: 'Also selected' })).toContainText('auto');
	await page.keyboard.press('m');

	const dialog = page.getByRole('dialog');
	await expect(dialog.getByRole('radio', { name: 'car' })).toBeChecked();
	await expect(dialog).toContainText('“car” will be on 4 items');
	await expectAccessible(page);
	await dialog.getByLabel('Reason').fill('One word');
	await press(dialog, 'Merge');
	await expect(tagRow(page, 'car').getByRole('cell', { name: '4', exact: true })).toBeVisible();
	await expect(page.getByRole('group', { name: 'Selection' })).toBeHidden();
	expect((await api.get('/api/operations'))[0].reason).toBe('One word');

	await press(page, 'Undo');
	await expect(tagRow(page, 'car').getByRole('cell', { name: '3', exact: true })).toBeVisible();
	const [item] = await api.get('/api/items?ref=i1');
	expect(item.tags.map(({ text }) => text)).toEqual(['auto', 'car']);
});

test('a tag’s page shows merged items at once, and old links lead to it', async ({ page, api }) => {
	await api.seed({ First: ['x'], Second: ['x', 'y'], Third: ['z'] });
	const x = await api.tag('x');
	await page.goto(`/aoh/tags/${(await api.tag('z')).id}`);
	const items = page.getByRole('region', { name: 'Items' }).getByRole('listitem');
	await expect(items).toHaveCount(1);
	await press(page, 'Merge');

	const dialog = page.getByRole('dialog');
	await dialog.getByRole('combobox').pressSequentially('x,y,');
	await expect(dialog.getByRole('radio')).toHaveCount(3);
	await dialog.getByRole('radio', { name: /^z/ }).check();
	await expect(dialog).toContainText('“z” will be on 3 items');
	await press(dialog, 'Merge');
	await expect(items).toHaveCount(3);
	await expect(page.getByRole('region', { name: 'History' })).toContainText(
		'Merged “x” and “y” into “z”'
	);

	await page.goto(`/aoh/tags/${x.id}`);
	await expect(page.getByRole('heading', { level: 1 })).toHaveText('z');
	await expect(page.getByText('“x” was merged into this tag')).toBeVisible();
	await expectAccessible(page);
});

test('renaming onto another tag’s name changes nothing and offers the merge', async ({
	page,
	api
}) => {
	await api.seed({ i1: ['map'], i2: ['maps'], i3: ['map'] });
	await page.goto('/aoh/tags?query=map');
	await chooseFromRow(page, 'map', 'Rename');
	await page.getByLabel('New name').fill('maps');
	await page.keyboard.press('Enter');
	await expect(page.getByRole('alert')).toContainText('is taken by the tag “maps”');
	await expectAccessible(page);
	expect((await api.tag('map')).text).toBe('map');

	await press(page, 'Merge into “maps” instead…');
	await expect(page.getByRole('dialog')).toContainText('“maps” will be on 3 items');
	await press(page.getByRole('dialog'), 'Merge');
	await expect(tagNames(page)).toHaveText(['maps']);
});
