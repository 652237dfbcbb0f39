import { FORMAT_NAMES } from '../src/lib/contract/import';
import { workbook } from '../tests/import/workbook';
import { expect, expectAccessible, test } from './support';
import { chooseFile, figure } from './support/sources';

test('a dropped file is previewed, corrected, imported and undone', async ({ page, api }) => {
	await page.goto('/aoh/import');
	await expect(page.getByText('Drop a file here')).toBeVisible();
	await expectAccessible(page);
	const dataTransfer = await page.evaluateHandle(() => {
		const transfer = new DataTransfer();
		const rows =
			'id,title,tags,colours\n1,Mug,<b>sale</b>,red/blue\n2,Hat,new,red\n3,Too,many,cells,here';
		transfer.items.add(new File([rows], 'shop.csv'));
		return transfer;
	});
	await page.getByText('Drop a file here').dispatchEvent('drop', { dataTransfer });

	const preview = page.getByRole('region', { name: 'Preview' });
	await expect(preview.getByText('<b>sale</b>')).toBeVisible();
	await expect(preview.getByText('Line 4')).toBeVisible();
	await expect(figure(page, 'New items')).toHaveText('2');
	await expect(figure(page, 'Rejected rows')).toHaveText('1');
	await expectAccessible(page);
	expect(await api.get('/api/items')).toEqual([]);

	await page.getByLabel('Tags', { exact: true }).selectOption('colours');
	await page.getByLabel('Separator').selectOption('other');
	await page.getByLabel('The text between two tags').fill('/');
	await page.keyboard.press('Enter');
	await expect(preview.getByText('blue', { exact: true })).toBeVisible();
	await page.getByLabel('Import once').check();
	await page.getByLabel('Reason').fill('The spring range');
	await page.getByRole('button', { name: 'Import 2 items' }).click();

	await expect(
		page.getByRole('heading', { name: /2 new items, 2 new tags; 1 row rejected/ })
	).toBeFocused();
	await expect(page.getByRole('term')).toContainText(['Items created', 'Tags created']);
	await expect(page.getByText('Items changed')).toHaveCount(0);
	await expectAccessible(page);
	expect(await api.tag('red')).toMatchObject({ usage_count: 2 });
	await page.getByRole('link', { name: 'See what changed' }).click();
	await expect(page.getByText('The spring range')).toBeVisible();
	await expect(page.getByText('Line 4')).toBeVisible();

	await page
		.getByRole('region', { name: /Notifications/ })
		.getByRole('button', { name: 'Undo' })
		.click();
	await expect.poll(() => api.get('/api/items')).toEqual([]);
});

test('an unclear file asks for the column, and an unreadable one says why', async ({ page }) => {
	await page.goto('/aoh/import');
	await chooseFile(page, 'a.csv', 'id,colour,size\n1,red,large');
	await expect(page.getByRole('alert')).toContainText(
		'No column looks like tags. Choose one from “id”, “colour” and “size”, or None to'
	);
	await expect(page.getByRole('alert')).not.toContainText('=');
	await expect(page.getByRole('button', { name: 'Import' })).toBeDisabled();
	await expectAccessible(page);
	await page.getByLabel('Tags', { exact: true }).selectOption('size');
	await expect(page.getByRole('button', { name: 'Import 1 item' })).toBeEnabled();

	await page.getByRole('button', { name: 'Choose another file' }).click();
	await chooseFile(page, 'b.csv', '');
	await expect(page.getByRole('alert')).toContainText('The file is empty.');
});

test('an empty library offers the sample, which brings messy tags and options', async ({
	page,
	api
}) => {
	await page.goto('/aoh/tags');
	await expect(page.getByRole('link', { name: 'Import a file' })).toBeVisible();
	await page.getByRole('button', { name: 'Load a sample library' }).click();
	await expect(page.getByText(/Pulled from “Sample library”: 336 new items/)).toBeVisible();
	await expect(page.getByText('Nothing here yet')).toBeHidden();
	for (const name of [
		'machine learning',
		'machine-learning',
		'ML',
		'$certificate',
		'$featured',
		'$archived',
		'$locked'
	]) {
		expect((await api.tag(name)).usage_count, name).toBeGreaterThan(0);
	}
});

test('a preview asks about paths, debris, overwritten titles and tags that stay', async ({
	page,
	api
}) => {
	await page.goto('/aoh/import');
	await chooseFile(page, 'shop.csv', 'id,title,tags\n1,Hoodie,"Clothing > Hoodies, sale"');
	const preview = page.getByRole('region', { name: 'Preview' });
	await expect(preview.getByText('Hoodies', { exact: true })).toBeVisible();
	await page.getByLabel('Paths').selectOption('none');
	await expect(preview.getByText('Clothing > Hoodies', { exact: true })).toBeVisible();
	await page.getByLabel('Import once').check();
	await page.getByRole('button', { name: 'Import 1 item' }).click();
	await expect(page.getByRole('heading', { name: /1 new item, 2 new tags/ })).toBeVisible();

	await page.goto('/aoh/import');
	await chooseFile(page, 'books.csv', 'id,title,tags\n1,Moby Dick,5f2b6c1e9d3a4b0012ab34cd');
	await page.getByLabel('Import once').check();
	await expect(page.getByRole('row', { name: 'The title of 1 Hoodie Moby Dick' })).toBeVisible();
	const submit = page.getByRole('button', { name: 'Import 1 item' });
	await expect(submit).toBeDisabled();
	await expectAccessible(page);
	await page.getByRole('button', { name: 'Remove those tags' }).click();
	await expect(page.getByText('Each item gets exactly the file’s tags.')).toBeVisible();
	await page.getByRole('button', { name: 'Keep as a new source' }).click();
	await expect(figure(page, 'New items')).toHaveText('1');
	await page.getByLabel('These are the right names').check();
	await submit.click();
	await expect
		.poll(async () => (await api.get('/api/items')).map(({ title }) => title).sort())
		.toEqual(['Hoodie', 'Moby Dick']);
});

test('a file that is not UTF-8 is asked about once, and its source remembers', async ({
	page,
	api
}) => {
	const polish = (tag: string) =>
		Buffer.from(`id,title,tags\n1,Mug,${tag}\n2,Hat,sale\n`, 'latin1');
	const question = page.getByRole('heading', { name: 'Which encoding is this file in?' });
	const preview = page.getByRole('region', { name: 'Preview' });
	await page.goto('/aoh/import');
	await chooseFile(page, 'shop.csv', polish('\xbf\xf3\xb3ty'));
	await expect(question).toBeVisible();
	await expect(page.getByLabel('Encoding')).toHaveValue('windows-1252');
	await expect(preview.getByText('¿ó³ty')).toBeVisible();
	await page.getByLabel('Encoding').selectOption('Central European');
	await expect(page.getByText('It now reads “żółty”')).toBeVisible();
	await expect(preview.getByText('żółty')).toBeVisible();
	await expectAccessible(page);
	await page.getByRole('button', { name: 'Import 2 items' }).click();
	await expect(page.getByRole('link', { name: 'See what changed' })).toBeVisible();

	await page.goto('/aoh/import');
	await chooseFile(page, 'shop.csv', polish('bia\xb3y'));
	await expect(preview.getByText('biały')).toBeVisible();
	await expect(question).toBeHidden();
	await page.getByRole('button', { name: 'Update the source' }).click();
	await expect(page.getByRole('link', { name: 'See what changed' })).toBeVisible();
	expect(await api.tag('biały')).toMatchObject({ usage_count: 1 });
});

test('every format gets a clean preview', async ({ page, api }) => {
	await api.seed({ 1: ['oak'] });
	const files = {
		// An export of ours that comes back.
		CSV: 'type,ref,title,url,tags\nitem,1,A,,oak',
		XLSX: workbook({
			Sheet: [
				['id', 'tags'],
				[1, 'oak']
			]
		}),
		JSON: '[{"id": 1, "tags": ["oak"]}]',
		'JSON Lines': '{"id": 1, "tags": ["oak"]}\n{"id": 2}',
		'Nested JSON': '[{"links": [{"id": 1, "tags": ["oak"]}]}]',
		'WordPress export':
			'<rss><channel><wp:wxr_version/><item><title>A</title><category domain="post_tag">oak</category></item></channel></rss>',
		'Ghost export': JSON.stringify({
			posts_tags: [{ post_id: 1, tag_id: 1 }],
			posts: [{ id: 1, title: 'A' }],
			tags: [{ id: 1, name: 'oak' }]
		}),
		Bookmarks: '<DT><A HREF="https://a.example/" ADD_DATE="1" TAGS="oak">A</A>',
		RIS: 'TY  - JOUR\nTI  - A\nKW  - oak\nER  - \n',
		SKOS: '@prefix s: <http://www.w3.org/2004/02/skos/core#> .\n<urn:a> a s:Concept; s:prefLabel "oak" .',
		Outline: 'trees\n\toak'
	};
	expect(Object.keys(files)).toEqual(Object.values(FORMAT_NAMES));
	const errors = [];
	page.on('pageerror', (error) => errors.push(error.message));
	await page.goto('/aoh/import');
	for (const [format, content] of Object.entries(files)) {
		await chooseFile(page, 'export', content);
		await expect(page.getByRole('heading', { name: `Format ${format}` })).toBeVisible();
		await expect(page.getByRole('button', { name: /^Import \d/ })).toBeEnabled();
		await expect(page.getByRole('cell', { name: /^oak/ })).toBeVisible();
		expect(errors, format).toEqual([]);
		await page.getByRole('button', { name: 'Choose another file' }).click();
	}
});

test('a preview shows joined rows, and no count until it is known', async ({ page }) => {
	const file = 'id,title,tags\n1,Mug,"a, b"\n1,Cup,c\n2,Hat,a';
	await page.goto('/aoh/import');
	await chooseFile(page, 'shop.csv', file);
	await expect(page.getByRole('listitem').getByText('1: “Mug” and “Cup”')).toBeVisible();
	await page.getByRole('button', { name: 'Import 2 items' }).click();
	await expect(page.getByRole('heading', { name: /2 new items/ })).toBeVisible();

	await page.goto('/aoh/import');
	await chooseFile(page, 'shop.csv', `${file}\n3,Pen,a`);
	await page.getByLabel('Import once').check();
	await expect(figure(page, 'New items')).toHaveText('3');
	let answer;
	const held = new Promise((resolve) => (answer = resolve));
	await page.route('**/api/imports?*', (route) => held.then(() => route.continue()));
	await page.getByLabel('Update “shop”').check();
	await expect(figure(page, 'New items')).toHaveText('–');
	answer();
	await expect(figure(page, 'New items')).toHaveText('1');
});
