import { expect, expectAccessible } from './support';
import { press, tagRow } from './support/pages';
import { test } from './support/team';

test('an administrator sets the policy, then retires some new tags and keeps all the rest', async ({
	page,
	api,
	apiAs,
	signIn
}) => {
	await api.seed({ First: ['unit test', 'zigbee'] });
	await signIn('administrator', '/aoh/settings');
	await page.getByRole('radio', { name: 'subject to review' }).check();
	await expect(page.getByRole('navigation', { name: 'Settings' })).toHaveCount(0);
	await page.getByLabel('Blocked names').fill('misc\n\nMISC\nother');
	await page.getByLabel('Most tags on an item').fill('2.5');
	await expect(page.getByRole('alert')).toContainText('Give a whole number');
	await expectAccessible(page);
	await page.getByLabel('Most tags on an item').fill('9');
	await press(page, 'Save changes');
	const dialog = page.getByRole('dialog');
	await expect(dialog).toContainText('Blocks “misc” and “other”.');
	await expectAccessible(page);
	await press(dialog, 'Save');
	await expect(page.getByText('Changed the policy')).toBeVisible();
	expect(await api.get('/api/policy')).toEqual({
		creation: 'review',
		blocked_names: ['misc', 'other'],
		most_tags_per_item: 9
	});

	await (await apiAs('editor')).seed({ Second: ['unit tests', 'rust', 'zig', 'asdf'] });
	await page.goto('/aoh/tags');
	await expect(tagRow(page, 'rust')).toContainText('Pending');

	const tags = Array.from({ length: 60 }, (_, number) => `topic ${number}`);
	await api.operate({ kind: 'set_policy', most_tags_per_item: null });
	await (await apiAs('editor')).importFile('more.json', JSON.stringify([{ id: 'Third', tags }]));
	await page.getByRole('link', { name: 'Inbox' }).click();
	await page.getByLabel('Select asdf').check();
	await page.keyboard.press('e');
	await press(dialog, 'Retire');
	await expect(page.getByText('63 waiting')).toBeVisible();
	await expect(page.getByRole('link', { name: 'Inbox (63 things' })).toBeVisible();
	await expect(page.getByLabel(/^Select (?!page)/)).toHaveCount(50);
	await page.getByLabel('Select page').check();
	await press(page, 'Select all 63 that match');
	await page.getByLabel('Select zig').uncheck();
	await expect(page.getByText('62 selected')).toBeVisible();
	await page.keyboard.press('a');
	await expect(page.getByText('1 waiting')).toBeVisible();
	await expect.poll(() => api.get('/api/tags?pending=true')).toMatchObject([{ text: 'zig' }]);
	const [item] = await api.get('/api/items?ref=Second');
	expect(item.tags.map(({ text }) => text).sort()).toEqual(['rust', 'unit tests', 'zig']);
});

test('the pending tags in a selection are approved from the tag list, with one undo', async ({
	page,
	api,
	apiAs,
	signIn
}) => {
	await api.seed({ First: ['topic of old'] });
	await api.operate({ kind: 'set_policy', creation: 'review' });
	await (await apiAs('editor')).seed({ Second: ['topic a', 'topic b', 'other'] });
	const pending = async () =>
		(await api.get('/api/tags?pending=true&sort=text,asc')).map(({ text }) => text);
	await signIn('administrator', '/aoh/tags?query=topic');
	await page.getByLabel('Select all on this page').check();
	await press(page, 'Approve');
	await expect(page.getByRole('dialog')).toContainText('2 tags will be approved.');
	await press(page.getByRole('dialog'), 'Approve');
	await expect(tagRow(page, 'topic a')).not.toContainText('Pending');
	expect(await pending()).toEqual(['other']);
	await press(page, 'Undo');
	await expect.poll(pending).toEqual(['other', 'topic a', 'topic b']);
});

test('the tag field tells an editor of review, blocked names and a closed list', async ({
	page,
	api,
	signIn
}) => {
	await api.seed({ First: ['python'] });
	await api.operate({ kind: 'set_policy', creation: 'review', blocked_names: ['misc'] });
	const [item] = await api.get('/api/items');
	await signIn('editor', `/aoh/items?item=${item.id}`);
	const field = page.getByRole('dialog').getByRole('combobox', { name: 'Tags' });
	await field.fill('Misc, rust');
	await field.press('Enter');
	await expect(page.getByText('The policy blocks the name “Misc”.')).toBeVisible();
	await expect(page.getByText('An administrator will review new tags.')).toBeVisible();
	await expect(page.getByRole('link', { name: 'Inbox' })).toHaveCount(0);

	await api.operate({ kind: 'set_policy', creation: 'administrators' });
	page.on('dialog', (leaving) => leaving.accept());
	await page.reload();
	await field.fill('rust');
	await field.press('Enter');
	await expect(page.getByText('only administrators create tags')).toBeVisible();
	await expect(page.getByRole('button', { name: 'Create tag' })).toHaveCount(0);

	await page.goto('/aoh/tags?query=rust');
	await expect(page.getByText('No active tags match')).toBeVisible();
	const offers = page.getByRole('button', { name: /New tag|Create this tag/ });
	await expect(offers).toHaveCount(0);
	await api.operate({ kind: 'set_policy', creation: 'editors' });
	await page.reload();
	await expect(offers).toHaveCount(2);

	await page.getByRole('link', { name: 'Import' }).click();
	await press(page, 'Load a sample library');
	await expect(page.locator('[data-sonner-toast]')).toContainText('336 new items');
	await expect(page.locator('[data-sonner-toast]')).not.toContainText('skipped');
});
