import type { Page } from '@playwright/test';
import { expect, expectAccessible, test } from './support';
import type { Api } from './support/api';
import { itemRows } from './support/items';
import { downloaded, press, tagRow } from './support/pages';

const MOST_ACTIONS = 8;
const TALKS = `id,title,tags
1,Django basics,django|beginners|berlin|room 1
2,Django internals,django|advanced|berlin|room 1
3,Django for all,django|beginners|advanced|berlin|room 1
4,Django tests,django|berlin|room 1
5,Flask basics,flask|beginners|oslo
6,Django forms,
`;

/** Each click, key or filled field is one action. */
async function perform(actions: (() => Promise<unknown>)[]): Promise<void> {
	expect(actions.length).toBeLessThanOrEqual(MOST_ACTIONS);
	for (const action of actions) await action();
}

const select = (page: Page, name: string) => () => tagRow(page, name).getByRole('checkbox').check();
const undo = (page: Page) => page.getByRole('button', { name: 'Undo', exact: true }).last().click();

async function makeLevel(api: Api): Promise<void> {
	await api.importFile('talks.csv', TALKS);
	const tag_ids = [(await api.tag('beginners')).id, (await api.tag('advanced')).id];
	const group = { at_most_one: true, required: true };
	await api.operate({ kind: 'set_parent', tag_ids, parent_name: 'Level', group });
}

test('each talk is to have exactly one Level, and those with none or two are found', async ({
	page,
	api
}) => {
	await api.importFile('talks.csv', TALKS);
	const dialog = page.getByRole('dialog');
	const preview = dialog.getByRole('region', { name: 'Preview' });
	await page.goto('/aoh/tags');
	await perform([
		select(page, 'beginners'),
		select(page, 'advanced'),
		() => press(page, 'Make a group'),
		() => dialog.getByLabel('Name of the group').fill('Level'),
		() => dialog.getByLabel('Exactly one').check(),
		async () => {
			await expect(preview.getByRole('listitem')).toHaveText([
				'2 items have none of its tags.',
				'1 item has more than one of its tags.'
			]);
			await expectAccessible(page);
			await press(dialog, 'Make the group');
		},
		() => page.getByRole('link', { name: 'Inbox (1 thing needs you)' }).click(),
		async () => {
			await expect(page.getByText('2 items have none of its tags and 1 item has')).toBeVisible();
			await expectAccessible(page);
			await page.getByRole('button', { name: 'Open the items' }).click();
		}
	]);
	await expect(itemRows(page)).toHaveText([/Django forms/, /Django tests/, /Django for all/]);
	await expectAccessible(page);

	await undo(page);
	await expect.poll(() => api.get('/api/tags/tree')).toEqual([]);
});

test('cities and rooms are no longer suggested', async ({ page, api }) => {
	await api.importFile('talks.csv', TALKS);
	const dialog = page.getByRole('dialog');
	const suggested = itemRows(page).first().getByRole('button', { name: /^Add / });
	await page.goto('/aoh/tags');
	await perform([
		select(page, 'berlin'),
		select(page, 'oslo'),
		select(page, 'room 1'),
		() => press(page, 'Make a group'),
		() => dialog.getByLabel('Name of the group').fill('Place'),
		() => dialog.getByLabel('Leave its tags out of suggestions').check(),
		async () => {
			await expect(dialog).toContainText('“Place” will be created');
			await expectAccessible(page);
			await press(dialog, 'Make the group');
		},
		() => page.getByRole('link', { name: 'Items', exact: true }).click()
	]);
	await expect(suggested.filter({ hasText: 'django' })).toBeVisible();
	await expect(suggested.filter({ hasText: /berlin|room/ })).toHaveCount(0);

	await undo(page);
	await expect.poll(() => api.get('/api/tags/tree')).toEqual([]);
	await page.reload();
	await expect(suggested.filter({ hasText: /berlin|room/ })).toHaveCount(2);
});

test('the tag field offers a group’s tags, refuses its heading, and keeps one of them', async ({
	page,
	api
}) => {
	await makeLevel(api);
	const [item] = await api.get<{ id: string }[]>('/api/items?ref=4');
	await page.goto(`/aoh/items?item=${item?.id}`);
	const editor = page.getByRole('dialog');
	const field = editor.getByRole('combobox', { name: 'Tags' });
	await expect(editor).toContainText('No “Level” yet');
	await editor.getByRole('button', { name: 'Use beginners' }).click();
	await expect(editor).not.toContainText('No “Level” yet');

	await field.pressSequentially('level');
	await expect(editor.getByRole('option')).toHaveText([/advanced\s+in Level/]);
	await field.press('Enter');
	await expect(editor).toContainText('“Level” is a group, so choose one of the tags under it.');
	await expectAccessible(page);
	await editor.getByRole('button', { name: 'Use advanced' }).click();
	await expect(editor).toContainText('“advanced” replaces “beginners”, since “Level” allows one.');
	await expect(editor.getByRole('button', { name: 'Remove beginners' })).toBeHidden();
	await press(editor, 'Save');
	await expect.poll(async () => (await api.tag('advanced')).usage_count).toBe(3);
});

test('a group’s facets lead to its breaches, which can be exported and edited together', async ({
	page,
	api
}) => {
	await makeLevel(api);
	await page.goto('/aoh/items');
	const level = page.getByRole('region', { name: 'Level' });
	await expect(level.locator('a[title]').filter({ hasText: /\d/ })).toHaveText([
		/beginners\s*3/,
		/advanced\s*2/,
		/None\s*2/,
		/More than one\s*1/
	]);
	await level.getByRole('link', { name: 'More than one' }).click();
	await expect(itemRows(page)).toHaveText([/Django for all/]);
	await page.reload();
	await expect(page.getByText('Level: more than one')).toBeVisible();
	await expect(itemRows(page)).toHaveText([/Django for all/]);
	await press(page, 'Export');
	const { text } = await downloaded(page, () => page.getByRole('menuitem').first().click());
	expect(text.match(/(Django|Flask) [\w ]+/g)).toEqual(['Django for all']);

	const dialog = page.getByRole('dialog');
	await page.getByLabel('Select page').check();
	await press(page, 'Edit tags');
	await dialog.getByRole('combobox', { name: 'Add', exact: true }).pressSequentially('advanced\n');
	await expect(dialog).toContainText('1 item will lose its other tag');
	await expect(dialog).toContainText('A rule cannot filter by what breaks a group.');
	await press(dialog, 'Apply');
	await expect(page.getByText('No items match')).toBeVisible();
});

test('a group’s page lists its breaches, and a merge says what becomes of it', async ({
	page,
	api
}) => {
	await makeLevel(api);
	await page.goto(`/aoh/tags/${(await api.tag('Level')).id}`);
	await expect(page.getByRole('link', { name: '2 items have none of its tags' })).toBeVisible();
	await expect(
		page.getByRole('region', { name: 'Items' }).getByRole('heading', { level: 2 })
	).toHaveText('Items of the tags under it');
	await expect(page.getByRole('region', { name: 'Items' })).toContainText('Flask basics');
	await press(page, 'Merge');
	const dialog = page.getByRole('dialog');
	await dialog.getByRole('combobox').pressSequentially('flask\n');
	await expect(dialog).toContainText('“Level” will no longer be a group.');
	await dialog.getByRole('radio', { name: 'Level' }).check();
	await expect(dialog).toContainText('“Level” is a group, which does not belong on items.');
});
