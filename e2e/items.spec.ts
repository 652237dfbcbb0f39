import { expect, expectAccessible, test } from './support';
import { itemRows as rows, option } from './support/items';
import { press } from './support/pages';

test.beforeEach(({ api }) =>
	api.seed({ Apple: ['red', 'fruit'], Pear: ['fruit'], Brick: ['red'] })
);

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

	await page.setViewportSize({ width: 390, height: 800 });
	await page.goto('/aoh/items?include_archived=true');
	await expect(rows(page)).toHaveCount(3);
	await expect(filter).toBeHidden();
	await press(page, 'Filters 1');
	await expect(filter).toBeVisible();
});

test('facets narrow the list, as do any of, none of and untagged', async ({ page, api }) => {
	await api.operate({ kind: 'save_item', type: 'note', ref: 'Blank', title: 'Blank' });
	await page.goto('/aoh/items');
	const facets = page.getByRole('complementary', { name: 'Narrow by' });
	await facets.getByRole('link', { name: 'note 1' }).click();
	await expect(page).toHaveURL(/type=note/);
	await expect(rows(page)).toHaveText([/Blank/]);
	await press(page, 'Remove Type: note');
	await expect(rows(page)).toHaveCount(4);

	await page.getByRole('combobox', { name: 'Any of' }).pressSequentially('red,fruit\n');
	await expect(page).toHaveURL(/any_tag=red&any_tag=fruit/);
	await expect(facets.getByRole('link', { name: 'fruit 2' })).toBeVisible();
	await facets.getByRole('link', { name: 'Leave out red' }).click();
	await expect(page).toHaveURL(/not_tag=red/);
	await page.reload();
	await expect(rows(page)).toHaveText([/Pear/]);
	await expect(facets.getByRole('link', { name: 'fruit 1' })).toBeVisible();

	await press(page, 'Clear');
	await page.getByLabel('Untagged only').check();
	await expect(page).toHaveURL(/\?untagged=true$/);
	await expect(rows(page)).toHaveText([/Blank/]);
});

test('tags are edited in the row by keyboard alone', async ({ page, api }) => {
	const { keyboard } = page;
	const pear = rows(page).getByRole('link', { name: 'Pear' });
	const entry = page.getByRole('combobox', { name: 'Tags of Pear' });
	await page.goto('/aoh/items');
	await expect(rows(page)).toHaveCount(3);
	await keyboard.type('jjxe');
	await expect(page.getByText('1 selected')).toBeVisible();
	await expect(entry).toBeFocused();
	await expectAccessible(page);
	await keyboard.press('Backspace');
	await keyboard.press('Escape');
	await expect(page.getByRole('button', { name: 'Keep editing' })).toBeFocused();
	await keyboard.press('Tab');
	await keyboard.press('Enter');
	await expect(pear).toBeFocused();
	await expect(rows(page).nth(1)).toContainText('fruit');

	await keyboard.press('e');
	await keyboard.press('Backspace');
	await keyboard.type('ripe\n');
	await expect(page.getByRole('group', { name: 'Confirm new tags' })).toBeVisible();
	await keyboard.press('Enter');
	await api.operate({ kind: 'tag_items', filter: { ref: 'Pear' }, add: ['red'] });
	await keyboard.press('Enter');
	await expect(pear).toBeFocused();
	await expect(rows(page).nth(1).getByRole('link')).toHaveText(['Pear', 'red', 'ripe']);

	await keyboard.press('Shift+ArrowDown');
	await expect(page.getByText('2 selected')).toBeVisible();
	await keyboard.press('?');
	await expect(page.getByRole('dialog')).toContainText('Edit this item’s tags');
});

test('under “Untagged only”, j after a save goes to the next row and skips none', async ({
	page,
	api
}) => {
	await api.seed({ Sixth: [], Fifth: [], Fourth: [], Third: [], Second: [], First: [] });
	const title = (name: string) => rows(page).getByRole('link', { name });
	async function tagRow(): Promise<void> {
		await page.keyboard.press('e');
		await page.keyboard.type('red\n');
		await expect(page.getByRole('button', { name: 'Remove red' })).toBeVisible();
		await page.keyboard.press('Enter');
	}
	await page.goto('/aoh/items?untagged=true');
	await expect(rows(page)).toHaveCount(6);
	await page.keyboard.press('j');
	await tagRow();
	await expect(rows(page)).toHaveText([/Second/, /Third/, /Fourth/, /Fifth/, /Sixth/]);
	await page.keyboard.press('j');
	await expect(title('Second')).toBeFocused();
	await page.keyboard.press('j');
	await expect(title('Third')).toBeFocused();

	await tagRow();
	await expect(rows(page)).toHaveText([/Second/, /Fourth/, /Fifth/, /Sixth/]);
	await page.keyboard.press('k');
	await expect(title('Second')).toBeFocused();

	// A colleague takes away a row above, which leaves the list together with the saved one.
	await page.keyboard.press('j');
	await api.seed({ Second: ['red'] });
	await tagRow();
	await expect(rows(page)).toHaveText([/Fifth/, /Sixth/]);
	await page.keyboard.press('j');
	await expect(title('Fifth')).toBeFocused();
});

test('a toggle answers at once, and springs back when it fails or is skipped', async ({
	page,
	api,
	server
}) => {
	const featured = option(page, '$featured');
	await page.goto('/aoh/items');
	await press(page, 'Edit tags of Pear');
	await server.whileLocked('item__tag', async () => {
		await option(page, '$archived').click();
		await expect(option(page, '$archived')).toHaveAttribute('aria-pressed', 'true');
	});
	await expect(page.getByText('Added “$archived” to “Pear”')).toBeVisible();

	await page.route('**/api/operations', (route) => route.abort(), { times: 1 });
	await featured.click();
	await expect(page.getByText('Tagwright cannot be reached')).toBeVisible();
	await expect(featured).toHaveAttribute('aria-pressed', 'false');

	const filter = { ref: 'Pear', include_archived: true };
	await api.operate({ kind: 'tag_items', filter, add: ['$locked'] });
	await featured.click();
	const skipped = page.locator('[data-sonner-toast]', { hasText: '1 item skipped' });
	await expect(skipped).toContainText('“$featured”, but “Pear” did not change');
	await expect(skipped.getByRole('button', { name: 'Undo' })).toHaveCount(0);
	await expect(featured).toHaveAttribute('aria-pressed', 'false');
	await expect(featured).toBeDisabled();
	await expect(rows(page).nth(1)).toContainText('This item is locked');

	await press(rows(page), 'Close');
	await expect(rows(page)).toHaveText([/Brick/, /Apple/]);
	await expect(page.getByRole('link', { name: 'Apple' })).toBeFocused();
});

test('a title that two people changed is refused once, and an item can be deleted', async ({
	page,
	api
}) => {
	await page.goto('/aoh/items');
	await page.getByRole('link', { name: 'Apple' }).click();
	await page.getByLabel('Title').fill('Cox');
	await api.operate({ kind: 'save_item', ref: 'Apple', title: 'Bramley' });
	await press(page, 'Save');
	await expect(page.getByRole('alert')).toContainText(/Apple\s*became\s*Bramley/);
	await expect(page.getByLabel('Title')).toHaveValue('Cox');
	await press(page, 'Save');

	await rows(page).getByRole('link', { name: 'Cox' }).click();
	await press(page, 'Delete');
	await expect(page.getByRole('region', { name: 'Preview' })).toContainText('1 item');
	await expectAccessible(page);
	await press(page.getByRole('dialog', { name: 'Delete “Cox”?' }), 'Delete');
	await expect(page.getByRole('dialog')).toHaveCount(0);
	await expect(rows(page)).toHaveText([/Brick/, /Pear/]);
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
	await expect(page.getByRole('button', { name: 'Keep editing' })).toBeVisible();
	await expectAccessible(page);
	await press(page, 'Keep editing');
	await page.getByLabel('Reference').fill('q1');
	await option(page, '$featured').click();
	await press(page, 'Save');
	await expect(rows(page)).toHaveText([/Quince.*\$featured/s, /Brick/, /Pear/, /Apple/]);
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
