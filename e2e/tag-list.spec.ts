import { expect, expectAccessible, test } from './support';
import { press, tagNames, tagRow } from './support/pages';

const FRUIT = { i1: ['pear', 'plum', 'apple'], i2: ['pear', 'plum'], i3: ['pear', 'fig'] };

test('the search, the order and the status survive a reload and Back', async ({ page, api }) => {
	await api.seed(FRUIT);
	await api.operate({ kind: 'retire_tags', tag_ids: [(await api.tag('plum')).id] });
	await page.goto('/aoh/tags');
	await page.getByRole('searchbox').fill('p');
	await expect(tagNames(page)).toHaveText(['pear', 'apple']);
	await page.getByLabel('Sort by').selectOption('Name, A to Z');
	await expect(tagNames(page)).toHaveText(['apple', 'pear']);
	await page.getByRole('radio', { name: 'All' }).check();
	await expect(tagNames(page)).toHaveText(['apple', 'pear', 'plum']);
	await expectAccessible(page);

	await page.reload();
	await expect(tagRow(page, 'plum')).toContainText('Retired');
	await expect(page.getByRole('searchbox')).toHaveValue('p');
	await page.goBack();
	await expect(tagNames(page)).toHaveText(['apple', 'pear']);

	await page.getByRole('searchbox').fill('appel');
	await expect(page.getByRole('button', { name: 'Use apple' })).toBeVisible();
	await press(page, 'Clear filters');
	await expect(tagRow(page, 'fig')).toBeVisible();
});

test('Shift selects a range, the keys walk the rows, and built-in tags offer no rename, merge or retirement', async ({
	page,
	api
}) => {
	await api.seed(FRUIT);
	await page.goto('/aoh/tags');
	const bar = page.getByRole('group', { name: 'Selection' });
	await page.getByLabel('Select pear').click();
	await page.getByLabel('Select fig').click({ modifiers: ['Shift'] });
	await expect(bar.getByRole('status')).toHaveText('4 selected');
	await expect(bar.getByRole('button')).toHaveText([
		'Tidy names',
		'Split',
		'Set parent',
		'Make a group',
		'Merge',
		'Retire',
		''
	]);
	await expectAccessible(page);
	await page.keyboard.type('kx');
	await expect(page.getByRole('link', { name: 'apple' })).toBeFocused();
	await expect(bar.getByRole('status')).toHaveText('3 selected');

	await page.getByLabel('Select $archived').click();
	await expect(bar.getByRole('button')).toHaveText([
		'Tidy names',
		'Split',
		'Set parent',
		'Make a group',
		'Retire',
		''
	]);
	await bar.getByRole('button').last().click();
	await page.getByLabel('Select $archived').click();
	await page.getByLabel('Select $locked').click();
	await expect(bar).toContainText('Built-in tags cannot be merged');
	await press(page, 'Actions for $archived');
	await expect(page.getByRole('menuitem')).toHaveText([/Edit description/, /Add alias/]);
});

test('names with punctuation, emoji or only digits are separate tags with working links', async ({
	page,
	api
}) => {
	const names = [
		'C',
		'C++',
		'C#',
		'F#',
		'F',
		'🇯🇵',
		'🇧🇷',
		'🍎',
		'🍐',
		'ci/cd',
		'vue.js',
		'12',
		'..'
	];
	await api.seed(Object.fromEntries(names.map((name, index) => [`Talk ${index}`, [name]])));
	await page.goto('/aoh/tags');
	for (const [index, name] of names.entries()) {
		await page.getByRole('link', { name, exact: true }).click();
		await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
		await page.getByRole('link', { name: 'Open in Items' }).click();
		await expect(page.getByRole('list', { name: 'Items' }).getByRole('link')).toHaveText([
			`Talk ${index}`,
			name
		]);
		await page.getByRole('navigation').getByRole('link', { name: 'Tags', exact: true }).click();
	}
});

test('50,000 tags are one page and ten suggestions, and search covers them all', async ({
	page,
	api
}) => {
	const rows = Array.from({ length: 500 }, (_, item) => ({
		id: `i${item}`,
		tags: Array.from({ length: 100 }, (_, tag) => `entry-${item * 100 + tag}`)
	}));
	await api.importFile('many.json', JSON.stringify(rows));
	await page.goto('/aoh/tags');
	await expect(tagNames(page)).toHaveCount(50);
	const last = tagNames(page).last();
	await page.keyboard.press('End');
	await expect(last).toBeInViewport();
	await last.click();
	await expect(page.getByRole('region', { name: 'Items' })).toBeVisible();
	await page.goBack();
	await expect(last).toBeInViewport();

	await press(page, 'Next page');
	await expect(page.getByRole('navigation', { name: 'Pages of tags' })).toContainText(
		'51–100 of 50,004'
	);
	await page.getByRole('searchbox').fill('y-49999');
	await expect(tagNames(page)).toHaveText(['entry-49999']);

	await page.goto('/aoh/items');
	await page.getByRole('combobox', { name: 'Filter by tag' }).fill('e');
	await expect(page.getByRole('listbox').getByRole('option')).toHaveCount(10);
});
