import { expect, expectAccessible } from './support';
import { test } from './support/team';

const LEAST_TARGET = 24;
test.use({ viewport: { width: 1366, height: 640 } });

test('an administrator’s navigation fits a laptop, with three saved views', async ({
	page,
	api,
	signIn
}) => {
	for (const name of ['One', 'Two', 'Three'])
		await api.post('/api/views', { name, list: 'items', filter: { title: name } });
	await signIn('administrator');
	const sidebar = page.getByRole('banner');
	await expect(page.getByRole('navigation', { name: 'Main' }).getByRole('link')).toHaveText([
		'Overview',
		...['Items', 'System tags', 'Import'],
		...['Inbox', 'Tags', 'Tree', 'Duplicates', 'Proposals', 'Rules', 'Sources'],
		...['History', 'Support', 'Replay'],
		...[/One|Two|Three/, /One|Two|Three/, /One|Two|Three/],
		...['Settings', 'API keys', 'My errors']
	]);
	for (const control of await sidebar.locator('a, button, input').all()) {
		await expect(control).toBeInViewport({ ratio: 1 });
		const { width, height } = (await control.boundingBox())!;
		expect(Math.min(width, height)).toBeGreaterThanOrEqual(LEAST_TARGET);
	}
	await expectAccessible(page);

	await page.setViewportSize({ width: 360, height: 740 });
	await page.keyboard.type('ge');
	await expect(sidebar.getByRole('link', { name: 'My errors' })).toBeInViewport({ ratio: 1 });
});
