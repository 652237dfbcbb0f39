import { expect, expectAccessible, test } from './support';
import { chooseFromRow, press, tagNames, tagRow } from './support/pages';

async function rename(page, from, to) {
	await chooseFromRow(page, from, 'Rename');
	await page.getByLabel('New name').fill(to);
	await page.keyboard.press('Enter');
	await expect(tagRow(page, to)).toBeVisible();
}

test('a rename keeps the id and the exact text, and bookmarks keep working', async ({
	page,
	api
}) => {
	await api.seed({ Rocket: ['nasa'], Crayons: ['kids'], Chores: ['todo'] });
	const { id } = await api.tag('nasa');
	await page.goto('/aoh/tags');
	await rename(page, 'nasa', 'NASA');
	expect(await api.tag('nasa')).toMatchObject({ id, text: 'NASA' });
	expect(await api.get(`/api/operations?tag_id=${id}&kind=rename_tag`)).toHaveLength(1);

	await rename(page, 'kids', "kid's corner");
	await chooseFromRow(page, "kid's corner", 'Rename');
	await expect(page.getByLabel('New name')).toHaveValue("kid's corner");
	await press(page, 'Cancel');

	await rename(page, 'todo', 'backlog');
	await page.goto('/aoh/items?tag=todo');
	await expect(page.getByRole('listitem').filter({ hasText: 'backlog' })).toContainText('Chores');
	await expect(page.getByText('“todo” is now an alias of backlog')).toBeVisible();
});

test('names like ci/cd, vue.js and 12 can be renamed and retired', async ({ page, api }) => {
	const names = ['ci/cd', 'vue.js', '12'];
	await api.seed({ i1: names });
	await page.goto('/aoh/tags');
	for (const name of names) await rename(page, name, `${name}0`);
	for (const name of names) await page.getByLabel(`Select ${name}0`).check();
	await page.keyboard.press('e');
	await press(page.getByRole('dialog'), 'Retire');
	await page.getByRole('radio', { name: 'Retired' }).check();
	await expect(tagNames(page)).toHaveText(['120', 'ci/cd0', 'vue.js0']);
});

test('a stale edit shows the other change and keeps what was typed', async ({ page, api }) => {
	await api.seed({ i1: ['rust'] });
	const { id, occ_lock } = await api.tag('rust');
	await page.goto(`/aoh/tags/${id}`);
	await press(page, 'Edit description');
	const dialog = page.getByRole('dialog');
	await dialog.getByLabel('Description').fill('The language');
	await expect(dialog.getByRole('region', { name: 'Preview' })).toContainText('Tags changed');
	const other = await api.operate({
		kind: 'update_tag',
		tag_id: id,
		occ_lock,
		description: 'Iron oxide'
	});

	await press(dialog, 'Save');
	await expect(dialog.getByRole('alert')).toContainText(other.summary);
	await expect(dialog.getByRole('alert')).toContainText('Iron oxide');
	await expect(dialog.getByLabel('Description')).toHaveValue('The language');
	await expectAccessible(page);

	await press(dialog, 'Continue with my text');
	await press(dialog, 'Save');
	await expect(page.getByRole('region', { name: 'Description' })).toContainText('The language');
});

test('a retired tag leaves the totals, and creating its name offers to restore it', async ({
	page,
	api
}) => {
	await api.seed({ i1: ['draft', 'final'] });
	await page.goto('/aoh/tags');
	const heading = page.getByRole('main').locator('header');
	await expect(heading).toContainText('6');
	await chooseFromRow(page, 'draft', 'Retire');
	await press(page.getByRole('dialog'), 'Retire');
	await expect(heading).toContainText('5');

	await press(page, 'New tag');
	await page.getByLabel('Name').fill('Draft');
	await expectAccessible(page);
	await press(page, 'Restore “draft”…');
	await press(page.getByRole('dialog'), 'Restore');
	await expect(tagRow(page, 'draft')).toBeVisible();
});

test('a replacement that was only typed is previewed before the tag is retired', async ({
	page,
	api
}) => {
	await api.seed({ i1: ['flash'], i2: ['html'] });
	await page.goto(`/aoh/tags/${(await api.tag('flash')).id}`);
	await press(page, 'Retire');
	const dialog = page.getByRole('dialog');
	await dialog.getByLabel('Replacement').fill('html');
	await press(dialog, 'Retire');
	await expect(dialog).toContainText(/Items on the kept tag\s*2/);
	await expectAccessible(page);
	await press(dialog, 'Retire');
	await expect(page.getByRole('main')).toContainText(/This tag is retired.*replaced by\s+html/s);

	await press(page, 'Restore');
	await expect(dialog).toContainText('Items changed');
	await expectAccessible(page);
	await press(dialog, 'Restore');
	await expect(page.getByRole('region', { name: 'Items' })).toContainText('i1');
});

test('a tag is created, given an alias, and loses it again', async ({ page, api }) => {
	await page.goto('/aoh/tags');
	await press(page, 'New tag');
	await page.getByLabel('Name').fill('<b>kubernetes</b>');
	await page.keyboard.press('Control+Enter');
	await page.getByRole('link', { name: '<b>kubernetes</b>' }).click();

	await press(page, 'Add alias');
	await page.getByRole('textbox', { name: 'Alias' }).fill('k8s');
	await expectAccessible(page);
	await page.keyboard.press('Enter');
	await expect(page.getByRole('region', { name: 'Aliases' })).toContainText('k8s');
	expect((await api.tag('k8s')).text).toBe('<b>kubernetes</b>');

	await press(page, 'Remove k8s');
	await expect(page.getByRole('dialog')).toBeVisible();
	await expectAccessible(page);
	await press(page, 'Remove alias');
	await expect(page.getByRole('region', { name: 'Aliases' })).not.toContainText('k8s');
});

test('on a phone, a tag’s page leads with its count and its items', async ({ page, api }) => {
	await api.seed({ Quince: ['orchard'], Medlar: ['orchard'] });
	await page.setViewportSize({ width: 360, height: 700 });
	await page.goto(`/aoh/tags/${(await api.tag('orchard')).id}`);
	await expect(page.locator('header', { hasText: 'orchard' })).toContainText('2 items');
	await expect(page.getByRole('link', { name: 'Quince', exact: true })).toBeInViewport();
	await expect(page.getByText(/^None/).filter({ visible: true })).toHaveCount(0);
	await expect(page.getByRole('button', { name: 'Add alias' })).toBeInViewport();
	const topOf = async (name) => (await page.getByRole('button', { name }).boundingBox()).y;
	expect(await topOf('Retire')).toBe(await topOf('Favourite'));
	await expectAccessible(page);
});
