import { Api } from './support/api';
import { expect, expectAccessible, test } from './support';
import { TestServer } from './support/server';

test('pages follow another replica’s changes over one connection, and keep rows that are in use', async ({
	api,
	context,
	page,
	server
}) => {
	await api.seed({ Fig: ['fruit'], Leek: ['green'] });
	const replica = new TestServer({ DATABASE_SCHEMA: server.schema });
	await replica.start();
	const colleague = new Api(replica.url);
	const titles = page.getByRole('list', { name: 'Items' }).locator('[data-title]');
	const offer = page.getByRole('button', { name: 'Show new changes' });
	let streams = 0;
	context.on('request', (request) => (streams += Number(request.url().includes('/api/events'))));
	try {
		const first = await context.newPage();
		await first.goto('/aoh/tags');
		await expect.poll(() => streams).toBe(1);
		await page.goto('/aoh/items');
		await expect(titles).toHaveText(['Leek', 'Fig']);
		await colleague.seed({ Kale: ['cabbage'] });
		await expect(titles).toHaveText(['Kale', 'Leek', 'Fig']);
		await expect(first.getByRole('link', { name: 'cabbage' })).toBeVisible();
		expect(streams).toBe(1);
		await first.close();

		await page.getByRole('checkbox', { name: 'Select Leek' }).check();
		await colleague.seed({ Plum: ['fruit'], Fig: ['fruit', 'sweet'] });
		await expect(page.getByRole('listitem').filter({ hasText: 'Fig' })).toContainText('sweet');
		await expect(offer).toBeVisible();
		await expect(titles).toHaveText(['Kale', 'Leek', 'Fig']);
		await expectAccessible(page);
		await page.keyboard.press('.');
		await expect(titles).toHaveText(['Plum', 'Kale', 'Leek', 'Fig']);
		await expect(page.getByRole('checkbox', { name: 'Select Leek' })).toBeChecked();
		await expect(offer).toBeHidden();

		await server.stop();
		await colleague.seed({ Fig: ['dried'] });
		await server.start();
		await expect(page.getByRole('listitem').filter({ hasText: 'Fig' })).toContainText('dried');
	} finally {
		await replica.stop('SIGKILL');
	}
});
