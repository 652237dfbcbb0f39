import type { Page } from '@playwright/test';
import { expect, expectAccessible } from './support';
import { press } from './support/pages';
import { test } from './support/team';

const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());

test('an editor meets an error and copies its ID, and support finds the cause', async ({
	page,
	server,
	signIn
}) => {
	test.slow();
	const toast = (text: string) => page.locator('[data-sonner-toast]').filter({ hasText: text });
	await signIn('editor', '/aoh/tags');
	await page.getByRole('button', { name: 'New tag' }).first().click();
	await server.sql(`alter table tag add constraint out_of_order check (text <> 'python')`);
	const dialog = page.getByRole('dialog');
	await dialog.getByLabel('Name').fill('python');
	await dialog.getByRole('button', { name: /^Create/ }).click();
	const failed = toast('Something went wrong on our side');
	await press(failed, 'Copy correlation ID');
	const id = await clipboard(page);
	const wholeToast = await failed.innerText();
	expect(wholeToast).not.toContain('out_of_order');

	let unsentId = '';
	await test.step('the editor reopens it, and one that never reached the server', async () => {
		await page.route('**/api/operations', (route) => route.abort());
		await dialog.getByRole('button', { name: /^Create/ }).click();
		await expect(toast('cannot be reached')).toBeVisible();
		await page.goto('/aoh/my-errors');
		const errors = page.getByRole('list', { name: 'My recent errors' }).getByRole('listitem');
		await expect(errors.filter({ hasText: id })).toContainText('Something went wrong');
		await expect(errors.first()).toContainText('cannot be reached');
		[unsentId] = /[0-9a-f]{8}-[0-9a-f-]{27}/.exec(await errors.first().innerText())!;
		await expectAccessible(page);
	});

	await test.step('support pastes the toast, and reads the cause', async () => {
		await signIn('support', '/aoh/support');
		await page.getByLabel('Correlation ID').fill('it broke');
		await press(page, 'Look up');
		await expect(page.getByRole('alert')).toContainText('has no correlation ID');
		await page.evaluate((text) => navigator.clipboard.writeText(text), wholeToast.toUpperCase());
		await page.getByLabel('Correlation ID').press('ControlOrMeta+v');

		const timeline = page.getByRole('list', { name: 'Timeline' });
		await expect(timeline).toContainText(/POST \/api\/operations.+Demo editor.+on \/aoh\/tags/s);
		await expect(timeline).toContainText('violates check constraint "out_of_order"');
		const stack = timeline.getByText('code: 23514');
		await expect(stack).toBeHidden();
		await timeline.getByText('Stack', { exact: true }).click();
		await expect(stack).toBeVisible();
		await expectAccessible(page);

		await press(page, 'Copy report');
		expect(await clipboard(page)).toMatch(new RegExp(`${id}.+Next step.+out_of_order`, 's'));
		await page.getByRole('link', { name: /python/ }).click();
		await expect(page).toHaveURL(/\/aoh\/history\/.+/);
		await page.getByRole('link', { name: 'Trace', exact: true }).click();
		await page.getByRole('link', { name: 'Replay this moment' }).click();
		await expect(page).toHaveURL(/\/aoh\/msr\?.*from=/);
	});

	await test.step('without the ID, support finds it by person and code', async () => {
		await page.request.get('/api/tags/none');
		await page.goto(`/aoh/support/${crypto.randomUUID()}`);
		await expect(page.getByText('It may be mistyped')).toBeVisible();
		await expectAccessible(page);
		await page.getByRole('link', { name: 'See recent failures' }).click();
		const failures = page.getByRole('list', { name: 'Recent failures' });
		await expect(failures).toContainText('That tag does not exist');
		await expectAccessible(page);
		await page.getByLabel('Person').selectOption('Demo editor');
		await expect(failures).not.toContainText('Demo support');
		await page.getByLabel('Time').selectOption('Last hour');
		await expect(page).toHaveURL(/hours=1/);
		await page.getByRole('link', { name: 'INTERNAL_SERVER_ERROR' }).click();
		await expect(failures.getByRole('listitem')).toHaveCount(1);
		await failures.getByRole('link').click();
		await expect(page).toHaveURL(`/aoh/support/${id}`);
		await page.getByRole('link', { name: 'My errors' }).click();
		await expect(page.getByRole('main')).toContainText('That tag does not exist');
		await expect(page.getByRole('main')).not.toContainText(unsentId);
	});
});
