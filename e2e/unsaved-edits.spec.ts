import { expect, expectAccessible, test } from './support';
import { chooseFromRow, press } from './support/pages';

const question = (page) => page.getByRole('dialog', { name: 'Discard your changes?' });
const inDialog = (page, label) => page.getByRole('dialog').getByLabel(label, { exact: true });
const go = (page, name) =>
	page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name, exact: true }).click();

/** Each opens a form from the overview, and gives one of its fields. */
const FORMS = {
	async 'an item'(page) {
		await go(page, 'Items');
		await page.getByRole('link', { name: 'Closures' }).click();
		return inDialog(page, 'Title');
	},
	async 'a row'(page) {
		await go(page, 'Items');
		await press(page, 'Edit tags of Closures');
		return page.getByRole('combobox', { name: 'Tags of Closures' });
	},
	async 'the policy'(page) {
		await go(page, 'Settings');
		return page.getByLabel('Blocked names');
	},
	async 'a source’s settings'(page) {
		await go(page, 'Sources');
		await chooseFromRow(page, 'Blog', 'Source settings');
		return inDialog(page, 'Name');
	},
	async 'an operation’s dialog'(page) {
		await go(page, 'Tags');
		await chooseFromRow(page, 'js', 'Add alias');
		return page.getByRole('dialog').getByRole('textbox').first();
	},
	async 'a description in the list'(page) {
		await go(page, 'Tags');
		await chooseFromRow(page, 'js', 'Edit description');
		return page.getByLabel('Description of “js”');
	}
};

test.beforeEach(async ({ page, api }) => {
	await api.importFile('posts.csv', 'id,title,tags\n1,Closures,js', { source: 'Blog' });
	await page.goto('/aoh');
});

for (const [form, open] of Object.entries(FORMS)) {
	test(`Back asks before it drops the edits in ${form}`, async ({ page }) => {
		const field = await open(page);
		await field.fill('unsaved');
		const address = page.url();
		await page.evaluate(() => history.back());
		await press(question(page), 'Keep editing');
		await expect(field).toHaveValue('unsaved');
		await expect(page).toHaveURL(address);

		await page.evaluate(() => history.back());
		await press(question(page), 'Discard');
		await expect(field).toBeHidden();
		await expect(page).not.toHaveURL(address);
	});
}

test('a link, the palette and closing the tab ask too, until the form is saved', async ({
	page
}) => {
	const field = await FORMS['the policy'](page);
	await field.fill('misc');
	await go(page, 'History');
	await expectAccessible(page);
	await press(question(page), 'Keep editing');

	await page.keyboard.press('Control+k');
	await page.getByRole('option', { name: 'History' }).click();
	await press(question(page), 'Keep editing');

	const asked = page.waitForEvent('dialog');
	await page.close({ runBeforeUnload: true });
	await (await asked).dismiss();

	await press(page, 'Save changes');
	await press(page.getByRole('dialog'), 'Save');
	await expect(page.getByRole('button', { name: 'Save changes' })).toBeDisabled();
	await go(page, 'History');
	await expect(page).toHaveURL('/aoh/history');
});

test('a row is discarded by a link that stays on its page', async ({ page }) => {
	const field = await FORMS['a row'](page);
	await field.fill('unsaved');
	await page.getByRole('link', { name: 'Closures' }).click();
	await press(question(page), 'Discard');
	await expect(inDialog(page, 'Title')).toHaveValue('Closures');
	await expect(field).toBeHidden();
});

test('Escape asks in an edited dialog, and Cancel does not', async ({ page }) => {
	const field = await FORMS['an item'](page);
	await field.fill('unsaved');
	await page.keyboard.press('Escape');
	await press(question(page), 'Keep editing');
	await press(page, 'Cancel');
	await expect(page.getByRole('dialog')).toHaveCount(0);
});

test('tags that were chosen by clicks alone count as edits', async ({ page }) => {
	await go(page, 'Items');
	await page.getByLabel('Select page').check();
	await press(page, 'Edit tags');
	await page
		.getByRole('dialog')
		.getByRole('button', { name: /^Remove js/ })
		.click();
	await page.keyboard.press('Escape');
	await expect(question(page)).toBeVisible();
});

test('text that was typed and erased is no edit, but a name that became a chip is', async ({
	page
}) => {
	const field = await FORMS['an operation’s dialog'](page);
	await field.pressSequentially('x');
	await field.press('Backspace');
	await page.keyboard.press('Escape');
	await expect(page.getByRole('dialog')).toHaveCount(0);

	await chooseFromRow(page, 'js', 'Split');
	const entry = page.getByRole('dialog').getByRole('combobox');
	await entry.pressSequentially('ecmascript,');
	await expect(entry).toHaveValue('');
	await entry.press('x');
	await entry.press('Backspace');
	await press(page.getByRole('dialog'), 'Close');
	await expect(question(page)).toBeVisible();
});
