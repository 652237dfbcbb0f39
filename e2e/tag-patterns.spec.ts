import type { Page } from '@playwright/test';
import { expect, expectAccessible, test } from './support';
import { chooseFromRow, press, tagNames, tagRow } from './support/pages';

const MOST_ACTIONS = 8;
const numbered = (count, name) => Array.from({ length: count }, (_, at) => name(at));
const load = (api, tagLists) =>
	api.importFile(
		'talks.json',
		JSON.stringify(tagLists.map((tags, at) => ({ id: `t${at}`, title: `Talk ${at}`, tags })))
	);
const names = async (api, query) =>
	(await api.get(`/api/tags?system=false&size=1000&sort=text,asc&${query}`)).map(
		({ text }) => text
	);

/** Counts the clicks, choices and entries that a job takes. */
function countActions() {
	const act = (action: Promise<unknown>) => (act.count++, action);
	act.count = 0;
	return act;
}

function editor(page: Page, name: string) {
	return page.getByLabel(`Description of “${name}”`, { exact: true });
}

test('every conference is put under Events, found without writing a pattern', async ({
	page,
	api
}) => {
	const conferences = numbered(55, (n) => `${n % 2 ? 'PyCon' : 'djangocon-'}${1970 + n}`);
	await load(api, [[...conferences, 'concurrency', 'icon', 'python']]);
	await page.goto('/aoh/tags');
	const act = countActions();
	await act(page.getByLabel('How to match').selectOption('Ends in a year'));
	await expect(page.getByRole('navigation', { name: 'Pages of tags' })).toContainText('of 55');
	await page.reload();
	await expect(page.getByLabel('How to match')).toHaveValue('year');
	await act(page.getByLabel('Select all on this page').check());
	await act(press(page, 'Select all 55 that match'));
	await expectAccessible(page);
	await act(press(page, 'Set parent'));
	const dialog = page.getByRole('dialog');
	await act(dialog.getByRole('combobox').fill('Events'));
	await act(page.getByRole('option', { name: /Events/ }).click());
	await act(dialog.getByRole('button', { name: 'Create tag' }).click());
	await expect(dialog).toContainText('55 tags will move under “Events”');
	await act(press(dialog, 'Set parent'));
	await expect(page.getByRole('link', { name: 'Show the tags under Events' })).toHaveCount(50);
	expect(act.count).toBeLessThanOrEqual(MOST_ACTIONS);
	await press(page, 'Undo');
	await expect(page.getByRole('link', { name: 'Show the tags under Events' })).toHaveCount(0);
	expect(await names(api, 'only=unplaced')).toHaveLength(58);
	await press(page, 'Redo');
	await expect(page.getByRole('link', { name: 'Show the tags under Events' })).toHaveCount(50);

	await page.getByLabel('How to match').selectOption('Any of these words');
	await page.getByRole('searchbox').fill('con, icon, python');
	await expect(tagNames(page)).toHaveText(['icon', 'python']);
	await page.getByRole('searchbox').fill('');
	await expect(page).not.toHaveURL(/pattern/);
	await page.getByLabel('Show only').selectOption('Unplaced');
	await expect(tagNames(page)).toHaveText(['concurrency', 'icon', 'python']);
	await page.getByLabel('Show only').selectOption('Any use');
	await expect(page).not.toHaveURL(/unplaced/);
	await page.getByLabel('Show tags under').selectOption('Events');
	await expect(page.getByRole('navigation', { name: 'Pages of tags' })).toContainText('of 55');
	await expectAccessible(page);
});

test('every name that ends in a year is split, from a table in which a row can be left out', async ({
	page,
	api
}) => {
	await load(api, [['pycon2010'], ['pycon2011', 'pycon'], ['web2 - 2011', 'Windows 2000', '2010']]);
	const before = await names(api, '');
	await page.goto('/aoh/tags');
	const act = countActions();
	await act(page.getByLabel('How to match').selectOption('Ends in a year'));
	await expect(tagNames(page)).toHaveCount(4);
	await act(page.getByLabel('Select all on this page').check());
	await act(press(page, 'Split'));
	const dialog = page.getByRole('dialog', { name: 'Split 4 tags' });
	await act(dialog.getByLabel('Split Windows 2000').uncheck());
	await expect(dialog.getByRole('row')).toHaveText([
		/Before\s*Items\s*After/,
		/pycon2010\s*1\s*pycon\s*2010\s*$/,
		/pycon2011\s*1\s*pycon\s*2011\s*\(new\)/,
		/web2 - 2011\s*1\s*web2\s*\(new\)\s*2011\s*\(new\)\s*Drops “-”/,
		/Windows 2000\s*1\s*Left out/
	]);
	await expectAccessible(page);
	await act(press(dialog, 'Split'));
	await expect(tagNames(page)).toHaveText(['Windows 2000']);
	expect(await names(api, '')).toEqual(['2010', '2011', 'pycon', 'web2', 'Windows 2000']);
	expect(act.count).toBeLessThanOrEqual(MOST_ACTIONS);
	await press(page, 'Undo');
	await expect.poll(() => names(api, '')).toEqual(before);
});

test('ten tags are described in a row, and keep their places', async ({ page, api }) => {
	const tags = numbered(11, (n) => `topic ${n}`);
	await load(api, [tags]);
	await page.goto('/aoh/tags');
	const act = countActions();
	await act(page.getByLabel('Show only').selectOption('Undescribed'));
	await act(press(tagRow(page, 'topic 0'), 'Add a description'));
	await expectAccessible(page);
	// Nothing here waits for a save, and nor would a quick typist.
	for (const tag of tags.slice(0, 10)) await page.keyboard.type(`About ${tag}\n`);
	await expect(page.getByRole('button', { name: /^Undo the description/ })).toHaveCount(10);
	expect(await names(api, 'only=undescribed')).toEqual(['topic 10']);
	expect((await api.tag('topic 9')).description).toBe('About topic 9');
	expect(act.count).toBeLessThanOrEqual(MOST_ACTIONS);
	await expect(editor(page, 'topic 10')).toBeFocused();
	await page.keyboard.press('Escape');
	await expect(tagNames(page).last()).toBeFocused();
	await expect(tagNames(page)).toHaveText(tags);
	await expectAccessible(page);

	await press(page, 'Undo the description of topic 3');
	await expect(tagRow(page, 'topic 3')).toContainText('Add a description');
	await press(page, 'About topic 4');
	await page.keyboard.type(', again\n');
	await expect
		.poll(async () => (await api.tag('topic 4')).description)
		.toBe('About topic 4, again');
});

test('a description outlasts a failure, someone else’s change and a new search', async ({
	page,
	api
}) => {
	await load(api, [['a', 'b', 'third']]);
	await page.goto('/aoh/tags');
	await chooseFromRow(page, 'a', 'Edit description');
	await expect(editor(page, 'a')).toBeFocused();
	const { id: tag_id, occ_lock } = await api.tag('a');
	await api.operate({ kind: 'update_tag', tag_id, occ_lock, description: 'Theirs' });
	await page.keyboard.type('Mine\n');
	await expect(page.getByRole('alert')).toContainText('Theirs');
	await expect(editor(page, 'a')).toHaveValue('Mine');

	await page.route('**/api/operations', (route) => route.abort(), { times: 1 });
	await page.keyboard.type('Second\n');
	await expect(page.getByText(/^Not saved/)).toBeVisible();
	await page.getByRole('searchbox').fill('third');
	await expect(tagNames(page)).toHaveText(['a', 'b', 'third']);
	await expect(editor(page, 'b')).toHaveValue('Second');
	await expectAccessible(page);

	await press(page, 'Continue with my text');
	await expect(editor(page, 'b')).toBeFocused();
	await page.keyboard.press('Enter');
	const described = async () =>
		(await api.get('/api/tags?system=false')).map((tag) => tag.description);
	await expect.poll(described).toEqual(['Mine', 'Second', '']);
	await page.keyboard.type('Slip');
	await page.keyboard.press('Escape');
	await press(page.getByRole('dialog'), 'Discard');
	await expect(editor(page, 'third')).toBeHidden();
});
