import { expect, expectAccessible, test } from './support';
import { Api } from './support/api';
import { press } from './support/pages';
import {
	AFTER_MERGE,
	bars,
	BEFORE_MERGE,
	mergeSpellings,
	playToEnd,
	timeline
} from './support/replay';
import { TestServer } from './support/server';

test.use({ contextOptions: { reducedMotion: 'no-preference' } });

test('a merge is replayed from its history entry, to before and after', async ({ page, api }) => {
	const merge = await mergeSpellings(api);
	await page.goto('/aoh/history');
	await page.getByRole('link', { name: 'Replay from here' }).first().click();
	await expect(bars(page)).toHaveText(BEFORE_MERGE);
	const feed = page.getByRole('list', { name: 'Changes so far' });
	await expect(feed).not.toContainText(merge.summary);

	await page.getByRole('radio', { name: 'Then and now' }).check();
	const differences = page
		.getByRole('list', { name: 'Differences from now' })
		.getByRole('listitem');
	await expect(differences).toHaveText([
		/js\s+merged into “javascript”\s+3 → 0/,
		/javascript\s+\+2\s+1 → 3/
	]);
	await expectAccessible(page);

	await press(page, 'Play');
	await expect(bars(page)).toHaveText(AFTER_MERGE);
	await expect(page.getByText('Nothing differs between this moment and now.')).toBeVisible();
	await page.getByRole('radio', { name: 'Changes' }).check();
	await expect(feed).toContainText(merge.summary);
	await expectAccessible(page);

	await page.setViewportSize({ width: 360, height: 740 });
	const boxOf = (name: string) => page.getByRole('button', { name }).boundingBox();
	const dates = await boxOf('Window:');
	for (const name of ['Copy link', 'Restore to this moment']) {
		const { x, y, width } = await boxOf(name);
		expect(y).toBe(dates.y);
		expect(x + width).toBeLessThan(360);
	}
	expect((await page.getByRole('searchbox').boundingBox()).width).toBeGreaterThanOrEqual(160);
});

test('history opens on today’s tags, the keys step through the buffer without a request, and a moment has a link', async ({
	page,
	api
}) => {
	await mergeSpellings(api);
	await page.goto('/aoh/msr');
	await expect(bars(page)).toHaveText(AFTER_MERGE);
	await expect(page).toHaveURL(/msr$/);
	await page.keyboard.press('0');
	await expect(page.getByText('No tags in use yet')).toBeVisible();
	// The system tags, three items, and the merge.
	for (const key of '.....') await page.keyboard.press(key);
	await expect(bars(page)).toHaveText(AFTER_MERGE);

	const states: string[] = [];
	page.on(
		'request',
		(request) => request.url().includes('/replay/state') && states.push(request.url())
	);
	await page.keyboard.press(',');
	await expect(bars(page)).toHaveText(BEFORE_MERGE);
	await page.keyboard.press('c');
	await expect(page.getByText('Copied the link to this moment.')).toBeVisible();
	await page.keyboard.press('0');
	await expect(bars(page)).toHaveCount(0);
	await page.keyboard.press('Space');
	await expect(bars(page)).toHaveText(AFTER_MERGE);
	expect(states).toEqual([]);

	await page.keyboard.press('+');
	await expect(page.getByLabel('Speed')).toHaveValue('2');
	await page.keyboard.press('?');
	await expect(page.getByRole('dialog')).toContainText('Next change');

	await page.goto(await page.evaluate(() => navigator.clipboard.readText()));
	await expect(bars(page)).toHaveText(BEFORE_MERGE);
	// These lie before what the link loaded.
	await page.keyboard.press(',');
	await expect(bars(page)).toHaveText([/^1 js\s+2/, /^2 javascript\s+1/]);
	await page.keyboard.press(',');
	await expect(bars(page)).toHaveText([/^1 js\s+1/]);
});

test('the inspector shows what a merge did to an item, and the table filter drops old rows', async ({
	page,
	api
}) => {
	await mergeSpellings(api);
	await playToEnd(page, '/aoh/msr?view=entities');
	await page.getByRole('button', { name: 'Items 3' }).click();
	await page.getByLabel('Search entities').fill('closures');
	await expect(page.getByRole('rowheader')).toHaveText(['Closures']);
	await press(page, 'Closures');
	const inspector = page.getByRole('region', { name: 'Inspector' });
	await expect(inspector.getByRole('term')).toHaveText([
		'Tags',
		'Title',
		'Type',
		'Reference',
		'URL',
		'Description',
		'Picture'
	]);
	await expect(inspector.getByRole('deletion')).toHaveText(['js']);
	await expect(inspector.getByRole('insertion')).toHaveText(['javascript']);
	await expectAccessible(page);

	await press(page, 'Table filter');
	await page.getByRole('checkbox', { name: 'Items' }).check();
	await page.getByLabel('Leave out rows').fill('2999-01-01T00:00');
	await expectAccessible(page);
	await press(page, 'Apply');
	await expect(page.getByRole('group', { name: 'Tables' }).getByRole('button')).toHaveText([
		/Tags/
	]);
});

test('a window must lie in the allowed range', async ({ page, api }) => {
	await mergeSpellings(api);
	await playToEnd(page, '/aoh/msr?from=1999-01-01T00:00:00Z');
	await expect(page.getByText('This source cannot be played before')).toBeVisible();
	await page.keyboard.press('w');
	await expect(page.getByRole('dialog')).toContainText('Times are in UTC');
	await page.getByLabel('From', { exact: true }).fill('1999-01-01T00:00');
	await press(page, 'Open window');
	await expect(page.getByRole('alert')).toContainText('Nothing before');
	await expectAccessible(page);
	await press(page, 'Last hour');
	await expect(page.getByText('No tags in use yet')).toBeVisible();
	await timeline(page).press('End');
	await expect(bars(page)).toHaveText(AFTER_MERGE);
});

const testWithSecond = test.extend<{ second: TestServer }>({
	// eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it.
	second: async ({}, use) => {
		const second = new TestServer({});
		await second.start();
		await use(second);
		await second.discard();
	},
	settings: ({ second }, use) => use({ MSR_URL: `${second.url}/services/msr` })
});

testWithSecond(
	'a merge is replayed from a second Tagwright at MSR_URL',
	async ({ page, second }) => {
		await mergeSpellings(new Api(second.url));
		await page.goto('/aoh/msr');
		await expect(page.getByText('No tags in use yet')).toBeVisible();
		await timeline(page).press('End');
		await expect(bars(page)).toHaveText(AFTER_MERGE);
		await expect(page.getByRole('list', { name: 'Changes so far' })).toContainText(
			'Merged “js” into “javascript”'
		);
		await expectAccessible(page);
		await press(page, 'Previous change');
		await expect(bars(page)).toHaveText(BEFORE_MERGE);

		await page.getByRole('radio', { name: 'Tag history' }).check();
		await timeline(page).press('End');
		await expect(page.getByText('No tags in use at this moment')).toBeVisible();
		const sessions = () => new Api(second.url).get('/services/msr/admin/sessions/status');
		await expect.poll(sessions).toEqual({ active_sessions: 0 });
	}
);

test('Then and now follows a rename that is made while it is open', async ({ page, api }) => {
	await mergeSpellings(api);
	await playToEnd(page, '/aoh/msr?panel=since');
	await expect(page.getByText('Nothing differs between this moment and now.')).toBeVisible();
	const { id: tag_id, occ_lock } = await api.tag('javascript');
	await api.operate({ kind: 'rename_tag', tag_id, occ_lock, text: 'ecmascript' });
	await expect(page.getByRole('list', { name: 'Differences from now' })).toContainText(
		'ecmascript'
	);
});
