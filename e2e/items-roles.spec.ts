import { expect } from './support';
import { itemRows, option } from './support/items';
import { test } from './support/team';

test('the Items page offers only what the role may do', async ({ page, api, signIn }) => {
	await api.seed({ Apple: ['red'] });
	const editor = page.getByRole('dialog');

	await signIn('editor', '/aoh/items');
	await expect(page.getByLabel('Select Apple')).toBeVisible();
	await page.getByRole('link', { name: 'Apple' }).click();
	await expect(option(editor, '$featured')).toBeEnabled();
	await expect(option(editor, '$locked')).toBeDisabled();
	await expect(editor.getByRole('region', { name: 'History' })).toBeVisible();

	await signIn('reader', '/aoh/items');
	await expect(itemRows(page)).toHaveText([/Apple/]);
	await expect(page.getByRole('button', { name: /New item|Edit tags/ })).toHaveCount(0);
	await expect(page.getByLabel(/^Select/)).toHaveCount(0);
	await page.getByRole('link', { name: 'Apple' }).click();
	await expect(option(editor, '$featured')).toBeDisabled();
	await expect(editor.getByLabel('Title')).not.toBeEditable();
	await expect(editor.getByRole('button', { name: /Save|Delete/ })).toHaveCount(0);
	await expect(editor.getByRole('region', { name: 'History' })).toBeHidden();
});

test('after a first import, an editor’s overview has no empty cards', async ({
	page,
	api,
	signIn
}) => {
	await api.importFile('talks.csv', 'id,title,tags\n1,Intro,python\n');
	await signIn('editor', '/aoh');
	await expect(page.getByRole('main').getByRole('heading', { level: 2 })).toHaveText([
		'Most used',
		'Recent activity'
	]);
});

test('support staff cannot tag one by one', async ({ page, signIn }) => {
	await signIn('support', '/aoh/items/one-by-one');
	await expect(page.getByRole('heading', { name: 'No access' })).toBeVisible();
});
