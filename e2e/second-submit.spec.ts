import { expect, test } from './support';
import { chooseFromRow, press } from './support/pages';
import { test as teamTest } from './support/team';

const PAIRS = {
	First: ['web app', 'unit test', 'data set', 'open source'],
	Second: ['web-app', 'unit-test', 'data-set', 'open-source']
};

/** Counts the operations that the page asks for, including any that would be refused. */
function countWrites(page) {
	const writes: string[] = [];
	page.on('request', (request) => {
		if (request.method() === 'POST' && request.url().endsWith('/api/operations'))
			writes.push(request.postDataJSON().kind);
	});
	return writes;
}

test('a double click, a doubled Enter and a held key each merge one group', async ({
	page,
	api
}) => {
	await api.seed(PAIRS);
	const writes = countWrites(page);
	await page.goto('/aoh/duplicates');
	const merge = page.getByRole('button', { name: 'Merge', exact: true });
	await merge.dblclick();
	await expect(page.getByText('3 to review')).toBeVisible();

	await Promise.all([page.keyboard.press('Enter'), page.keyboard.press('Enter')]);
	await expect(page.getByText('2 to review')).toBeVisible();

	for (let repeat = 0; repeat < 4; repeat++) await page.keyboard.down('m');
	await expect(page.getByText('1 to review')).toBeVisible();
	await expect.poll(() => writes).toEqual(['merge_tags', 'merge_tags', 'merge_tags']);
});

teamTest(
	'the second click spares the row that has slid under the pointer',
	async ({ page, api, apiAs, signIn }) => {
		await api.operate({ kind: 'set_policy', creation: 'review' });
		await (await apiAs('editor')).seed({ First: PAIRS.First });
		const writes = countWrites(page);
		await signIn('administrator', '/aoh/review');
		await expect(page).toHaveURL(/\/aoh\/inbox$/);
		await page.getByRole('button', { name: 'Keep', exact: true }).first().click();
		await expect(page.getByText('3 waiting')).toBeVisible();
		await page.mouse.down({ clickCount: 2 });
		await page.mouse.up({ clickCount: 2 });

		await press(page, 'Undo');
		await expect(page.getByText('4 waiting')).toBeVisible();
		expect(writes).toEqual(['approve_tags', 'undo']);
	}
);

test('a form is busy, and is not sent again, until its answer comes', async ({
	page,
	api,
	server
}) => {
	await api.seed(PAIRS);
	const writes = countWrites(page);
	await page.goto('/aoh/tags');
	await chooseFromRow(page, 'web app', 'Rename');
	const dialog = page.getByRole('dialog');
	await dialog.getByRole('textbox').first().fill('site');
	const rename = dialog.getByRole('button', { name: 'Rename' });
	await server.whileLocked('operation', async () => {
		await page.keyboard.press('Enter');
		await expect(rename).toBeDisabled();
		await rename.click({ force: true });
		await page.keyboard.press('Control+Enter');
	});
	await expect(dialog).toBeHidden();
	expect(writes).toEqual(['rename_tag']);
});

test('a double click opens a dialog, and neither closes nor sends it', async ({ page }) => {
	await page.goto('/aoh/tags');
	await page.getByRole('button', { name: 'New tag' }).dblclick({ delay: 50 });
	await expect(page.getByRole('dialog').getByRole('textbox').first()).toBeFocused();
	await page.mouse.click(5, 5);
	await expect(page.getByRole('dialog')).toBeHidden();
});
