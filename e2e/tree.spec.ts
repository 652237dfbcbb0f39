import { TAG_COLOURS } from '../src/lib/contract/tag';
import { expect, expectAccessible, test } from './support';
import { press } from './support/pages';

async function update(api, name, values) {
	const { id, occ_lock } = await api.tag(name);
	return api.operate({ kind: 'update_tag', tag_id: id, occ_lock, ...values });
}

test('a tag gets a parent and a colour, and the tree is walked by keyboard', async ({
	page,
	api
}) => {
	await api.seed({ Talk: ['software', 'web', 'django'] });
	const moved = await update(api, 'django', {
		parent_id: (await api.tag('web')).id,
		description: 'A framework'
	});
	expect(moved.summary).toBe('Changed the description and the parent of “django”');
	await page.goto(`/aoh/tags/${(await api.tag('web')).id}`);
	await expect(page.getByRole('region', { name: 'Children' })).toContainText('django');
	await expectAccessible(page);

	await page.keyboard.press('p');
	const dialog = page.getByRole('dialog');
	const field = dialog.getByRole('combobox', { name: 'Parent' });
	await field.fill('django');
	await field.press('Enter');
	await expect(field).toHaveAccessibleDescription(/That would put a tag under itself/);
	await field.fill('software');
	await field.press('Enter');
	await expect(dialog).toContainText('1 tag will move under “software”');
	await expectAccessible(page);
	await press(dialog, 'Set parent');
	await page.getByRole('navigation', { name: 'Ancestors' }).getByRole('link').click();
	await expect(page.getByRole('heading', { level: 1 })).toHaveText('software');

	await press(page, 'Set colour');
	await dialog.getByRole('radio', { name: 'teal' }).check();
	await expectAccessible(page);
	await press(dialog, 'Save');
	const chips = page.getByRole('region', { name: 'Items' }).locator('[data-hue=teal]');
	await expect(chips).toHaveCount(3);

	await page.goto('/aoh/tags/tree');
	const rows = page.getByRole('treegrid').getByRole('row');
	await expect(rows).toHaveText([/software/, /web/, /django/]);
	await expectAccessible(page);
	await rows.first().press('ArrowDown');
	await page.keyboard.press('ArrowLeft');
	await expect(rows).toHaveCount(2);
	for (const key of ['ArrowRight', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
	await expect(page.getByRole('region', { name: 'Colour' })).toContainText('from “software”');

	await page
		.getByRole('navigation', { name: 'Ancestors' })
		.getByRole('link', { name: 'web' })
		.click();
	await expect(page.getByRole('heading', { level: 1 })).toHaveText('web');
	await press(page, 'Retire');
	await expect(dialog).toContainText('1 child tag will move up');
});

test('every colour is legible in both themes', async ({ page, api }) => {
	await api.seed({ Talk: [...TAG_COLOURS] });
	for (const colour of TAG_COLOURS) await update(api, colour, { colour });
	await page.goto('/aoh/items');
	for (const colour of TAG_COLOURS)
		await expect(page.locator(`[data-hue=${colour}]`, { hasText: colour }).first()).toBeVisible();
	for (const colorScheme of ['light', 'dark'] as const) {
		await page.emulateMedia({ colorScheme });
		await expectAccessible(page);
	}
});
