import { expect, expectAccessible, test } from './support';
import { itemRows } from './support/items';
import { press } from './support/pages';

/** Imported, so that no person's edit stands in a rule's way. */
function importItems(api, items: string[][]) {
	const rows = items.map(([title, ...tags], at) => ({ id: `${at}`, title, tags }));
	return api.importFile('items.json', JSON.stringify(rows), { ref: 'id', tags: 'tags' });
}

async function tagsOf(api, title: string): Promise<string[]> {
	const [item] = await api.get(`/api/items?title=${title}`);
	return item.tags.map(({ text }) => text).sort();
}

async function type(field, name: string): Promise<void> {
	await field.fill(name);
	await field.press('Enter');
}

test('one tag implies another, and an editor sees it join and may take it off for good', async ({
	page,
	api
}) => {
	await importItems(api, [
		['Signals', 'django'],
		['Models', 'django', 'python'],
		['Forms', 'web'],
		['Views', 'web']
	]);
	await page.goto(`/aoh/tags/${(await api.tag('django')).id}`);
	await press(page, 'Add implied tag');
	const dialog = page.getByRole('dialog');
	await type(dialog.getByLabel('Implied tag'), 'python');
	await expect(dialog).toContainText('1 item will gain “python”');
	await expectAccessible(page);
	await press(dialog, 'Save rule');
	await expect(page.getByRole('region', { name: 'Implies' })).toContainText('python');
	await press(page, 'Add implied tag');
	await type(dialog.getByLabel('Implied tag'), 'python');
	await expect(dialog).toContainText('It implies “python” already.');
	await press(dialog, 'Cancel');

	await page.goto('/aoh/items?title=Forms');
	await itemRows(page).getByRole('link', { name: 'Forms' }).click();
	const forecast = page.getByRole('group', { name: 'Rules' });
	await type(dialog.getByRole('combobox'), 'django');
	await expect(forecast).toContainText(/python\s+Added by a rule/);
	await expectAccessible(page);
	await press(dialog, 'Save');
	await expect(itemRows(page)).toContainText('python');
	await itemRows(page).getByRole('link', { name: 'Forms' }).click();
	await expect(forecast).toContainText('Given by a rule: When an item has “django”, add “python”');

	await page.goto('/aoh/items?title=Views');
	await itemRows(page).getByRole('link', { name: 'Views' }).focus();
	await page.keyboard.press('e');
	await type(page.getByLabel('Tags of Views', { exact: true }), 'django');
	await press(forecast, 'Remove python');
	await press(page, 'Save');
	await expect.poll(() => tagsOf(api, 'Views')).toEqual(['django', 'web']);
	await api.operate({ kind: 'save_item', ref: '3', title: 'Views again' });
	expect(await tagsOf(api, 'again')).toEqual(['django', 'web']);
});

test('the Rules page suggests, writes, changes, pauses and deletes rules', async ({
	page,
	api
}) => {
	await importItems(api, [
		...Array(14).fill(['Frames', 'pandas', 'python']),
		['Series', 'pandas'],
		...Array(10).fill(['Loops', 'python']),
		...Array(20).fill(['Other', 'git']),
		['Git basics'],
		['Digital life']
	]);
	await page.goto('/aoh/rules');
	const dialog = page.getByRole('dialog');
	const rules = page.getByRole('list', { name: 'Rules' }).getByRole('listitem');
	await expect(page.getByText('No rules yet')).toBeVisible();
	await expect(page.getByText('14 of 15 items with pandas have python')).toBeVisible();
	await press(page.getByRole('region', { name: 'Suggested rules' }), 'Dismiss');
	await expect(page.getByText('None now.')).toBeVisible();
	await press(page, 'Undo');
	await press(page, 'Make a rule');
	await expect(dialog).toContainText('1 item will gain “python”');
	await press(dialog, 'Save rule');
	await expect(rules).toContainText(/When an item has\s+pandas\s*, add\s+python.*Changed 1 item/s);

	await press(page, 'New rule');
	await type(dialog.getByLabel('Remove', { exact: true }), 'python');
	await expect(dialog.getByRole('group', { name: 'When' })).toContainText('match every item');
	await dialog.getByLabel('Has these words').fill('git');
	await expect(dialog.getByRole('alert')).toContainText('which is added by this rule');
	await expect(dialog.getByRole('link', { name: 'Open that rule' })).toBeVisible();
	await press(dialog, 'Remove python');
	await type(dialog.getByLabel('Add', { exact: true }), 'git');
	await expect(dialog.getByLabel('Matches')).toHaveText('Matches 1 item today Git basics');
	await expect(dialog).toContainText('1 item will change');
	await expectAccessible(page);
	await press(dialog, 'Save rule');
	await expect(rules).toHaveCount(2);
	await expectAccessible(page);

	const [, { id }] = await api.get<{ id: string }[]>('/api/rules');
	const when = { title_words: 'git', ref: '45', query: 'basic' };
	await api.operate({ kind: 'save_rule', rule_id: id, when });
	await page.goto(`/aoh/rules?rule=${id}`);
	await dialog.getByLabel('Has these words').fill('git basics');
	await press(dialog, 'Save rule');
	await expect(rules.first()).toContainText('the words “git basics”');
	expect((await api.get('/api/rules'))[1].when).toEqual({ ...when, title_words: 'git basics' });

	await rules.first().getByRole('link', { name: 'Changed 1 item' }).click();
	await expect(itemRows(page)).toHaveText([/Git basics/]);
	await page.goBack();
	await press(rules.first(), 'Pause');
	await expect(rules.first()).toContainText('Paused');
	await press(rules.first(), 'Resume');
	await press(dialog, 'Resume');
	await expect(rules.first()).not.toContainText('Paused');
	await press(rules.first(), 'Delete');
	await dialog.getByLabel('Also take its tags off 1 item').check();
	await press(dialog, 'Delete rule');
	await expect(rules).toHaveCount(1);
	expect(await tagsOf(api, 'basics')).toEqual([]);

	await press(page, 'New rule');
	await dialog.getByLabel('Tidy new names').check();
	await dialog.getByLabel('Find', { exact: true }).fill('pandas');
	await dialog.getByLabel('Replace with').fill('frames');
	await expect(dialog.getByLabel('Names before and after')).toHaveText('pandas frames');
	await press(dialog, 'Save rule');
	await expect(rules).toContainText([/When a new name arrives/, /When an item has\s+frames/]);

	await api.operate({ kind: 'retire_tags', tag_ids: [(await api.tag('python')).id] });
	await page.goto('/aoh/rules?status=broken');
	await expect(rules).toContainText(['Its tag “python” is retired']);

	await page.goto('/aoh/history');
	await page.getByRole('link', { name: /Added a rule.*has “pandas”/ }).click();
	await expect(page.getByLabel('Rules', { exact: true }).last()).toContainText('changed 1 item');
	await expect(page.getByLabel('Items changed')).toContainText(/Series.*python.*By a rule/s);
});

test('with no rule running, the item editor asks for no preview', async ({ page, api }) => {
	await importItems(api, [['Signals', 'django', 'web']]);
	await api.operate({ kind: 'save_rule', when: { tag: ['django'] }, add: ['web'], paused: true });
	const previews: string[] = [];
	page.on(
		'request',
		(request) => request.url().endsWith('/preview') && previews.push(request.url())
	);
	await page.goto('/aoh/items');
	await itemRows(page).getByRole('link', { name: 'Signals' }).click();
	// Suggestions wait for the same pause in typing as a preview does.
	const suggested = page.waitForResponse(
		(response) =>
			response.url().endsWith('/suggest-tags') && /depth/.test(response.request().postData() ?? '')
	);
	await page.getByRole('dialog').getByLabel('Title', { exact: true }).fill('Signals in depth');
	await suggested;
	expect(previews).toEqual([]);
});
