import { expect, expectAccessible, test } from './support';
import { press } from './support/pages';

/** Longer than a double press, and shorter than anyone takes to read a row. */
const STEADY_MS = 250;

const FIRST = [
	['Django for beginners', 'django', 'python'],
	['Testing in depth', 'unit test', 'misc'],
	['The state of the web', 'web']
];
const NEXT_WEEK = [
	['Django signals in depth', '#Django'],
	['Mocks and fakes', 'unit tests'],
	['A first Flask site', 'Flask,'],
	['Rust for the curious', 'rust'],
	['Zig in an hour', 'zig'],
	['Templates done well', 'jinja'],
	['Untitled', 'asdf'],
	['Queues', 'celery'],
	['Odds and ends', 'misc']
];

function pull(api, talks: string[][]) {
	const items = talks.map(([title, ...tags], id) => ({ id, title, tags }));
	return api.importFile('talks.json', JSON.stringify(items), { source: 'Talks' });
}

test('nine things are cleared from the keyboard, and “and always” makes a rule', async ({
	page,
	api
}) => {
	await pull(api, FIRST);
	await api.operate({ kind: 'retire_tags', tag_ids: [(await api.tag('misc')).id] });
	await page.goto('/aoh');
	await expect(page.getByText('Nothing is waiting')).toBeVisible();
	// One pull each, since a pull's new tags have no order among themselves.
	const talks = [...FIRST];
	for (const talk of NEXT_WEEK) await pull(api, (talks.push(talk), talks));
	await expect(page.getByRole('link', { name: 'Inbox (9 things need you)' })).toBeVisible();
	await expect(page.getByRole('region', { name: 'Figures' })).toContainText(/Inbox\s*9/);

	const current = page.getByRole('list', { name: 'Waiting' }).locator('[aria-current]');
	const dialog = page.getByRole('dialog');
	async function steadily(...keys: string[]): Promise<void> {
		for (const key of keys) {
			await page.waitForTimeout(STEADY_MS);
			await page.keyboard.press(key);
		}
	}
	await page.keyboard.type('gv');
	await expect(current).toContainText(
		/misc.*Odds and ends.*The next push or download takes it off 1 item/s
	);
	await steadily('w', 'y');
	await expect(page.getByText(/^Chose to take “misc” off 1 item, and off any later/)).toBeVisible();
	await expect(current).toContainText(
		/#Django.*pulled from Talks.*Django signals in depth.*Merge into “django”.*Moves 1 item/s
	);
	await expect(current).toContainText('Leaves 1 item with no tag.');
	await expect(current).toContainText('The old name becomes an alias');
	await expectAccessible(page);

	await page.keyboard.press('w');
	await expect(current.getByLabel('remove a leading #')).toBeChecked();
	for (const answer of ['Merge into “django”', 'Merge into “unit test”', 'Rename to “flask”']) {
		await expect(current.getByRole('button', { name: answer })).toBeVisible();
		await steadily('y');
	}
	await expect(current).toContainText(/Rust for the curious\s*Keep/);

	// A held key, and then a double press, each answer one row.
	await page.waitForTimeout(STEADY_MS);
	await page.keyboard.down('y');
	await page.waitForTimeout(STEADY_MS);
	await page.keyboard.down('y');
	await page.keyboard.up('y');
	await expect(current).toContainText('zig');
	await page.evaluate(() => {
		const presses = [1, 2].map(() => new KeyboardEvent('keydown', { key: 'y', bubbles: true }));
		for (const event of presses) document.body.dispatchEvent(event);
	});
	await expect(page.getByText('3 waiting')).toBeVisible();

	await page.keyboard.press('u');
	await expect(current).toContainText('zig');
	await expect(current.getByRole('link', { name: 'zig' })).toBeFocused();
	await steadily('a', 'p');
	await dialog.getByRole('combobox').fill('web');
	await page.keyboard.press('Enter');
	await expect(dialog).toContainText('1 tag will move under “web”');
	await press(dialog, 'Set parent');
	await expect(current).toContainText('asdf');
	await steadily('e', 'y');

	await expect(page.getByText('Nothing needs you')).toBeVisible();
	await expect(page.getByRole('link', { name: 'Inbox', exact: true })).toBeVisible();
	await expectAccessible(page);
	const tags = await api.get('/api/tags?system=false&size=50&sort=text,asc');
	expect(tags.map(({ text }) => text).join()).toBe(
		'celery,django,flask,jinja,python,rust,unit test,web,zig'
	);
	expect(await api.get('/api/rules')).toMatchObject([
		{ text: 'When a new name arrives, remove a leading #' }
	]);
});

test('the better name survives a likely merge, and one key turns a merge round', async ({
	page,
	api
}) => {
	const talks = [['First', 'numericalsimulations', 'unit test']];
	await pull(api, talks);
	for (const name of ['numerical simulations', 'unit tests'])
		await pull(api, (talks.push([name, name]), talks));
	const { id, occ_lock } = await api.tag('unit test');
	await api.operate({ kind: 'update_tag', tag_id: id, occ_lock, description: 'Of one part' });
	await page.goto('/aoh/inbox');
	const current = page.getByRole('list', { name: 'Waiting' }).locator('[aria-current]');
	for (const [from, key, warning = ''] of [
		['numericalsimulations', 'y'],
		['unit test', 's', ' That tag’s description will not come with them.']
	]) {
		await expect(current).toContainText(`Moves 1 item from “${from}” to this tag.${warning}`);
		await page.waitForTimeout(STEADY_MS);
		await page.keyboard.press(key);
	}
	await expect(page.getByText('Nothing needs you')).toBeVisible();
	await expect
		.poll(() => api.get('/api/tags?system=false&pending=false&sort=text,asc'))
		.toMatchObject([{ text: 'numerical simulations' }, { text: 'unit tests' }]);
});
