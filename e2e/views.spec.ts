import { expect, expectAccessible, test } from './support';
import { press } from './support/pages';

test('a saved view is found again, follows its tags, and stops at a retired one', async ({
	api,
	page
}) => {
	await api.seed({ 'Red fig': ['fruit'], 'Red plum': ['fruit', 'old'], Pear: ['fruit'] });
	const titles = page.getByRole('list', { name: 'Items' }).locator('[data-title]');
	const link = page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Fresh' });
	const choose = async (name: string) => {
		await press(page, 'View');
		await page.getByRole('menuitem', { name }).click();
	};
	await page.goto('/aoh/items?tag=fruit&not_tag=old&title=red');
	await press(page, 'Save view');
	await page.getByLabel('Name', { exact: true }).fill('Reds');
	await press(page, 'Save');
	await choose('Rename view');
	await page.getByLabel('Name', { exact: true }).fill('Fresh');
	await press(page, 'Rename');
	await expect(link).toHaveAttribute('aria-current', 'page');
	await link.hover();

	const { id: tag_id, occ_lock } = await api.tag('fruit');
	await api.operate({ kind: 'rename_tag', tag_id, occ_lock, text: 'produce' });
	await expect(page).toHaveURL(/tag=produce/);

	await page.goto('/aoh');
	await expect(link).toBeVisible();
	await page.keyboard.press('Control+k');
	await page.getByRole('option', { name: 'Fresh' }).click();
	await expect(titles).toHaveText(['Red fig']);
	await link.hover();

	await api.operate({ kind: 'retire_tags', tag_ids: [(await api.tag('old')).id] });
	await expect(link).toHaveAccessibleName('Fresh (uses a tag that is no longer available)');
	await expect(page.getByText('This view uses a tag that is no longer available')).toBeVisible();
	await expect(page.getByText('“old” has been retired.')).toBeVisible();
	await expectAccessible(page);
	await page.getByRole('link', { name: 'Open without it' }).click();
	await expect(titles).toHaveText(['Red plum', 'Red fig']);
	await press(page, 'Update view');
	await expect(link).toHaveAccessibleName('Fresh');

	await choose('Delete view');
	await press(page, 'Delete');
	await expect(page.getByRole('heading', { level: 1 })).toHaveText('Items');
	await expect(link).toBeHidden();
});

test('a view shows in other tabs at once, and says when its source has been removed', async ({
	api,
	page,
	context
}) => {
	await api.importFile('posts.csv', 'id,title,tags\n1,Closures,js', { source: 'Blog' });
	const [{ id }] = await api.get('/api/sources');
	const other = await context.newPage();
	await other.goto('/aoh/history');
	await other.getByRole('list', { name: 'History' }).waitFor();
	await page.goto(`/aoh/items?source_id=${id}`);
	await press(page, 'Save view');
	await page.getByLabel('Name', { exact: true }).fill('Posts');
	await press(page, 'Save');
	await expect(other.getByRole('link', { name: 'Posts', exact: true })).toBeVisible();

	await page.request.delete(`/api/sources/${id}`);
	await page.reload();
	await expect(page.getByText('This source has been removed')).toBeVisible();
	await press(page, 'Look in all items');
	await expect(page.getByRole('link', { name: 'Closures' })).toBeVisible();
});
