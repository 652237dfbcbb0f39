import { expect, expectAccessible } from './support';
import { press } from './support/pages';
import { chooseFile, confirm, figure, test } from './support/sources';

test.use({ settings: { SECRET_KEY: 'a key that is only for these tests' } });

const PICTURE = 'https://pictures.test/mug.jpg';
const SHOP = `id,title,body,image,tags\n1,Mug,<p>Holds <b>tea</b></p>,${PICTURE},kitchen\n`;

test('a file’s description and picture are refused, and later added on the source’s page', async ({
	page,
	api
}) => {
	const dialog = page.getByRole('dialog');
	const loaded: string[] = [];
	page.on('request', (request) => loaded.push(request.url()));
	await page.goto('/aoh/import');
	await chooseFile(page, 'shop.csv', SHOP);
	await expect(page.getByRole('table')).toContainText(`Holds tea ${PICTURE}`);
	await page.getByLabel('Remove HTML').uncheck();
	await expect(page.getByRole('table')).toContainText('<p>Holds <b>tea</b></p>');
	await page.getByLabel('Remove HTML').check();
	for (const name of ['Description', 'Picture'])
		await page.getByRole('combobox', { name }).selectOption('None');
	await expect(page.getByRole('table')).not.toContainText(PICTURE);
	await press(page, 'Import 1 item');
	await page.getByRole('link', { name: 'Go to the source' }).click();

	await press(page, 'Add descriptions and pictures');
	await dialog.getByRole('combobox', { name: 'Description' }).selectOption('body');
	await dialog.getByRole('combobox', { name: 'Picture' }).selectOption('image');
	await expect(dialog.getByRole('list')).toContainText(`Holds tea ${PICTURE}`);
	await expectAccessible(page);
	await press(dialog, 'Save');
	await expect(figure(page, 'Content')).toContainText(
		'Descriptions from “body”, pictures from “image”'
	);
	expect(await api.get('/api/items')).toMatchObject([
		{ description: 'Holds tea', image_url: PICTURE }
	]);
	expect(loaded).not.toContain(PICTURE);
});

test('a file adopts its plainly imported items, though it now describes them', async ({
	page,
	api
}) => {
	await api.importFile('shop.csv', 'id,title,tags\n1,Mug,kitchen\n');
	await page.goto('/aoh/import');
	await chooseFile(page, 'shop.csv', SHOP);
	await expect(page.getByLabel(/already in the library/)).toBeChecked();
});

test('a site that was added without descriptions is given them', async ({
	page,
	api,
	wordpress
}) => {
	wordpress.addPost({ title: 'Mug', excerpt: 'Holds tea' });
	await page.goto('/aoh/sources/new/wordpress');
	await page.getByLabel('Site address').fill(wordpress.url);
	await page.getByLabel('User name').fill('admin');
	await page.getByLabel('Application password').fill(wordpress.login.password);
	await page.getByLabel('Bring in descriptions').uncheck();
	await press(page, 'Connect');
	await confirm(page, 'Pull');

	await press(page, 'Add descriptions and pictures');
	await page.getByLabel('Bring in descriptions').check();
	await press(page, 'Save');
	await expect(figure(page.getByRole('dialog'), 'Changed items')).toHaveText('1');
	await confirm(page, 'Pull');
	await expect.poll(() => api.get('/api/items')).toMatchObject([{ description: 'Holds tea' }]);
});
