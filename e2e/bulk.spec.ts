import { expect, expectAccessible, test } from './support';
import { itemRows, option } from './support/items';
import { press } from './support/pages';

// An accessibility scan of a full page of rows takes long on a busy machine.
test.slow();

test.beforeEach(async ({ api, page }) => {
	const rows = Array.from(
		{ length: 130 },
		(_, n) => `i${n},Item ${n},red|${n < 30 ? 'old' : 'big'}`
	);
	await api.importFile('items.csv', ['id,title,tags', ...rows, 'sky,Sky,blue|old'].join('\n'));
	await page.goto('/aoh/items?tag=red&sort=title,asc');
	await page.getByLabel('Select page').check();
	await expect(page.getByText('50 selected')).toBeVisible();
	await press(page, 'Select all 130 that match');
	await expect(page.getByText('130 selected')).toBeVisible();
});

const usage = (api, ...names) =>
	Promise.all(names.map(async (name) => (await api.tag(name)).usage_count));
const enter = (page, name, text) =>
	page.getByRole('combobox', { name, exact: true }).pressSequentially(`${text}\n`);

async function switchOn(api, name, ref) {
	await api.operate({ kind: 'tag_items', filter: { ref }, add: [name] });
}

test('all 130 that match are retagged in one step, which can be undone', async ({ page, api }) => {
	await page.keyboard.press('t');
	await enter(page, 'Add', 'blue');
	await expect(page.getByText('130 items will change')).toBeVisible();
	await press(page, 'Apply');
	await expect(itemRows(page).filter({ hasText: 'blue' })).toHaveCount(50);
	expect(await usage(api, 'blue', 'red')).toEqual([131, 130]);
	await press(page, 'Undo');
	await expect(itemRows(page).filter({ hasText: 'blue' })).toHaveCount(0);
	expect(await usage(api, 'blue', 'red')).toEqual([1, 130]);
});

test('removing and replacing spare the exceptions, and list what was skipped', async ({
	page,
	api
}) => {
	await switchOn(api, '$locked', 'i5');
	await page.getByLabel('Select Item 0', { exact: true }).uncheck();
	await page.getByLabel('Select Item 1', { exact: true }).uncheck();
	await expect(page.getByText('128 selected')).toBeVisible();
	await press(page, 'Edit tags');
	await expect(page.getByRole('group', { name: 'On some' })).toContainText(/big\s*100.*old\s*28/s);
	await press(page.getByRole('group', { name: 'On all' }), 'Remove red');
	await enter(page, 'Replace', 'old');
	await enter(page, 'With', 'blue');
	await expect(page.getByRole('region', { name: 'Preview' })).toContainText(
		/127 items will change.*1 item will be skipped/s
	);
	await expectAccessible(page);
	await press(page, 'Apply');
	await page.getByRole('link', { name: '1 item skipped' }).click();
	await expect(page.getByRole('region', { name: 'Items skipped' })).toContainText(
		/Item 5.*locked/s
	);
	expect(await usage(api, 'red', 'old', 'blue')).toEqual([3, 4, 28]);
});

test('an option is on, off or mixed, and archiving ends the selection', async ({ page, api }) => {
	await switchOn(api, '$featured', 'i7');
	await page.getByLabel('Select Item 0', { exact: true }).uncheck();
	await expect(option(page, '$featured')).toHaveAttribute('aria-pressed', 'mixed');
	await expectAccessible(page);
	await option(page, '$featured').click();
	await expect(option(page, '$featured')).toHaveAttribute('aria-pressed', 'true');
	await expect.poll(() => usage(api, '$featured')).toEqual([129]);

	const selection = page.getByRole('group', { name: 'Selection' });
	await option(page, '$archived').click();
	await expect(itemRows(page)).toHaveText([/Item 0/]);
	await expect(selection).toBeHidden();

	await page.keyboard.press('a');
	await expect(selection).toContainText('1 selected');
	await page.getByLabel('Show archived').check();
	await expect(itemRows(page)).toHaveCount(50);
	await expect(selection).toBeHidden();
});

test('a toggle that a locked item keeps mixed can still be switched off', async ({ page, api }) => {
	await switchOn(api, '$locked', 'i5');
	await option(page, '$featured').click();
	await expect(option(page, '$featured')).toHaveAttribute('aria-pressed', 'mixed');
	expect(await usage(api, '$featured')).toEqual([129]);
	await option(page, '$featured').click();
	await expect.poll(() => usage(api, '$featured')).toEqual([0]);
});

test('every item can be edited with no filter, but not with a misspelt exclusion', async ({
	page,
	api
}) => {
	async function addBlueToAll(address: string): Promise<void> {
		await page.goto(address);
		await page.getByLabel('Select page').check();
		await press(page, 'Select all 131 that match');
		await press(page, 'Edit tags');
		await enter(page, 'Add', 'blue');
	}
	await addBlueToAll('/aoh/items?not_tag=bgi');
	await expect(page.getByRole('dialog').getByRole('alert')).toContainText(
		'leaves out items tagged “bgi”, but no active tag has that name'
	);
	await addBlueToAll('/aoh/items');
	await expect(page.getByText('130 items will change')).toBeVisible();
	await press(page, 'Apply');
	await expect.poll(() => usage(api, 'blue')).toEqual([131]);
});
