import { expect, expectAccessible, test } from './support';
import { press } from './support/pages';

const LIBRARY = {
	First: ['web app', 'unit test', 'python'],
	Second: ['web app', 'web-app', 'unit test', 'python'],
	Third: ['webapp', 'unit tests', 'pyhton']
};

async function activeNames(api) {
	return (await api.get('/api/tags?system=false&sort=text,asc')).map(({ text }) => text);
}

test('each answer to a group takes one key, and can be taken back', async ({ page, api }) => {
	await api.seed(LIBRARY);
	await page.goto('/aoh/duplicates');
	const question = page.getByRole('region', { name: 'Group under review' }).getByRole('heading');
	await expect(question).toHaveText('Merge “webapp” and “web-app” into “web app”?');
	await expect(page.getByRole('list', { name: 'Items with webapp' })).toHaveText('Third');
	await expectAccessible(page);

	await press(page, 'Leave out web-app');
	await page.keyboard.press('w');
	await expect(question).toHaveText('Merge “web app” into “webapp”?');
	await page.keyboard.press('m');
	await expect(question).toHaveText('Merge “unit tests” into “unit test”?');
	await page.keyboard.press('n');
	await expect(page.getByText('as not the same')).toBeVisible();
	await expect(page.getByRole('button', { name: 'Undo', exact: true })).toHaveCount(1);
	expect(await activeNames(api)).not.toContain('web app');

	await press(page, 'Undo');
	await expect(question).toContainText('unit tests');
	await page.keyboard.press('s');
	await expect(page.getByText('1 skipped')).toBeVisible();
	await page.keyboard.press('u');
	await expect(question).toContainText('unit tests');
	await page.keyboard.press('u');
	await expect(question).toHaveText('Merge “webapp” and “web-app” into “web app”?');
	expect(await activeNames(api)).toHaveLength(7);
});

test('the sure groups merge as one operation, with one undo', async ({ page, api }) => {
	await api.seed(LIBRARY);
	await page.goto('/aoh/duplicates');
	await press(page, 'Merge 2 sure groups');
	const dialog = page.getByRole('dialog');
	await dialog.getByRole('checkbox', { name: 'unit tests' }).uncheck();
	await expect(dialog).toContainText(/Tags merged\s*2/);
	await dialog.getByRole('checkbox', { name: 'unit tests' }).check();
	await expect(dialog).toContainText(/Tags merged\s*3\s*Items changed\s*2/);
	await expectAccessible(page);
	await press(dialog, 'Swap survivor unit test');
	await press(dialog, 'Merge');
	await expect(page.getByText('1 to review')).toBeVisible();
	expect(await activeNames(api)).toEqual(['pyhton', 'python', 'unit tests', 'web app']);

	await press(page, 'Skip');
	await expect(page.getByText('You skipped 1 group')).toBeVisible();
	await press(page, 'Review skipped groups');
	await press(page, 'Undo last');
	await expect(page.getByText('3 to review')).toBeVisible();
});
