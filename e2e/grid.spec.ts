import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { test as base, expect, expectAccessible } from './support';
import { itemRows as cards } from './support/items';
import { press } from './support/pages';

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>';

const test = base.extend<{ host: { url: string; requests: IncomingMessage[] } }>({
	// eslint-disable-next-line no-empty-pattern
	host: async ({}, use) => {
		const requests: IncomingMessage[] = [];
		const server = createServer((request, response) => {
			requests.push(request);
			if (request.url === '/gone') response.writeHead(404).end();
			else response.writeHead(200, { 'content-type': 'image/svg+xml' }).end(PICTURE);
		}).listen(0, '127.0.0.1');
		await once(server, 'listening');
		await use({ url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests });
		server.close().closeAllConnections();
	}
});

test('pictures load only once they are asked for, and with no referrer', async ({
	page,
	api,
	server,
	host
}) => {
	const pictures = {
		Heron: `${host.url}/heron`,
		Gone: `${host.url}/gone`,
		Script: 'javascript:alert(1)',
		Own: `${server.url}/api/export`,
		Bare: null
	};
	for (const [title, image_url] of Object.entries(pictures)) {
		const description = title === 'Bare' ? 'w'.repeat(10_000) : `<img src="${host.url}/markup">`;
		await api.operate({ kind: 'save_item', ref: title, title, description, image_url });
	}
	await page.goto('/aoh/items?layout=grid');
	await expect(page.getByText('Picture hidden')).toHaveCount(2);
	await page.getByRole('link', { name: 'Heron' }).click();
	await expect(page.getByRole('dialog').getByText('Picture hidden')).toBeVisible();
	await press(page, 'Cancel');
	await expectAccessible(page);
	expect(host.requests).toEqual([]);

	await press(page, 'Show pictures');
	await expect(page.getByText('Picture unavailable')).toHaveCount(3);
	await expect(cards(page).locator('img')).toHaveJSProperty('naturalWidth', 30);
	await expect(cards(page).first()).toContainText('No picture');
	expect(host.requests.map(({ url }) => url).sort()).toEqual(['/gone', '/heron']);
	expect(host.requests.filter(({ headers }) => headers.referer)).toEqual([]);
	await expect(page.locator('[data-sonner-toast]')).toHaveCount(0);
	expect(await page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(
		0
	);
	await expectAccessible(page);

	await page.reload();
	await press(page, 'Hide pictures');
	await page.reload();
	await expect(page.getByText('Picture hidden')).toHaveCount(2);
});

test('cards are selected with the arrows and tagged together, and a view keeps the grid', async ({
	page,
	api
}) => {
	const rows = Array.from({ length: 9 }, (_, n) => `${n},Photo ${n},${n ? 'photo' : 'bird'}`);
	await api.importFile('photos.csv', ['id,title,tags', ...rows].join('\n'));
	await page.goto('/aoh/items?sort=title,asc');
	await page.getByRole('radio', { name: 'Grid' }).check();
	await press(page, 'Save view');
	await page.getByLabel('Name', { exact: true }).fill('Photos');
	await press(page, 'Save');
	await expect(page.getByRole('dialog')).toBeHidden();
	await page.getByRole('radio', { name: 'List' }).check();
	await expect(page.getByRole('button', { name: 'Update view' })).toBeVisible();
	await page.getByRole('link', { name: 'Photos', exact: true }).click();
	await expect(page.getByRole('radio', { name: 'Grid' })).toBeChecked();

	// Three cards fit in a row.
	await page.setViewportSize({ width: 1280, height: 900 });
	await page.getByRole('link', { name: 'Photo 0' }).focus();
	await page.keyboard.press('ArrowRight');
	await page.keyboard.press('Shift+ArrowDown');
	await cards(page).nth(8).getByText('No picture').click();
	await press(page, 'Edit tags');
	await page.getByRole('combobox', { name: 'Add', exact: true }).pressSequentially('bird\n');
	await expect(page.getByText('5 items will change')).toBeVisible();
	await press(page, 'Apply');
	const birds = async () =>
		(await api.get('/api/items?tag=bird&sort=ref,asc')).map(({ ref }) => ref);
	await expect.poll(birds).toEqual(['0', '1', '2', '3', '4', '8']);
});

test('a stale save shows the other change to the description, and keeps what was typed', async ({
	page,
	api
}) => {
	const rest = ' It stands in the reeds.'.repeat(20);
	const item = { kind: 'save_item', ref: 'heron', title: 'Heron' } as const;
	await api.operate({ ...item, description: `A heron.${rest}` });
	await page.goto('/aoh/items');
	await page.getByRole('link', { name: 'Heron' }).click();
	await page.getByLabel('Description').fill('Mine');
	await api.operate({ ...item, description: `A crane.${rest}`, url: 'https://birds.example/' });
	await press(page, 'Save');
	const notice = page.getByRole('dialog').getByRole('alert');
	await expect(notice.locator('del')).toHaveText('heron');
	await press(notice, 'Show the whole text');
	await expect(notice).toContainText(`crane.${rest}`);
	await expect(page.getByLabel('Description')).toHaveValue('Mine');
	await expectAccessible(page);
	await press(page, 'Save');
	await expect(cards(page)).toContainText(['Mine']);
	expect(await api.get('/api/items')).toMatchObject([{ url: 'https://birds.example/' }]);
});
