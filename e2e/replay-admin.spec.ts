import { expect, expectAccessible } from './support';
import { TENANTS, testWithMsr as test } from './support/fake-msr';
import { chooseFromRow, press } from './support/pages';

test.use({ timezoneId: 'Asia/Singapore' });

test('an administrator filters, sorts, pages, ends and deletes sessions', async ({
	page,
	server
}) => {
	await page.goto('/aoh/msr/sessions');
	const users = page.getByRole('rowheader');
	const dialog = page.getByRole('dialog');
	await expect(page.getByText('5 of 5 sessions in use')).toBeVisible();
	await expect(users).toHaveCount(25);
	await expectAccessible(page);
	await press(page, 'Next page');
	await expect(users.first()).toHaveText('User c0de0025');
	await press(page, 'Last seen');
	await expect(users.first()).toHaveText('User c0de0029');

	await page.getByRole('radio', { name: 'Active' }).check();
	await page.getByLabel('Tenant ID').fill(TENANTS[1]);
	await page.keyboard.press('Enter');
	await expect(users).toHaveText(['User c0de0003', 'User c0de0001']);
	await page.reload();
	await page.getByLabel('Select all on this page').check();
	await press(page, 'End');
	await expect(dialog).toContainText('frees 2 sessions');
	await expectAccessible(page);
	await press(dialog, 'End');
	await expect(page.getByText('3 of 5 sessions in use')).toBeVisible();

	await press(page, 'Clear filters');
	await chooseFromRow(page, 'the session of User c0de0029', 'Delete');
	await press(dialog, 'Delete');
	await expect(users.first()).toHaveText('User c0de0028');

	await fetch(`${server.url}/api/msr/session?source=builtin`, { method: 'POST' });
	await page.getByRole('radio', { name: 'Tag history' }).check();
	await expect(page.getByText('1 of 5 sessions in use')).toBeVisible();
	await chooseFromRow(page, 'the session of Local administrator', 'End');
	await press(dialog, 'End');
	await expect(page.getByText('0 of 5 sessions in use')).toBeVisible();
	await expect(page.getByRole('cell', { name: 'Ended' })).toBeVisible();
});

test('only changed settings are sent, and a shorter range is confirmed first', async ({
	page,
	msr
}) => {
	await page.goto('/aoh/msr/settings');
	const dialog = page.getByRole('dialog');
	await expect(page.locator('form input')).toHaveCount(8);
	await expect(page.getByLabel('Earliest time')).toHaveValue('2024-01-15T08:00');
	await expect(page.getByText('At 02:00, every day')).toBeVisible();
	await expectAccessible(page);

	await page.getByLabel('Clean-up schedule').fill('30 4 * * 0');
	await expect(page.getByText('At 04:30, only on Sunday')).toBeVisible();
	await page.getByLabel('Earliest time').fill('2025-03-01T09:30');
	await page.getByLabel('Playback range').fill('0');
	await press(page, 'Save changes');
	await expect(page.getByLabel('Playback range')).toBeFocused();
	await expect(page.getByRole('alert')).toHaveText('Give a whole number, 1 or more.');

	// The page shows 30 days, but someone else has raised the range since.
	msr.settings.max_playback_range = 365;
	await page.getByLabel('Playback range').fill('60');
	await page.keyboard.press('Enter');
	await expect(dialog).toContainText('from 365 days to 60 days');
	await press(dialog, 'Cancel');

	await page.getByLabel('Playback range').fill('7');
	await page.keyboard.press('Enter');
	await expect(dialog).toContainText('deletes all history older than 7 days');
	await expectAccessible(page);
	await press(dialog, 'Cancel');
	await press(page, 'Save changes');
	await expect(dialog.getByRole('button', { name: 'Lower the range' })).toBeDisabled();
	await dialog.getByLabel('To confirm').fill('delete history for every tenant');
	await press(dialog, 'Lower the range');
	await expect(page.getByText('Saved the settings')).toBeVisible();
	await expect(page.getByRole('button', { name: 'Save changes' })).toBeDisabled();
	expect(msr.puts).toEqual([
		{
			max_playback_range: 7,
			earliest_valid_timestamp: '2025-03-01T01:30:00Z',
			data_retention_cron_expression: '30 4 * * 0'
		}
	]);

	await page.getByRole('radio', { name: 'Tag history' }).check();
	await expect(page.locator('form input')).toHaveCount(3);
	await page.getByLabel('Playback range').fill('90');
	await press(page, 'Save changes');
	await expect(dialog).toContainText('Nothing is deleted');
	await press(dialog, 'Lower the range');
	await expect(page.getByRole('button', { name: 'Discard' })).toBeHidden();
	await page.reload();
	await expect(page.getByLabel('Playback range')).toHaveValue('90');
});

test('a read-only tuning value is pointed out, and holds no other change back', async ({
	page,
	msr
}) => {
	await page.goto('/aoh/msr/settings');
	const interval = page.getByLabel('Refresh aggregates every');
	for (const [tuning, limit] of [
		['refused', 6],
		['ignored', 7]
	]) {
		msr.tuning = tuning;
		await interval.fill('0.25');
		await page.getByLabel('Session limit').fill(`${limit}`);
		await press(page, 'Save changes');
		await expect(interval).toHaveAccessibleDescription(/read-only here/);
		expect(msr.settings.max_active_sessions).toBe(limit);
		await press(page, 'Discard');
		await expect(interval).toHaveValue('1');
	}

	msr.tuning = 'stored';
	await interval.fill('0.25');
	await press(page, 'Save changes');
	await expect(page.getByText('Saved the settings')).toBeVisible();
	expect(msr.settings.cagg_refresh_interval_hours).toBe(0.25);
});
