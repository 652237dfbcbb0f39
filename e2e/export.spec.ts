import { expect, expectAccessible, test } from './support';
import { downloaded, press } from './support/pages';

async function choose(page, format) {
	await press(page, 'Export');
	await page.getByRole('menuitem', { name: format }).click();
}

test('the vocabulary and the filtered history are saved from their pages', async ({
	page,
	api
}) => {
	await api.seed({ Rocket: ['=space'] });
	await api.operate({ kind: 'create_tag', text: 'moon' });
	await page.goto('/aoh/tags');
	const vocabulary = await downloaded(page, () => choose(page, 'CSV'));
	expect(vocabulary.name).toMatch(/^tagwright-vocabulary-.*\.csv$/);
	expect(vocabulary.text).toContain("\r\n'=space,,[],1,,,,\r\n");
	await expect(page.getByText('Exporting the vocabulary')).toBeHidden();

	await page.goto('/aoh/history?kind=create_tag');
	const history = await downloaded(page, () => choose(page, 'JSON'));
	expect(JSON.parse(history.text)).toMatchObject([{ summary: 'Created “moon”' }]);
	await press(page, 'Export');
	await expectAccessible(page);
});

test('a failed export saves no file, and can be tried again', async ({ page, server }) => {
	await page.goto('/aoh/history');
	await expect(page.getByText('No changes yet')).toBeVisible();
	const saved = [];
	page.on('download', (download) => saved.push(download));
	await server.stop();
	await choose(page, 'JSON');
	await expect(page.getByText('Tagwright cannot be reached')).toBeVisible();
	await server.start();
	expect(saved).toEqual([]);
	expect(JSON.parse((await downloaded(page, () => press(page, 'Retry'))).text)).toEqual([]);
});
