import { expect, expectAccessible, test } from './support';
import { itemRows as rows } from './support/items';
import { press } from './support/pages';

test.beforeEach(async ({ api }) => {
	const talks = [
		...Array.from({ length: 55 }, (_, n) => `pycon/${n},Django tip ${n},talk`),
		'djangocon/keynote,Keynote,talk',
		'pycon/orm,The ORM,django'
	];
	await api.importFile('talks.csv', ['id,title,tags', ...talks].join('\n'));
});

test('every talk with Django in its title is tagged in seven actions, with one undo', async ({
	page,
	api
}) => {
	const tagged = async () =>
		(await api.get('/api/items?tag=django&size=100')).map(({ ref }) => ref);
	await page.goto('/aoh/items');
	await page.getByRole('searchbox').fill('django');
	await expect(rows(page).first().locator('mark')).toHaveText('Django');
	await page.getByLabel('Select page').check();
	await press(page, 'Select all 55 that match');
	await press(page, 'Edit tags');
	await page.getByRole('combobox', { name: 'Add', exact: true }).pressSequentially('django');
	await page.keyboard.press('Enter');
	await expect(page.getByText('55 items will change')).toBeVisible();
	await press(page, 'Apply');
	await expect.poll(tagged).toHaveLength(56);
	expect(await tagged()).not.toContain('djangocon/keynote');
	await press(page, 'Undo');
	await expect.poll(tagged).toEqual(['pycon/orm']);
});

test('ids are searched on request, and shown where they are the match', async ({ page }) => {
	await page.goto('/aoh/items?title=keynote');
	await expect(rows(page)).toHaveText([/Keynote/]);
	await expect(rows(page)).not.toContainText('djangocon');
	await page.getByRole('searchbox').fill('keynote django');
	await press(page, 'Search ids too');
	await expect(page).toHaveURL(/\?query=keynote\+django$/);
	await page.reload();
	await expect(page.getByLabel('Search in')).toHaveValue('ref');
	await expect(rows(page)).toContainText(['Id: djangocon/keynote']);
	await expect(rows(page).locator('mark')).toHaveText(['Keynote', 'django', 'keynote']);
	await expectAccessible(page);
	await page.getByLabel('Search in').selectOption('Titles only');
	await expect(page.getByText('No titles match')).toBeVisible();
});

test('a search finds a word in a description, and shows the stretch around it as text', async ({
	page,
	api
}) => {
	const description = `${'Nothing yet. '.repeat(700)}Then <b>Celery</b> runs it.`;
	await api.operate({ kind: 'save_item', ref: 'jobs', title: 'Background jobs', description });
	await page.goto('/aoh/items');
	await page.getByRole('searchbox').fill('celer');
	await expect(rows(page)).toHaveText([/….*Then <b>Celery<\/b> runs it\./]);
	await expect(rows(page).locator('mark')).toHaveText('Celer');
	await page.getByLabel('Search in').selectOption('Titles only');
	await press(page, 'Search descriptions too');
	await expect(page).toHaveURL('/aoh/items?text=celer');
});
