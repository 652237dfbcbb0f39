import { expect, expectAccessible, test } from './support';
import { chooseFromRow, downloaded, press, tagNames, tagRow } from './support/pages';

test('each system tag has a count, which its report and its export match', async ({
	page,
	api
}) => {
	await api.seed({ Shown: ['$featured'], Old: ['$featured', '$archived'], Plain: ['red'] });
	await page.goto('/aoh/tags');
	await page.getByRole('navigation').getByRole('link', { name: 'System tags' }).click();
	await expect(tagNames(page)).toHaveText(['$archived', '$certificate', '$featured', '$locked']);
	await expect(tagRow(page, '$locked')).toContainText(/Built in.*Administrators only/s);
	await expectAccessible(page);

	const file = await downloaded(page, () => chooseFromRow(page, '$featured', 'as JSON'));
	expect(JSON.parse(file.text)).toMatchObject([{ title: 'Shown' }, { title: 'Old' }]);

	await page.getByRole('link', { name: '2 items with $featured' }).click();
	await expect(page).toHaveTitle('Items · Tagwright');
	await expect(page.getByText('Shown', { exact: true })).toBeVisible();
	await expect(page.getByText('Old', { exact: true })).toBeVisible();
	await expect(page.getByText('Plain', { exact: true })).toBeHidden();
});

test('an administrator defines, edits, renames and retires one', async ({ page, api }) => {
	await page.goto('/aoh/system-tags');
	await press(page, 'New system tag');
	const dialog = page.getByRole('dialog');
	await dialog.getByLabel('Name').fill('10 deals');
	await expect(dialog).toContainText('Begin the name with a letter');
	await expect(dialog.getByRole('button', { name: 'Create system tag' })).toBeDisabled();
	await dialog.getByLabel('Name').fill('$Locked');
	await expect(dialog).toContainText('taken by the tag “$locked”');
	await dialog.getByLabel('Name').fill('reviewed');
	await dialog.getByLabel('Description').fill('Checked by legal.');
	await dialog.getByLabel('Who may switch it').selectOption('Administrators only');
	await expect(dialog).toContainText('“$reviewed” will start switched off');
	await expectAccessible(page);
	await press(dialog, 'Create system tag');
	await expect(tagRow(page, '$reviewed')).toContainText(/Checked by legal.*Administrators only/s);

	await chooseFromRow(page, '$reviewed', 'Edit');
	await dialog.getByLabel('Who may switch it').selectOption('Editors and administrators');
	await expectAccessible(page);
	await press(dialog, 'Save');
	await expect(tagRow(page, '$reviewed')).toContainText('Editors and administrators');
	expect(await api.tag('$reviewed')).toMatchObject({ is_system: true, toggle_role: 'editor' });

	await chooseFromRow(page, '$reviewed', 'Rename');
	await dialog.getByLabel('New name').fill('$approved');
	await press(dialog, 'Rename');
	await chooseFromRow(page, '$approved', 'Retire');
	await press(dialog, 'Retire');
	await expect(tagNames(page)).toHaveCount(4);
});

test('a built-in one is only edited, and that keeps what another person changed', async ({
	page,
	api
}) => {
	await page.goto('/aoh/system-tags');
	await press(page, 'Actions for $featured');
	await expect(page.getByRole('menuitem')).toHaveText([/CSV/, /JSON/, /Edit/]);
	await page.getByRole('menuitem', { name: 'Edit' }).click();

	const { id, occ_lock } = await api.tag('$featured');
	await api.operate({ kind: 'update_tag', tag_id: id, occ_lock, toggle_role: 'administrator' });
	await page.getByLabel('Description').fill('On the front page.');
	await press(page, 'Continue with my text');
	await press(page, 'Save');
	await expect(tagRow(page, '$featured')).toContainText(/front page.*Administrators only/s);
});
