import type { Locator, Page } from '@playwright/test';
import { expect, expectAccessible, test } from './support';
import { chooseFromRow, press } from './support/pages';
import { test as teamTest } from './support/team';

const TREE = '/aoh/tags/tree';
const MOST_ACTIONS = 8;

const unplaced = (page: Page): Locator => page.getByRole('grid').getByRole('row');
const placed = (page: Page): Locator => page.getByRole('treegrid').getByRole('row');
const named = (rows: Locator, name: string): Locator =>
	rows.filter({ has: rows.page().getByRole('link', { name, exact: true }) });
const toasts = (page: Page): Locator => page.getByRole('region', { name: 'Notifications' });

/** Ten years each of two conferences, on two talks each, and a tree that has a year of both. */
async function seedConferences(api): Promise<void> {
	const years = Array.from({ length: 10 }, (_, at) => `pycon${2010 + at},euroscipy-${10 + at}`);
	const rows = [...years, ...years, 'pycon2009,euroscipy-09,misc', 'django,flask'];
	await api.importFile(
		'talks.csv',
		['id,title,tags', ...rows.map((tags, at) => `${at},Talk ${at},"${tags}"`)].join('\n')
	);
	const tree = { Events: 'pycon2009', Science: 'euroscipy-09', web: 'django' };
	for (const [parent_name, child] of Object.entries(tree))
		await api.operate({ kind: 'set_parent', tag_ids: [(await api.tag(child)).id], parent_name });
}

/** Counts each click, drag and key that reaches the page. */
async function countActions(page: Page): Promise<() => Promise<number>> {
	const counter = await page.evaluateHandle(() => {
		const counter = { actions: 0 };
		addEventListener('pointerdown', () => counter.actions++, true);
		addEventListener('keydown', ({ key }) => /Shift|Control/.test(key) || counter.actions++, true);
		return counter;
	});
	return () => counter.evaluate(({ actions }) => actions);
}

test('twenty much-used tags are dragged onto a parent, and one undo takes them back', async ({
	page,
	api
}) => {
	await seedConferences(api);
	await page.goto('/aoh/tags');
	const actions = await countActions(page);
	await page.getByRole('link', { name: 'Tree' }).click();
	await expect(page.getByText('6% of tag uses are placed')).toBeVisible();
	await expect(unplaced(page).first()).toContainText(
		/euroscipy-10.*Science.*Its name starts like/s
	);
	await page.getByLabel('Select euroscipy-10').check();
	await expectAccessible(page);
	await page.getByRole('grid').evaluate((list) => list.scrollTo(0, list.scrollHeight));
	await page.getByLabel('Select pycon2019').click({ modifiers: ['Shift'] });
	await named(unplaced(page), 'pycon2018').dragTo(named(placed(page), 'Events'));
	const dialog = page.getByRole('dialog');
	await expect(dialog).toContainText('20 tags will move under “Events”');
	await press(dialog, 'Set parent');
	await expect(unplaced(page)).toHaveText([/flask/, /misc/]);
	expect(await actions()).toBeLessThanOrEqual(MOST_ACTIONS);
	await expect(page.getByText('95% of tag uses are placed')).toBeVisible();

	const branchItems = named(placed(page), 'Events').getByRole('link', { name: '21 items' });
	await expect(branchItems).toHaveAttribute('href', /tag=Events&include_children=true/);
	await press(toasts(page), 'Undo');
	await expect(page.getByText('6% of tag uses are placed')).toBeVisible();
	await expect(placed(page)).toHaveCount(6);
});

test('twenty suggested parents are accepted by keyboard, and one undo takes them back', async ({
	page,
	api
}) => {
	await seedConferences(api);
	await page.goto(TREE);
	await expect(unplaced(page).first()).toContainText('Science');
	const actions = await countActions(page);
	for (const key of ['j', 'Shift+End', 'y']) await page.keyboard.press(key);
	const dialog = page.getByRole('dialog');
	await expect(dialog).toContainText(
		'20 tags will move under 2 parents. 2 others have no suggestion'
	);
	await expectAccessible(page);
	await page.keyboard.press('Control+Enter');
	await expect(unplaced(page)).toHaveText([/flask/, /misc/]);
	expect(await actions()).toBeLessThanOrEqual(MOST_ACTIONS);
	await expect(unplaced(page).last()).toBeFocused();
	await expect(toasts(page)).toContainText('under “Science” and “Events”');
	await press(toasts(page), 'Undo');
	await expect(placed(page)).toHaveCount(6);

	await chooseFromRow(page, 'pycon2019', 'Set parent');
	await expect(dialog).toContainText(/Suggested. Its name starts like.*move under “Events”/s);
});

test('the tree is rearranged and edited in place, and a loop changes nothing', async ({
	page,
	api
}) => {
	await seedConferences(api);
	await page.goto(`${TREE}?pattern=%5Efl`);
	const [dialog, row] = [page.getByRole('dialog'), (name: string) => named(placed(page), name)];
	await expect(unplaced(page)).toHaveText([/flask/]);
	await row('web').waitFor();
	for (const key of ['j', 'Space', 't', 'End', 'ArrowLeft', 'v']) await page.keyboard.press(key);
	await expect(dialog).toContainText('1 tag will move under “web”');
	await page.keyboard.press('Control+Enter');
	await expect(row('flask')).toHaveAttribute('aria-level', '2');

	await row('web').dragTo(row('flask'));
	await expect(dialog.getByRole('alert')).toHaveText(
		'That would put a tag under itself: “web” under “flask” under “web”.'
	);
	await press(dialog, 'Cancel');

	await page.keyboard.press('r');
	await dialog.getByLabel('Name').fill('Web frameworks');
	await press(dialog, 'Rename');
	await chooseFromRow(page, 'Web frameworks', 'Add child');
	await dialog.getByLabel('Name').fill('bottle');
	await press(dialog, 'Create tag');
	await expect(row('bottle')).toHaveAttribute('aria-level', '2');
	await expect(page).toHaveURL(new RegExp(`tag=${(await api.tag('bottle')).id}`));
	await page.reload();
	await expect(row('bottle')).toBeFocused();

	await row('flask').hover();
	await page.mouse.down();
	await row('django').hover();
	await page.getByText('Drop here to remove the parent').hover();
	await page.mouse.up();
	await expect(dialog).toContainText('1 tag will have no parent');
	await press(dialog, 'Set parent');
	await expect(unplaced(page)).toHaveText([/flask/]);
});

teamTest(
	'support staff read the tree on a phone, and can change nothing',
	async ({ page, api, signIn }) => {
		await seedConferences(api);
		const { id: tag_id, occ_lock } = await api.tag('Events');
		await api.operate({ kind: 'update_tag', tag_id, occ_lock, group: { at_most_one: true } });
		await page.setViewportSize({ width: 360, height: 740 });
		await signIn('support', TREE);
		await expect(placed(page).first()).toContainText(/Events.*Group.*At most one on each item/s);
		await expectAccessible(page);
		const controls = page.locator('main :is([type=checkbox], [draggable=true], [aria-haspopup])');
		await expect(controls).toHaveCount(0);
		await page.getByRole('radio', { name: 'Unplaced' }).check();
		await expect(unplaced(page).first()).toContainText('Science');
		await expect(controls).toHaveCount(0);
	}
);
