import { expect, expectAccessible } from './support';
import { press } from './support/pages';
import { test } from './support/team';

const titles = async (api) =>
	(await api.get('/api/items?sort=title,asc')).map(({ title }) => title);

test('what one person did in the last hour is undone in one step', async ({
	page,
	api,
	apiAs,
	signIn
}) => {
	const editor = await apiAs('editor');
	await api.seed({ Old: ['red'] });
	await editor.seed({ Apple: ['red'], Cherry: ['red'], Regretted: ['red'] });
	const [regretted] = await api.get('/api/operations');
	await editor.operate({ kind: 'undo', operation_id: regretted.id });
	await api.seed({ Sky: ['blue'] });

	await signIn('administrator', '/aoh/history');
	await page.getByLabel('Person').selectOption(regretted.created_by_name);
	await press(page, 'Any time');
	await page.getByRole('menuitem', { name: 'Last hour' }).click();
	await expect(page).toHaveURL(/from=/);
	const from = Date.parse(new URL(page.url()).searchParams.get('from'));
	expect(Math.round((Date.now() - from) / 600_000)).toBe(6);
	await press(page, 'Select all 4 that match');
	await expect(page.getByText('4 selected')).toBeVisible();
	await expectAccessible(page);
	await press(page, 'Undo selected');
	await expect(page.getByRole('region', { name: 'Preview' })).toHaveText(/Items changed\s*2/);
	await expectAccessible(page);
	await press(page, 'Undo 4 changes');
	await expect(page.getByRole('group', { name: 'Selection' })).toBeHidden();
	expect(await titles(api)).toEqual(['Old', 'Sky']);

	await press(page.locator('[data-sonner-toast]'), 'Redo');
	await expect.poll(() => titles(api)).toEqual(['Apple', 'Cherry', 'Old', 'Sky']);
});

test('an editor selects only their own changes, and is told what was left out', async ({
	page,
	api,
	apiAs,
	signIn
}) => {
	const editor = await apiAs('editor');
	await editor.seed({ Apple: ['red'] });
	await api.seed({ Sky: ['blue'] });
	await editor.seed({ Cherry: ['red'], Plum: ['red'] });

	await signIn('editor', '/aoh/history?kind=save_item');
	await expect(page.getByLabel(/^Select:.*Sky/)).toBeDisabled();
	await expect(page.getByRole('button', { name: 'Restore to this moment' })).toHaveCount(0);
	await page.getByLabel(/^Select:.*Plum/).click();
	await page.getByLabel(/^Select:.*Apple/).click({ modifiers: ['Shift'] });
	await expect(page.getByText('3 selected')).toBeVisible();
	await press(page, 'Select all 4 that match');
	await expect(page.getByText('1 change left out: not yours to undo')).toBeVisible();
	await expect(page.getByText('3 selected')).toBeVisible();

	await page.getByLabel('Kind').selectOption('Any kind');
	await expect(page.getByRole('group', { name: 'Selection' })).toBeHidden();
});
