import { expect, expectAccessible, test } from './support';
import { press } from './support/pages';

test.beforeEach(async ({ api, page }) => {
	const items = Array.from({ length: 130 }, (_, index) => [`Item ${index}`, ['red']]);
	await api.seed({ ...Object.fromEntries(items), Sky: ['blue'] });
	await page.goto('/aoh/items?tag=red');
	await page.getByLabel('Select page').check();
	await expect(page.getByText('50 selected')).toBeVisible();
	await press(page, 'Select all 130 that match');
	await expect(page.getByText('130 selected')).toBeVisible();
});

test('everything that matches is retagged in one step, which can be undone', async ({ page }) => {
	const tagged = page.getByRole('list', { name: 'Items' }).getByRole('link', { name: 'blue' });
	await page.getByRole('button', { name: 'Edit tags' }).click();
	await page.getByRole('combobox', { name: 'Add', exact: true }).pressSequentially('blue\n');
	await expect(page.getByRole('dialog').getByText('130').first()).toBeVisible();
	await press(page, 'Apply');
	await expect(tagged).toHaveCount(50);
	await press(page, 'Undo');
	await expect(tagged).toHaveCount(0);
});

test('an option is a toggle, and a new filter ends the selection', async ({ page }) => {
	await expectAccessible(page);
	await press(page, '$featured');
	await expect(page.getByRole('button', { name: '$featured', pressed: true })).toBeVisible();
	await page.getByLabel('Show archived').check();
	await expect(page.getByRole('group', { name: 'Selection' })).toBeHidden();
});
