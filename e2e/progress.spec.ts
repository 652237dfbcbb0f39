import { expect, expectAccessible, test } from './support';

test.beforeEach(async ({ page, api }) => {
	await api.seed({ Closures: ['js'], Modules: ['javascript'] });
	const [source, target] = [await api.tag('js'), await api.tag('javascript')];
	const merged = await api.operate({
		kind: 'merge_tags',
		source_ids: [source.id],
		target_id: target.id
	});
	await page.goto(`/aoh/history/${merged.id}`);
	await page.getByRole('button', { name: 'Undo' }).click();
});

test('a long operation shows progress across a reload, then its outcome', async ({
	page,
	api,
	server
}) => {
	await server.whileLocked('item__tag', async () => {
		await page.keyboard.press('Control+Enter');
		await expect(page.getByRole('progressbar')).toBeVisible();
		await expect(page.getByRole('dialog')).toHaveCount(0);
		await page.reload();
		await expect(page.getByRole('progressbar')).toBeVisible();
		await expectAccessible(page);
	});
	await expect(page.getByRole('button', { name: 'Redo' })).toBeVisible();
	await expect(page.getByRole('progressbar')).toHaveCount(0);
	await expect(page.getByText('Undone', { exact: true })).toBeVisible();
	expect(await api.tag('js')).toMatchObject({ text: 'js' });
});

test('a cancelled operation ends while it is still held up, and changes nothing', async ({
	page,
	api,
	server
}) => {
	const toasts = page.locator('[data-sonner-toast]');
	await server.whileLocked('item__tag', async () => {
		await page.keyboard.press('Control+Enter');
		await toasts.getByRole('button', { name: 'Cancel' }).click();
		await expect(toasts).toHaveText([/Cancelled/]);
	});
	expect(await api.tag('js')).toMatchObject({ text: 'javascript' });
});
