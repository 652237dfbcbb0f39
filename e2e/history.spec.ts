import { expect, expectAccessible, test } from './support';
import { press } from './support/pages';

const LIBRARY = {
	Closures: ['js'],
	Modules: ['js', 'javascript'],
	Promises: ['js'],
	Traits: ['rust']
};

test.beforeEach(({ api }) => api.seed(LIBRARY));

async function merge(api, source, target, reason?) {
	const source_ids = [(await api.tag(source)).id];
	return api.operate({
		kind: 'merge_tags',
		source_ids,
		target_id: (await api.tag(target)).id,
		reason
	});
}

test('a merge reads as a sentence with its detail, and is undone after a restart and redone', async ({
	page,
	api,
	server
}) => {
	const merged = await merge(api, 'js', 'javascript', 'One <b>spelling</b>');
	await page.goto('/aoh/history');
	await expect(page.getByRole('listitem').first()).toContainText('One <b>spelling</b>');
	await expectAccessible(page);
	await page.getByRole('link', { name: merged.summary }).click();

	const main = page.getByRole('main');
	await expect(main).toContainText(merged.correlation_id);
	await expect(main).toContainText(merged.created_by_name);
	const items = page.getByRole('region', { name: 'Items changed' }).getByRole('listitem');
	await expect(items).toHaveCount(3);
	await expect(items.filter({ hasText: 'Closures' })).toHaveText(/− js\s*\+ javascript/);
	await expect(items.filter({ hasText: 'Modules' })).toHaveText(/− js\s*$/);
	await expectAccessible(page);

	await server.restart();
	await page.keyboard.press('u');
	await expect(page.getByRole('region', { name: 'Preview' })).toHaveText(/Items changed\s*3/);
	await expectAccessible(page);
	await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
	await expect(main.getByText('Undone', { exact: true })).toBeVisible();
	expect(await api.tag('js')).toMatchObject({ text: 'js', usage_count: 3 });

	await page.locator('[data-sonner-toast]').getByRole('button', { name: 'Redo' }).click();
	await expect.poll(() => api.tag('js')).toMatchObject({ text: 'javascript', usage_count: 3 });
	await expect(
		page.locator('[data-sonner-toast]').getByRole('button', { name: 'Undo' })
	).toBeVisible();
});

test('a rename shows the name before and after', async ({ page, api }) => {
	const { id, occ_lock } = await api.tag('rust');
	const renamed = await api.operate({ kind: 'rename_tag', tag_id: id, occ_lock, text: 'rustlang' });
	await page.goto(`/aoh/history/${renamed.id}`);
	await expect(page.getByRole('deletion').first()).toHaveText('rust');
	await expect(page.getByRole('insertion').first()).toHaveText('rustlang');
});

test('an undo lists the items that it left alone', async ({ page, api }) => {
	const merged = await merge(api, 'js', 'javascript');
	await api.seed({ Closures: [] });
	await page.goto(`/aoh/history/${merged.id}`);
	await page.getByRole('button', { name: 'Undo' }).click();
	await expect(page.getByRole('region', { name: 'Preview' })).toHaveText(/Items skipped\s*1/);
	await page.keyboard.press('Control+Enter');
	await page.getByRole('link', { name: '1 item skipped' }).click();
	const skipped = page.getByRole('region', { name: 'Items skipped' }).getByRole('listitem');
	await expect(skipped).toHaveText([/Closures/]);
});

test('a refused undo leads to the change that is in its way', async ({ page, api }) => {
	const first = await merge(api, 'js', 'javascript');
	const second = await merge(api, 'javascript', 'rust');
	await page.goto(`/aoh/history/${first.id}`);
	await page.getByRole('button', { name: 'Undo' }).click();
	await expect(page.getByRole('dialog').getByRole('alert')).toContainText(second.summary);
	const obstacle = page.getByRole('dialog').getByRole('link', { name: second.summary });
	await expect(obstacle).toBeVisible();
	await expectAccessible(page);
	await obstacle.click();
	await expect(page.getByRole('heading', { name: second.summary })).toBeVisible();
	await expect(page.getByRole('dialog')).toHaveCount(0);
});

test('filters narrow the history and survive reload and Back', async ({ page, api }) => {
	const merged = await merge(api, 'js', 'javascript');
	await page.goto('/aoh/history');
	const rows = page.getByRole('list', { name: 'History' }).getByRole('listitem');
	await expect(rows).toHaveCount(5);

	await page.getByRole('combobox', { name: 'Item' }).pressSequentially('clos');
	await expect(page.getByRole('listbox').getByRole('option')).toHaveText([/Closures/]);
	await expectAccessible(page);
	await page.keyboard.press('Enter');
	await expect(rows).toHaveCount(2);
	await page.getByLabel('Person').selectOption(merged.created_by_name);
	await page.getByLabel('Kind').selectOption('Merge');
	await page.getByRole('button', { name: 'Any time' }).click();
	await page.getByRole('menuitem', { name: 'Choose a range' }).click();
	await page.getByLabel('To', { exact: true }).fill(merged.created_at.slice(0, 10));
	await expect(page).toHaveURL(/item=.*person=.*kind=.*to=/);
	await page.reload();
	await expect(rows).toHaveText([new RegExp(merged.summary)]);
	await expect(page.getByRole('button', { name: 'Remove Closures' })).toBeVisible();

	await page.getByLabel('From', { exact: true }).fill('2999-01-01');
	await expect(page.getByText('No changes match')).toBeVisible();
	await page.goBack();
	await expect(rows).toHaveCount(1);
	await page.getByRole('button', { name: 'Clear', exact: true }).click();
	await expect(rows).toHaveCount(5);

	await page.getByRole('combobox', { name: 'Tag' }).pressSequentially('rus');
	await page.getByRole('listbox').getByRole('option', { name: /rust/ }).click();
	await expect(rows).toHaveText([/Traits/]);
});

test('the history fits a phone, in the dark too', async ({ page, api }) => {
	const created = await api.operate({ kind: 'create_tag', text: 'x'.repeat(255) });
	await page.setViewportSize({ width: 360, height: 740 });
	await page.emulateMedia({ colorScheme: 'dark' });
	for (const path of ['/aoh/history', `/aoh/history/${created.id}`]) {
		await page.goto(path);
		await expect(page.getByText(created.summary)).toBeVisible();
		const overflow = await page.getByRole('main').evaluate((main) => main.scrollWidth - innerWidth);
		expect(overflow).toBe(0);
		await expectAccessible(page);
	}
});

test('an undo takes along the change that is in its way', async ({ page, api }) => {
	const first = await merge(api, 'js', 'javascript');
	const second = await merge(api, 'javascript', 'rust');
	await page.goto(`/aoh/history/${first.id}`);
	await press(page, 'Undo');
	await press(page, 'Include this change');
	await expect(page.getByRole('list', { name: 'Included changes' })).toContainText(second.summary);
	await expect(page.getByRole('region', { name: 'Preview' })).toHaveText(/Items changed\s*3/);
	await expectAccessible(page);
	await press(page, 'Undo 2 changes');
	await expect(page.getByRole('main').getByRole('link', { name: 'Undid 2 changes' })).toBeVisible();
	expect(await api.tag('js')).toMatchObject({ text: 'js', usage_count: 3 });
});

test('a change that was redone is undone again, and lists the tag that it keeps', async ({
	page,
	api
}) => {
	const created = await api.importFile('talks.csv', 'id,title,tags\nr,Routines,go');
	const undo = await api.operate({ kind: 'undo', operation_id: created.id });
	await api.operate({ kind: 'undo', operation_id: undo.id });
	await api.seed({ Channels: ['go'] });
	await page.goto(`/aoh/history/${created.id}`);
	await expect(page.getByText('It was redone later')).toBeVisible();
	await expect(page.getByText('Undone', { exact: true })).toBeHidden();
	await press(page, 'Undo');
	await expect(page.getByRole('dialog')).toContainText('1 tag will be skipped');
	await page.keyboard.press('Control+Enter');
	await page.getByRole('link', { name: '1 tag skipped' }).click();
	const skipped = page.getByRole('region', { name: 'Tags skipped' }).getByRole('listitem');
	await expect(skipped).toHaveText([/go.*Kept, because a later change uses it/]);
	await expectAccessible(page);
});

test.describe('east of Greenwich', () => {
	test.use({ timezoneId: 'Asia/Singapore' });

	test('days and times of day are the reader’s own', async ({ page, api }) => {
		const [{ created_at }] = await api.get('/api/operations');
		const local = new Date(Date.parse(created_at) + 8 * 3_600_000).toISOString();
		const [day, time] = [local.slice(0, 10), local.slice(11, 16)];
		const latest = page.getByRole('link', { name: /Traits/ });
		await page.goto(`/aoh/history?from=${day}&to=${day}`);
		await expect(latest).toBeVisible();
		await page.getByLabel('To time').fill(time);
		await expect(page).toHaveURL(new RegExp(encodeURIComponent(`${created_at.slice(0, 16)}:59`)));
		await page.reload();
		await expect(page.getByLabel('To time')).toHaveValue(time);
		await expect(latest).toBeVisible();
	});
});
