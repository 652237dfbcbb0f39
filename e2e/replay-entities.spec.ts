import { expect, expectAccessible } from './support';
import { testWithMsr as test } from './support/fake-msr';
import { press } from './support/pages';

const point = (name, x) =>
	JSON.stringify({
		type: 'Feature',
		geometry: { type: 'Point', coordinates: [x, 1.3] },
		properties: { name }
	});

test('entities with no table or time are listed, drawn and inspected', async ({ page, msr }) => {
	const row = (entity_id, op, entity_state, minutesAgo?) => ({
		...{ entity_id, op, entity_state },
		event_timestamp: minutesAgo && new Date(Date.now() - minutesAgo * 60_000).toISOString()
	});
	msr.state = [
		row('a', 'r', { geojson: point('<b>Tug</b>', 103.8), speed: 3 }),
		row('b', 'r', { geojson: point('Ferry', 103.9), speed: 9 }),
		row('c', 'r', { geojson: 'not a shape' })
	];
	msr.events = [
		row('a', 'r', { geojson: point('<b>Tug</b>', 103.8), speed: 5 }, 30),
		row('b', 'd', null, 20)
	];

	await page.goto('/aoh/msr');
	await expect(page.getByRole('rowheader')).toHaveText(['<b>Tug</b>', 'Ferry', 'c']);
	await expect(page.getByRole('img', { name: 'Map of 2 entities' })).toBeVisible();
	await press(page, 'Next change');
	await press(page, '<b>Tug</b>');
	const inspector = page.getByRole('region', { name: 'Inspector' });
	await expect(inspector.getByRole('deletion')).toHaveText(['3']);
	await expect(inspector.getByRole('insertion')).toHaveText(['5']);
	await press(page, 'Close inspector');

	await press(page, 'Next change');
	await expect(page.getByRole('row', { name: 'Ferry' })).toContainText('deleted');
	await press(page, 'Fit to the entities');
	const map = page.getByRole('img', { name: 'Map of 1 entity' });
	await expect(async () => {
		await map.click();
		await expect(inspector).toContainText('<b>Tug</b>', { timeout: 1000 });
	}).toPass();

	const dot = map.locator('path[d$="h0"]').first();
	const left = async () => parseInt((await dot.getAttribute('d')).slice(1));
	const middle = Math.round((await map.boundingBox()).width / 2);
	await expect.poll(left).toBe(middle);
	await map.press('ArrowRight');
	await expect.poll(left).toBe(middle - 60);
	await expectAccessible(page);
});

test('a state that breaks off is fetched again, and none of its rows stay', async ({
	page,
	msr
}) => {
	const rows = (...names) => names.map((entity_id) => ({ entity_id, op: 'r', entity_state: {} }));
	msr.brokenState = rows('lost', 'also lost', 'cut short');
	msr.state = rows('first', 'second');

	await page.goto('/aoh/msr');
	await expect(page.getByRole('rowheader')).toHaveText(['first', 'second']);
	expect(msr.brokenState).toBeUndefined();
});

test('a state that is too large offers the filter, late changes arrive, and an ended session stays ended', async ({
	page,
	msr
}) => {
	const row = (entity_id, minutesAgo) => ({
		...{ entity_id, op: 'c', entity_state: {}, table_name: 'gis.track' },
		event_timestamp: new Date(Date.now() - minutesAgo * 60_000).toISOString()
	});
	msr.isStateTooLarge = true;
	msr.events = [row('early', 30)];
	await page.goto('/aoh/msr');
	await expect(page.getByRole('alert')).toContainText('may be too much data', { timeout: 20_000 });
	msr.sessions[0].status = 'INACTIVE';
	await press(page, 'Try again');
	await press(page, 'Start a new session');
	await expect(page.getByRole('alert')).toContainText('may be too much data', { timeout: 20_000 });
	await press(page, 'Filter large tables');
	await page.getByRole('checkbox', { name: 'gis.track' }).check();
	await press(page, 'Apply');
	await expect(page.getByText('the newest may be missing')).toBeVisible();
	await press(page, 'Next change');
	await press(page, 'Next change');
	await expect(page.getByRole('slider')).toHaveAttribute('aria-valuenow', '100');

	msr.events.push(row('late', 5));
	await press(page, 'Play');
	await expect(page.getByRole('rowheader', { name: 'late' })).toBeVisible({ timeout: 20_000 });

	msr.sessions[0].status = 'INACTIVE';
	await press(page, 'Fetch again');
	await expect(page.getByRole('alert')).toContainText('This session has been ended');
	expect(msr.sessionsOpened).toBe(2);
});
