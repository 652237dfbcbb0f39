import type { Page } from '@playwright/test';
import { expect, expectAccessible } from './support';
import { press } from './support/pages';
import { chooseAccount, test } from './support/team';

/** The inbox ignores a key that comes before its row can have been read. */
const READING_MS = 250;

const merge = async (api, from: string, to: string) => ({
	kind: 'merge_tags',
	source_ids: [(await api.tag(from)).id],
	target_id: (await api.tag(to)).id
});

const tick = (page: Page, number: number) =>
	page.getByLabel(`Include step ${number}`, { exact: true });

function seedPairs(api, count: number) {
	const rows = Array.from({ length: count }, (_, n) => `${n},Item ${n},"old ${n},new ${n}"`);
	return api.importFile('items.csv', ['id,title,tags', ...rows].join('\n'));
}

function planFile(...rows: string[]) {
	const buffer = Buffer.from(['from,to', ...rows].join('\n'));
	return { name: 'Spring clean.csv', mimeType: 'text/csv', buffer };
}

test('a name cannot turn the rest of its step back to front', async ({ page, api, signIn }) => {
	await api.seed({ One: ['a”\u202e', 'b'] });
	const { id } = await api.post('/api/proposals', { steps: [await merge(api, 'a”\u202e', 'b')] });
	await signIn('administrator', `/aoh/proposals/${id}`);
	await expect(page.getByRole('cell', { name: /^Merge/ })).toHaveText(
		/“a”\s*U\+202E\s*” into\s+“b”/
	);
});

test('one key applies what an inbox row shows and no more, and the editor is told', async ({
	page,
	browser,
	server,
	api,
	apiAs,
	signIn
}) => {
	await seedPairs(api, 7);
	await api.seed({ Lonely: ['misc'] });
	const editor = await apiAs('editor');
	const propose = (body: object) => editor.post('/api/proposals', body);
	const pair = (n: number) => merge(api, `old ${n}`, `new ${n}`);
	await propose({ reason: 'Same thing', steps: [await pair(0)] });
	await propose({ steps: [{ kind: 'retire_tags', tag_ids: [(await api.tag('misc')).id] }] });
	await propose({ title: 'Overtaken', steps: [await pair(1)] });
	await propose({ title: 'Four', steps: await Promise.all([2, 3, 4, 5].map(pair)) });
	await api.operate({ kind: 'retire_tags', tag_ids: [(await api.tag('new 1')).id] });

	const theirs = await browser.newPage({ baseURL: server.url });
	await theirs.goto('/aoh/proposals?status=declined&by=me');
	await chooseAccount(theirs, 'editor');
	await expect(theirs.getByText('You have no declined proposals')).toBeVisible();

	await signIn('administrator', '/aoh/inbox');
	const current = page.getByRole('list', { name: 'Waiting' }).locator('[aria-current]');
	await expect(current).toContainText(
		/proposed by Demo editor.*Same thing.*Merge “old 0” into “new 0”.*Apply.*and 1 item/s
	);
	await expect(page.getByLabel(/^Select (?!page)/)).toHaveCount(0);
	await expectAccessible(page);
	await page.waitForTimeout(READING_MS);
	await page.keyboard.press('y');
	await expect(page.getByText(/^Applied Demo editor’s proposal/)).toBeVisible();
	await expect(theirs.getByText('Demo administrator applied your proposal')).toBeVisible();
	expect((await api.tag('old 0')).text).toBe('new 0');

	await expect(current).toContainText('1 item will be left with no tag.');
	await page.waitForTimeout(READING_MS);
	await page.keyboard.press('n');
	await page.getByLabel('Reason').fill('Still needed');
	await page.keyboard.press('Enter');
	await expect(theirs.getByRole('list', { name: 'Proposals' })).toContainText(
		/Retire “misc”.*Declined\s+by Demo administrator.*Still needed/s
	);
	await expectAccessible(theirs);
	await theirs.close();

	await expect(current).toContainText(/Overtaken.*Review the steps.*1 step no longer fits/s);
	await page.keyboard.press('j');
	await expect(current).toContainText(/and 1 more step.*Review the steps/s);
	await page.keyboard.press('y');
	await expect(page.getByRole('button', { name: 'Apply 4 steps' })).toBeVisible();
	expect((await api.tag('old 2')).text).toBe('old 2');
});

test('a file becomes a proposal, which is applied without three steps, and undone', async ({
	page,
	api,
	signIn
}) => {
	await seedPairs(api, 120);
	const merges = Array.from({ length: 120 }, (_, n) => `old ${n},new ${n}`);
	await signIn('editor', '/aoh/import');
	const renames = { ...planFile(), buffer: Buffer.from('Old name,New name\nold 0,new 0') };
	await page.locator('input[type=file]').setInputFiles(renames);
	await expect(page.getByText('This looks like a plan')).toBeVisible();
	await press(page, 'Choose another file');
	await page
		.locator('input[type=file]')
		.setInputFiles(planFile(...merges, 'new 0,newest', 'fresh,new 1', 'no,such'));
	await press(page, 'Make a proposal of it');
	const dialog = page.getByRole('dialog');
	await expect(dialog).toContainText('120 merges, 1 rename and 1 alias');
	await expect(dialog.getByRole('table')).toContainText(/124\s*no → such\s*No tag has either name/);
	await dialog.getByLabel('Reason').fill('From the spreadsheet');
	await expectAccessible(page);
	await press(dialog, 'Create the proposal');
	await expect(page.getByRole('heading', { name: 'Spring clean' })).toBeVisible();
	await expect(page.getByRole('button', { name: /^Apply/ })).toHaveCount(0);
	const link = page.url();

	await api.operate({ kind: 'retire_tags', tag_ids: [(await api.tag('new 110')).id] });
	await signIn('administrator', link);
	await tick(page, 2).click();
	await tick(page, 4).click({ modifiers: ['Shift'] });
	await page.reload();
	await page.getByRole('link', { name: '“old 2”' }).click();
	await page.getByRole('heading', { name: 'old 2' }).waitFor();
	await page.goBack();
	await expect(tick(page, 3)).not.toBeChecked();
	await page.getByLabel('Do not fit 1').click();
	const rows = page.getByRole('table', { name: 'Steps' }).locator('tbody tr');
	await expect(rows).toHaveText([/111.*“old 110”.*Does not fit/s]);
	await expectAccessible(page);

	await press(page, 'Apply 118 steps');
	await expect(dialog.getByRole('region', { name: 'Preview' })).toContainText('Items changed');
	await dialog.getByLabel('Reason').fill('Agreed');
	await press(dialog, 'Apply 118 steps');
	await expect(page.getByText(/Applied by Demo administrator/)).toBeVisible();
	await page.getByLabel('Left out 4').click();
	await expect(rows).toHaveText([/“old 1”/, /“old 2”/, /“old 3”/, /“old 110”/]);
	expect((await api.tag('old 0')).text).toBe('newest');
	expect((await api.tag('old 2')).text).toBe('old 2');

	await page.getByRole('link', { name: 'See it in History' }).click();
	await expect(page.locator('main dl').first()).toContainText(
		/Demo administrator.*Agreed.*Spring clean, by Demo editor/s
	);
	await page.getByRole('link', { name: 'Spring clean', exact: true }).click();
	await press(page.locator('[data-sonner-toast]'), 'Undo');
	await expect(page.getByRole('button', { name: 'Apply 118 steps' })).toBeVisible();
	expect((await api.tag('old 0')).text).toBe('old 0');
});

test('an author’s edit moves no tick to another step, and stops an apply that did not see it', async ({
	page,
	browser,
	server,
	api,
	signIn
}) => {
	await seedPairs(api, 4);
	const theirs = await browser.newPage({ baseURL: server.url });
	await theirs.goto('/aoh/proposals');
	await chooseAccount(theirs, 'editor');
	await theirs
		.locator('input[type=file]')
		.setInputFiles(planFile(...[0, 1, 2, 3].map((n) => `old ${n},new ${n}`)));
	await press(theirs, 'Create the proposal');
	await tick(theirs, 1).click();

	await signIn('administrator', theirs.url());
	await tick(page, 2).click();
	await tick(page, 4).click();
	await press(page, 'Apply 2 steps');
	const dialog = page.getByRole('dialog');
	await expect(dialog).toContainText('Items changed');

	await press(theirs, 'Remove unticked steps');
	await press(theirs, 'Remove');
	await press(theirs, 'Edit');
	await theirs.getByLabel('Title').fill('Three merges');
	await press(theirs, 'Save');
	await expect(theirs.getByRole('heading', { name: 'Three merges' })).toBeVisible();
	await theirs.close();

	await press(dialog, 'Apply 2 steps');
	await expect(dialog).toContainText('has been edited since');
	await press(dialog, 'Cancel');
	await expect(page.getByText('Demo editor has edited this proposal')).toBeVisible();
	await press(page, 'Apply 1 step');
	await press(dialog, 'Apply 1 step');
	await expect(page.getByText(/Applied by Demo administrator/)).toBeVisible();
	const names = await Promise.all([0, 1, 2, 3].map((n) => api.tag(`old ${n}`)));
	expect(names.map(({ text }) => text)).toEqual(['old 0', 'old 1', 'new 2', 'old 3']);
});
