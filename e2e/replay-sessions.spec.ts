import { expect, expectAccessible, test } from './support';
import { press } from './support/pages';
import { AFTER_MERGE, bars, BEFORE_MERGE, mergeSpellings, playToEnd } from './support/replay';

test.beforeEach(({ api }) => mergeSpellings(api).then(() => {}));

const activeSessions = async (api) =>
	(await api.get('/api/msr/admin/sessions/status')).active_sessions;

test('a session that an administrator ends says so, and one that expires does not', async ({
	page,
	api,
	server
}) => {
	await playToEnd(page);
	await expect(bars(page)).toHaveText(AFTER_MERGE);
	await server.sql(`update replay_session set last_seen_at = now() - interval '1 hour'`);
	await page.getByRole('radio', { name: 'Entities' }).check();
	await expect(page.getByRole('button', { name: 'Items 3' })).toBeVisible();

	const [{ id }] = await api.get<{ id: string }[]>('/api/msr/admin/sessions?status=ACTIVE');
	await page.request.post('/api/msr/admin/sessions/terminate', { data: { session_ids: [id] } });
	await page.keyboard.press('v');
	await expect(page.getByRole('alert')).toContainText('An administrator ended this session');
	await expectAccessible(page);
	await press(page, 'Start a new session');
	await expect(bars(page)).toHaveText(AFTER_MERGE);
});

test('two tabs share a session, which the last to leave releases', async ({
	page,
	context,
	api
}) => {
	await playToEnd(page);
	const other = await context.newPage();
	await playToEnd(other);
	await page.getByRole('link', { name: 'Items', exact: true }).click();
	await expect(page.getByRole('heading', { name: 'Items' })).toBeVisible();

	await other.getByRole('radio', { name: 'Entities' }).check();
	await expect(other.getByRole('button', { name: 'Items 3' })).toBeVisible();
	expect(await api.get('/api/msr/admin/sessions')).toMatchObject([{ status: 'ACTIVE' }]);
	await other.goto('about:blank');
	await expect.poll(() => activeSessions(api)).toBe(0);
});

test('at the session limit, an administrator is offered the session list', async ({
	page,
	server
}) => {
	await server.sql(`insert into replay_session (tenant_id, created_by, updated_by, user_name)
		select 'local', n, n, 'Viewer ' || n from generate_series(1, 5) as n`);
	await page.goto('/aoh/msr');
	await page.getByRole('link', { name: 'See the sessions' }).click();
	await expect(page.getByText('5 of 5 sessions in use')).toBeVisible();
});

test('playing waits through a network fault, and then goes on', async ({ page }) => {
	await page.route('**/replay/events?*', (route) => route.abort());
	await page.goto('/aoh/msr?from=1999-01-01T00:00:00Z');
	await press(page, 'Watch');
	await expect(page.getByText('The source cannot be reached.')).toBeVisible();
	await expect(bars(page)).toHaveCount(0);

	await page.unrouteAll();
	await expect(bars(page)).toHaveText(AFTER_MERGE, { timeout: 20_000 });
	await expect(page.getByText('The source cannot be reached.')).toBeHidden();
	await press(page, 'Previous change');
	await expect(bars(page)).toHaveText(BEFORE_MERGE);
});

test('a player goes on when the same person closes one in another browser', async ({
	page,
	api
}) => {
	await playToEnd(page);
	await expect(bars(page)).toHaveText(AFTER_MERGE);
	const [{ id }] = await api.get<{ id: string }[]>('/api/msr/admin/sessions?status=ACTIVE');
	await page.request.post(`/api/msr/session/${id}/terminate`, { data: {} });
	await page.getByRole('radio', { name: 'Entities' }).check();
	await expect(page.getByRole('button', { name: 'Items 3' })).toBeVisible();
	expect(await activeSessions(api)).toBe(1);
});
