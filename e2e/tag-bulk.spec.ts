import { expect, expectAccessible, test } from './support';
import { chooseFromRow, press, tagNames } from './support/pages';

const numbered = (count, name) => Array.from({ length: count }, (_, at) => name(at + 10));
const load = (api, tagLists) =>
	api.importFile(
		'talks.json',
		JSON.stringify(tagLists.map((tags, at) => ({ id: `t${at}`, title: `Talk ${at}`, tags })))
	);
const namesIn = async (api, query = '') =>
	(await api.get(`/api/tags?system=false&size=1000&sort=text,asc&${query}`)).map(
		({ text }) => text
	);

test('every tag that is used once is retired, less one, with a warning and one undo', async ({
	page,
	api
}) => {
	await load(api, [
		...numbered(57, (n) => [`rare ${n}`, 'common']),
		...numbered(3, (n) => [`lone ${n}`])
	]);
	await page.goto('/aoh/tags?sort=text,asc');
	await page.getByLabel('Show only').selectOption('Used once');
	await expect(tagNames(page).first()).toHaveText('lone 10');
	await page.getByLabel('Select all on this page').check();
	await press(page, 'Select all 60 that match');
	await page.getByLabel('Select lone 10').uncheck();
	const bar = page.getByRole('group', { name: 'Selection' });
	await expect(bar.getByRole('status')).toHaveText('59 selected');
	await expectAccessible(page);

	await press(bar, 'Retire');
	const dialog = page.getByRole('dialog', { name: 'Retire the tags that match' });
	await expect(dialog).toContainText('2 items will be left with no tag.');
	await dialog.getByLabel('Spare tags').check();
	await expect(dialog).toContainText('2 tags will be spared');
	await dialog.getByLabel('Spare tags').uncheck();
	await expect(dialog).toContainText('2 items will be left with no tag.');
	await press(dialog, 'Retire');
	await expect(tagNames(page)).toHaveText(['lone 10']);
	expect(await namesIn(api, 'status=retired')).toHaveLength(59);
	await press(page, 'Undo');
	await expect.poll(() => namesIn(api)).toHaveLength(61);

	await page.getByLabel('Select all on this page').check();
	await press(page, 'Select all 60 that match');
	await page.getByLabel('Show only').selectOption('Any use');
	await expect(bar).toBeHidden();
});

test('names are tidied from a live table, in which a row can be left out', async ({
	page,
	api
}) => {
	await load(api, [
		['#Django', 'c#'],
		['django', 'Web-Apps,'],
		['django', 'K-Means', 'X-Ray']
	]);
	await page.goto('/aoh/tags');
	await expect(tagNames(page).first()).toHaveText('django');
	await page.getByLabel('Select all on this page').check();
	await press(page, 'Tidy names');
	const dialog = page.getByRole('dialog', { name: /^Tidy/ });
	await press(dialog, 'Use the usual steps');
	const after = dialog.locator('tbody td:last-child');
	await expect(after).toHaveText(['Merges into “django”', 'k-means', 'web-apps', 'x-ray']);
	await dialog.getByLabel('Tidy X-Ray').uncheck();
	await expect(after).toHaveText(['Merges into “django”', 'k-means', 'web-apps', 'Left out']);
	await expectAccessible(page);
	await press(dialog, 'Tidy');
	await expect
		.poll(async () => (await namesIn(api)).sort())
		.toEqual(['X-Ray', 'c#', 'django', 'k-means', 'web-apps']);
	await press(page, 'Undo');
	await expect
		.poll(async () => (await namesIn(api)).sort())
		.toEqual(['#Django', 'K-Means', 'Web-Apps,', 'X-Ray', 'c#', 'django']);
});

test('a tidy takes a pattern, and its table can put a row back and show only the merges', async ({
	page,
	api
}) => {
	await load(api, [numbered(101, (n) => `talk-${n}`), ['10']]);
	await page.goto('/aoh/tags?query=talk');
	await expect(tagNames(page).first()).toHaveText('talk-10');
	await page.keyboard.press('Control+k');
	await page.keyboard.type('Select all that match');
	await page.getByRole('option', { name: 'Select all that match' }).click();
	await press(page, 'Tidy names');
	const dialog = page.getByRole('dialog', { name: /^Tidy/ });
	await dialog.getByLabel('Regular expression').check();
	await dialog.getByLabel('Find', { exact: true }).fill('(');
	await expect(dialog).toContainText('That regular expression cannot be used');
	await dialog.getByLabel('Replace with').fill('$1');
	await dialog.getByLabel('Find', { exact: true }).fill('^talk-(.*)');
	await dialog.getByLabel('Only merges').check();
	const after = dialog.locator('tbody td:last-child');
	await dialog.getByLabel('Tidy talk-10', { exact: true }).uncheck();
	await expect(after).toHaveText(['Left out']);
	await dialog.getByLabel('Tidy talk-10', { exact: true }).check();
	await expect(after).toHaveText(['Merges into “10”']);
});

test('tags go under a parent that is made on the spot, and a tag is split into its parts', async ({
	page,
	api
}) => {
	await load(api, [
		...numbered(48, (n) => [`pycon 20${n}`]),
		['#cascades#python#talks'],
		['python']
	]);
	await page.goto('/aoh/tags?query=pycon');
	await page.getByLabel('Select all on this page').check();
	await press(page, 'Set parent');
	const dialog = page.getByRole('dialog');
	await dialog.getByRole('combobox').fill('conferences');
	await page.getByRole('option', { name: /conferences/ }).click();
	await dialog.getByRole('button', { name: 'Create tag' }).click();
	await expect(dialog).toContainText(
		'48 tags will move under “conferences”. That tag will be created.'
	);
	await expectAccessible(page);
	await press(dialog, 'Set parent');
	await expect(page.getByText('Put 48 tags under “conferences”')).toBeVisible();
	expect((await api.tag('pycon 2057')).parent_id).toBe((await api.tag('conferences')).id);
	await press(page, 'Undo');
	await expect.poll(async () => (await api.tag('pycon 2057')).parent_id).toBeNull();

	await page.goto('/aoh/tags');
	await page.getByLabel('Show only').selectOption('Several in one');
	await expect(tagNames(page)).toHaveText(['#cascades#python#talks']);
	await chooseFromRow(page, '#cascades#python#talks', 'Split');
	await press(dialog, 'Remove talks');
	await expect(dialog.getByRole('region', { name: 'Preview' })).toContainText(/Tags created\s*1/);
	await press(dialog, 'Split');
	const tagsOfTalk = async () =>
		(await api.get('/api/items?ref=t48'))[0].tags.map(({ text }) => text).sort();
	await expect.poll(tagsOfTalk).toEqual(['cascades', 'python']);
	await press(page, 'Undo');
	await expect.poll(tagsOfTalk).toEqual(['#cascades#python#talks']);
});

test('a retirement gives one number, which leaves out built-in tags and moved children', async ({
	page,
	api
}) => {
	await api.seed({ First: ['a', 'b'] });
	const [parent, { id: tag_id, occ_lock }] = await Promise.all([api.tag('a'), api.tag('b')]);
	await api.operate({ kind: 'update_tag', tag_id, occ_lock, parent_id: parent.id });
	await page.goto('/aoh/tags?query=a');
	await page.getByLabel('Select all on this page').waitFor();
	await page.keyboard.press('Control+k');
	await page.getByRole('option', { name: 'Select all that match' }).click();
	await press(page, 'Retire');
	const dialog = page.getByRole('dialog', { name: 'Retire the tags that match' });
	await expect(dialog.locator('dt:text-is("Tags changed") + dd')).toHaveText('1');
	await expect(dialog).toContainText('1 child tag will move up');
});
