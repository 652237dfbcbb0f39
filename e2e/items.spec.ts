import { expect, expectAccessible, test } from './support';
import { press } from './support/pages';

test.beforeEach(({ api }) =>
	api.seed({ Apple: ['red', 'fruit'], Pear: ['fruit'], Brick: ['red'] })
);

const rows = (page) => page.getByRole('list', { name: 'Items' }).getByRole('listitem');

test('items are filtered by existing tags and by text, and the address holds it', async ({
	page
}) => {
	await page.goto('/aoh/items?tag=fruit');
	await expect(rows(page)).toHaveText([/Pear/, /Apple/]);
	const filter = page.getByRole('combobox', { name: 'Filter by tag' });
	await filter.pressSequentially('mauve\n');
	await expect(page.getByText('No tag is named “mauve”')).toBeVisible();
	await expectAccessible(page);
	await filter.pressSequentially('red\n');
	await expect(page).toHaveURL(/tag=fruit&tag=red/);
	await expect(rows(page)).toHaveText([/Apple/]);

	await page.getByRole('searchbox').fill('brick');
	await press(page, 'Clear filters');
	await expect(rows(page)).toHaveCount(3);
});

test('an edit keeps what someone else changed meanwhile', async ({ page, api }) => {
	await page.goto('/aoh/items');
	await page.getByRole('link', { name: 'Apple' }).click();
	await expect(page.getByRole('region', { name: 'History' })).toContainText('Added “Apple”');
	await expectAccessible(page);
	await press(page, 'Remove red');
	await api.operate({
		kind: 'save_item',
		ref: 'Apple',
		title: 'Bramley',
		tags: ['red', 'fruit', '$featured']
	});
	await press(page, 'Save');
	await expect(rows(page).last().getByRole('link')).toHaveText(['Bramley', '$featured', 'fruit']);
});

test('a new item neither overwrites an old one nor is discarded unasked', async ({ page }) => {
	await page.goto('/aoh/items');
	await press(page, 'New item');
	await page.getByLabel('Title').fill('Quince');
	await press(page, 'Save');
	await expect(page.getByRole('alert')).toHaveText('A reference cannot be empty.');
	await page.getByLabel('Reference').fill('Pear');
	await press(page, 'Save');
	await expect(page.getByRole('alert')).toContainText('“Pear”');

	await page.keyboard.press('Escape');
	await press(page, 'Keep editing');
	await page.getByLabel('Reference').fill('q1');
	await press(page, 'Save');
	await expect(rows(page)).toHaveText([/Quince/, /Brick/, /Pear/, /Apple/]);
});

test('only a web address becomes a link', async ({ page, api }) => {
	await api.operate({
		kind: 'save_item',
		ref: 'Apple',
		title: 'Apple',
		url: 'https://example.com/a'
	});
	await api.operate({ kind: 'save_item', ref: 'Pear', title: 'Pear', url: 'javascript:void 0' });
	await page.goto('/aoh/items');
	await expect(page.getByRole('link', { name: /in a new tab/ })).toHaveAttribute(
		'href',
		'https://example.com/a'
	);
});
