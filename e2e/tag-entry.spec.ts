import { expect, expectAccessible, test } from './support';
import { press } from './support/pages';

async function openEditor(page) {
	await page.goto('/aoh/items?item=new');
	await page.getByLabel('Reference').fill('subject');
	const entry = page.getByRole('combobox', { name: 'Tags', exact: true });
	await entry.focus();
	return entry;
}

async function saveAndReadTags(page, api) {
	await press(page, 'Save');
	await expect(page.getByRole('dialog')).toBeHidden();
	const [item] = await api.get('/api/items?ref=subject');
	return item.tags.map(({ text }) => text);
}

async function paste(page, text) {
	await page.evaluate((text) => navigator.clipboard.writeText(text), text);
	await page.keyboard.press('ControlOrMeta+v');
}

const chips = (page) => page.getByRole('dialog').getByRole('button', { name: /^Remove / });

test('a suggestion shows its count, description and alias, and is chosen by keyboard', async ({
	page,
	api
}) => {
	await api.seed({ i1: ['kubernetes'], i2: ['kubernetes'] });
	const { id, occ_lock } = await api.tag('kubernetes');
	await api.operate({ kind: 'update_tag', tag_id: id, occ_lock, description: 'Runs containers' });
	await api.operate({ kind: 'add_alias', tag_id: id, text: 'k8s' });
	const entry = await openEditor(page);
	await entry.fill('k8');
	await expect(page.getByRole('listbox').getByRole('option').first()).toHaveText(
		/kubernetes\s*alias k8s\s*Runs containers\s*2 items/
	);
	await entry.press('Escape');
	await expect(page.getByRole('listbox')).toBeHidden();
	await entry.press('ArrowDown');
	await expect(page.getByRole('listbox').getByRole('option', { selected: true })).toContainText(
		'kubernetes'
	);
	await expectAccessible(page);
	await entry.press('Enter');
	expect(await saveAndReadTags(page, api)).toEqual(['kubernetes']);
});

test('Enter gives the tag of exactly that name, with or without suggestions', async ({
	page,
	api
}) => {
	await api.seed({ i1: ['go', 'google'], i2: ['google', 'café'], i3: ['google'] });
	const entry = await openEditor(page);
	await entry.fill('go');
	await expect(page.getByRole('listbox').getByRole('option')).toHaveText([/^go\s*1/, /^google/]);
	await entry.press('Enter');
	await press(page, 'Remove go');

	await page.route('**/api/tags/suggest*', () => {});
	await entry.pressSequentially('GO\ncafe\u0301,café,');
	expect(await saveAndReadTags(page, api)).toEqual(['café', 'go']);
});

test('a late reply does not replace newer suggestions', async ({ page, api }) => {
	await api.seed({ i1: ['river', 'rice', 'ring'] });
	const entry = await openEditor(page);
	let hold;
	const held = new Promise((resolve) => (hold = resolve));
	await page.route('**/api/tags/suggest?query=ri', hold);
	await entry.fill('ri');
	const late = await held;
	await entry.fill('river');
	await expect(page.getByRole('listbox').getByRole('option')).toHaveText([/river/]);
	await late.fulfill({ response: await late.fetch() });
	await entry.press('ArrowDown');
	await expect(page.getByRole('listbox').getByRole('option')).toHaveText([/river/]);
});

test('Enter adds nothing while an input method composes, and one tag afterwards', async ({
	page,
	api
}) => {
	await api.seed({ i1: ['北京', '서울'] });
	const entry = await openEditor(page);
	const keyboard = await page.context().newCDPSession(page);
	for (const [index, text] of ['北京', '서울'].entries()) {
		await keyboard.send('Input.imeSetComposition', { text, selectionStart: 2, selectionEnd: 2 });
		await keyboard.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter' });
		await keyboard.send('Input.insertText', { text });
		await expect(entry).toHaveValue(text);
		await expect(chips(page)).toHaveCount(index);
		await entry.press('Enter');
		await expect(chips(page)).toHaveCount(index + 1);
	}
});

test('Save takes in typed text, and asks first when it is a new tag', async ({ page, api }) => {
	await api.seed({ i1: ['harbor', 'boat'] });
	const entry = await openEditor(page);
	await entry.fill('harbour');
	await press(page, 'Save');
	const question = page.getByRole('group', { name: 'Confirm new tags' });
	await expect(question.getByRole('button', { name: 'Use harbor' })).toBeVisible();
	await expectAccessible(page);
	await entry.press('Enter');
	await entry.fill('boat');
	expect(await saveAndReadTags(page, api)).toEqual(['boat', 'harbour']);
});

test('a paste of 200 words has one confirmation and one undo', async ({ page, api }) => {
	await openEditor(page);
	await paste(page, Array.from({ length: 200 }, (_, index) => `word${index}`).join(', '));
	await press(page, 'Create 200 tags');
	expect(await saveAndReadTags(page, api)).toHaveLength(200);
	await press(page, 'Undo');
	await expect.poll(() => api.get('/api/tags?system=false')).toEqual([]);
});

test('a name with a comma can be pasted or made, and a pasted column is a list', async ({
	page,
	api
}) => {
	await api.seed({ i1: ['salt, coarse', 'oil', 'rice'] });
	const entry = await openEditor(page);
	await paste(page, 'salt, coarse');
	await paste(page, 'oil\r\nrice\r\n');
	await entry.pressSequentially('"pepper, black",');
	await press(page, 'Create tag');
	expect(await saveAndReadTags(page, api)).toEqual([
		'oil',
		'pepper, black',
		'rice',
		'salt, coarse'
	]);
});

test('a retired name offers to restore it, and an unknown system tag is never created', async ({
	page,
	api
}) => {
	await api.seed({ i1: ['draft'] });
	await api.operate({ kind: 'retire_tags', tag_ids: [(await api.tag('draft')).id] });
	const entry = await openEditor(page);
	await entry.pressSequentially('draft,$featurd,');
	await expect(page.getByText('No system tag is named “$featurd”')).toBeVisible();
	await expect(page.getByRole('group', { name: 'Confirm new tags' })).toBeHidden();
	await page.getByRole('button', { name: 'Use $featured' }).click();
	await press(page, 'Restore and add');
	await expect(chips(page)).toHaveCount(2);
	expect(await saveAndReadTags(page, api)).toEqual(['$featured', 'draft']);
});

test('typed text comes back when it cannot be looked up', async ({ page, api }) => {
	await api.seed({ i1: ['boat'] });
	const entry = await openEditor(page);
	await page.route('**/api/tags/lookup', (route) => route.abort(), { times: 1 });
	await entry.pressSequentially('boat\n');
	await expect(entry).toHaveValue('boat');
	await press(page, 'Retry');
	await expect(chips(page)).toHaveCount(1);
});
