import { expect, expectAccessible, test } from './support';

const TOAST = '[data-sonner-toast]:not([data-removed=true])';
const UUID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/;

test('a fault in the server gives one lasting toast whose ID is in the log', async ({
	page,
	server
}) => {
	await page.clock.install();
	await server.sql('alter table operation rename to misplaced');
	await page.goto('/aoh/history');
	await expect(page.getByText('The history could not be loaded')).toBeVisible();
	await page.clock.runFor(60_000);

	const toast = page.locator(TOAST);
	await expect(toast).toHaveCount(1);
	await expect(page.locator('body')).not.toContainText(/does not exist|select /);
	await expectAccessible(page);

	await toast.getByRole('button', { name: 'Copy correlation ID' }).click();
	const id = await page.evaluate(() => navigator.clipboard.readText());
	expect(id).toMatch(UUID);
	await expect(toast).toContainText(id);
	await expect.poll(() => JSON.stringify(server.logs())).toContain(id);

	await toast.getByRole('button', { name: 'Dismiss' }).click();
	await expect(toast).toHaveCount(0);
});

test('an outage does not stack toasts, and Retry recovers from it', async ({
	page,
	api,
	server
}) => {
	const created = await api.operate({ kind: 'create_tag', text: 'rust' });
	await page.goto('/aoh/history');
	await expect(page.getByRole('link', { name: created.summary })).toBeVisible();

	await server.stop();
	await page.getByLabel('Kind').selectOption('New tag');
	const toast = page.locator(TOAST);
	await expect(toast).toContainText('cannot be reached');
	const firstId = await toast.getByText(UUID).innerText();
	await toast.getByRole('button', { name: 'Retry' }).click();
	await expect(toast.getByText(UUID)).not.toHaveText(firstId);
	await page.getByRole('button', { name: 'Try again' }).click();
	await expect(toast).toHaveCount(1);

	await server.start();
	await toast.getByRole('button', { name: 'Retry' }).click();
	await expect(page.getByRole('link', { name: created.summary })).toBeVisible();
	await expect(toast).toHaveCount(0);

	// Routing turns off the browser's cache, where an earlier test may have left the next page's script.
	await page.route('**/_app/**', (route) => route.fallback());
	await server.stop();
	await page.keyboard.type('gm');
	await expect(page.getByRole('main')).toContainText('cannot be reached');
	await expectAccessible(page);
});

test('Retry works by keyboard over a dialog, and does not repeat a change whose answer was lost', async ({
	page,
	api
}) => {
	await api.operate({ kind: 'create_tag', text: 'rust' });
	await page.goto('/aoh/history');
	await page.route(
		'**/api/operations',
		async (route) => {
			await route.fetch();
			await route.abort();
		},
		{ times: 1 }
	);
	await page.getByRole('button', { name: 'Undo' }).click();
	await expect(page.getByRole('region', { name: 'Preview' })).toContainText('Items changed');
	await page.getByLabel('Reason').fill('Made by mistake');
	await page.keyboard.press('Control+Enter');

	const toast = page.locator(TOAST);
	await toast.getByRole('button', { name: 'Copy correlation ID' }).click();
	await expect(page.getByLabel('Reason')).toHaveValue('Made by mistake');
	await page.keyboard.press('Tab');
	await expect(toast.getByRole('button', { name: 'Retry' })).toBeFocused();
	await page.keyboard.press('Enter');

	await expect(page.getByRole('dialog')).toHaveCount(0);
	await expect(toast).toHaveCount(1);
	await expect(toast.getByRole('button', { name: 'Redo' })).toBeVisible();
	expect(await api.get('/api/operations?kind=undo&status=done&status=failed')).toHaveLength(1);

	await toast.getByRole('button', { name: 'Redo' }).click();
	await expect(toast).toContainText('Redid');
	await expect(toast.getByRole('button', { name: 'Undo' })).toBeVisible();
});

test('an uncaught error reaches the log under the ID on its toast, and leaving a page is no error', async ({
	page,
	server,
	pageErrors
}) => {
	await page.route('**/api/operations/people', () => {});
	await page.goto('/aoh/history');
	await expect(page.getByText('No changes yet')).toBeVisible();
	await page.goto('/aoh/my-errors');
	await expect(page.getByText('No recent errors')).toBeVisible();
	await expectAccessible(page);

	await page.evaluate(() => void Promise.reject(new Error('Lost in the page')));

	const toast = page.locator(TOAST);
	const id = await toast.getByText(UUID).innerText();
	await expect(toast).not.toContainText('Lost in the page');
	await expect
		.poll(() => JSON.stringify(server.logs().filter((line) => JSON.stringify(line).includes(id))))
		.toContain('Lost in the page');
	expect(pageErrors.splice(0)).toContainEqual(expect.stringContaining('Lost in the page'));
});

test('an error that the console catches itself is still noticed by the tests', async ({
	page,
	pageErrors
}) => {
	await page.route('**/api/tags/duplicates/groups?*', (route) => route.fulfill({ json: {} }));
	await page.goto('/aoh/duplicates');
	await expect(page.locator(TOAST)).toContainText('Something went wrong on this page');
	await expect.poll(() => pageErrors).toEqual([expect.stringMatching(/^Reported: TypeError/)]);
	pageErrors.length = 0;
});

test('Retry still sends a change after a read has failed in the same outage, and support can trace it', async ({
	page,
	api,
	server
}) => {
	await api.operate({ kind: 'create_tag', text: 'rust' });
	await page.goto('/aoh/history');
	await page.getByRole('button', { name: 'Undo' }).click();
	await expect(page.getByRole('region', { name: 'Preview' })).toContainText('Items changed');

	await server.stop();
	await page.keyboard.press('Control+Enter');
	await expect(page.locator(TOAST)).toContainText('cannot be reached');
	const id = await page.locator(TOAST).getByText(UUID).innerText();
	await page.keyboard.press('Escape');
	await page.getByLabel('Kind').selectOption('Undo or redo');
	await expect(page.getByText('The history could not be loaded')).toBeVisible();

	await server.start();
	await page.getByRole('button', { name: 'Retry' }).click();
	await expect(page.getByRole('link', { name: /Undid/ })).toBeVisible();

	await expect.poll(() => JSON.stringify(server.logs())).toContain(id);
	await page.goto(`/aoh/support/${id}`);
	await expect(page.getByRole('list', { name: 'Timeline' })).toContainText(
		'POST /api/operations: no answer'
	);
});

test('support lists the failure that a page showed, and not its background calls', async ({
	page,
	api
}) => {
	const unknown = crypto.randomUUID();
	const background = page.waitForResponse(`**/api/tags/${unknown}`);
	await page.goto(`/aoh/history?tag=${unknown}`);
	expect((await background).status()).toBe(404);
	await page.goto(`/aoh/history/${unknown}`);
	await expect
		.poll(() => api.get('/api/support/failures'))
		.toMatchObject([{ error_code: 'OPERATION_NOT_FOUND' }]);
});
