import { expect, expectAccessible, test } from './support';
import { itemRows } from './support/items';
import { downloaded, press } from './support/pages';
import { chooseFile } from './support/sources';

const TALKS = `id,title,tags
1,Git basics,#Python
2,Digital art,python
3,Git hooks,"Flask"
`;
const NEWER = `${TALKS}4,Git in depth,#Django\n5,Digital maps,#FLASK\n`;

test('a tidy and a bulk edit are kept as rules, which clean a newer file in one undoable pull', async ({
	page,
	api
}) => {
	const dialog = page.getByRole('dialog');
	const library = async () =>
		Object.fromEntries(
			(await api.get<{ title: string; tags: { text: string }[] }[]>('/api/items')).map(
				({ title, tags }) => [title, tags.map(({ text }) => text).sort()]
			)
		);
	await api.importFile('talks.csv', TALKS, { source: 'talks' });

	await page.goto('/aoh/tags');
	await expect(page.getByRole('link', { name: '#Python' })).toBeVisible();
	await page.getByLabel('Select all on this page').check();
	await press(page, 'Tidy names');
	await press(dialog, 'Use the usual steps');
	await dialog.getByLabel('Keep doing this').check();
	await expect(dialog).toContainText('Saves the rule: When a new name arrives, remove a leading #');
	await expect(dialog.locator('tbody tr')).toHaveText([
		/#Python\s*1\s*Merges/,
		/Flask\s*1\s*flask/
	]);
	await expectAccessible(page);
	await press(dialog, 'Tidy');
	await expect(dialog).toBeHidden();

	await page.goto('/aoh/items?title=git');
	await expect(itemRows(page)).toHaveCount(3);
	await page.getByLabel('Whole words').check();
	await expect(itemRows(page)).toHaveCount(2);
	await page.getByLabel('Select page').check();
	await press(page, 'Edit tags');
	await dialog.getByRole('combobox', { name: 'Add', exact: true }).pressSequentially('git\n');
	await dialog.getByRole('button', { name: 'Create tag' }).click();
	await dialog.getByLabel('Keep doing this').check();
	await expect(dialog).toContainText('When an item has the word “git” in its title, add “git”.');
	await expect(
		dialog.getByRole('list', { name: 'Items that will change' }).getByRole('listitem')
	).toHaveText(['Git hooks', 'Git basics']);
	await expectAccessible(page);
	await press(dialog, 'Apply and save the rule');
	const cleaned = {
		'Git basics': ['git', 'python'],
		'Digital art': ['python'],
		'Git hooks': ['flask', 'git']
	};
	await expect.poll(library).toEqual(cleaned);

	await page.goto('/aoh/import');
	await chooseFile(page, 'talks.csv', NEWER);
	const rules = page.getByRole('region', { name: 'Rules' });
	await expect(rules).toContainText('Rules will change 1 item and tidy 2 new names');
	await expect(rules).toContainText(/#Django\s+becomes\s+django/);
	await expectAccessible(page);
	await press(page, 'Update the source');
	await expect
		.poll(library)
		.toEqual({ ...cleaned, 'Git in depth': ['django', 'git'], 'Digital maps': ['flask'] });

	await page.getByRole('button', { name: 'Undo', exact: true }).last().click();
	await expect.poll(library).toEqual(cleaned);

	const saved = await api.get<{ id: string; when?: object }[]>('/api/rules');
	expect(saved).toHaveLength(2);
	await page.goto(`/aoh/items?rule_id=${saved.find(({ when }) => when)?.id}`);
	await expect(itemRows(page)).toHaveText([/Git hooks/, /Git basics/]);
	await expect(page.getByText('Changed by the rule: When an item has')).toBeVisible();

	await press(page, 'Export');
	const { text } = await downloaded(page, () => page.getByRole('menuitem').first().click());
	expect(text.match(/Git \w+|Digital/g)?.sort()).toEqual(['Git basics', 'Git hooks']);
	await press(page, 'Save view');
	await page.getByLabel('Name', { exact: true }).fill('By the rule');
	await press(page, 'Save');
	await expect(dialog).toBeHidden();
	await page.goto('/aoh');
	await page.getByRole('link', { name: 'By the rule' }).click();
	await expect(itemRows(page)).toHaveText([/Git hooks/, /Git basics/]);
});
