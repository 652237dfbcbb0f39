import { test as base, expect, expectAccessible } from './support';
import { Api } from './support/api';
import { chooseFromRow, press, tagNames } from './support/pages';
import { TestServer } from './support/server';

/** A second Tagwright stands in for the platform, and the one under test follows it. */
const test = base.extend<{ service: TestServer; outside: Api }>({
	// eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
	service: async ({}, use) => {
		const service = new TestServer({});
		await service.start();
		await use(service);
		await service.discard();
	},
	outside: ({ service }, use) => use(new Api(service.url)),
	settings: ({ service }, use) => use({ TAG_URL: `${service.url}/services/tag` })
});

test('a rename fails while the service is down, can be traced, and succeeds on Retry', async ({
	page,
	server,
	service,
	outside
}) => {
	await outside.seed({ Talk: ['pyhton'] });
	await page.goto('/aoh/tags');
	const bar = page.getByRole('region', { name: 'TAG service' });
	await expect(bar).toContainText(/Reachable\s+Synced\s+just now/);
	await expectAccessible(page);

	await service.stop();
	await chooseFromRow(page, 'pyhton', 'Rename');
	const dialog = page.getByRole('dialog');
	await expect(dialog).toContainText('Other services, and possibly other tenants');
	await dialog.getByLabel('New name').fill('python');
	await press(dialog, 'Rename');
	const toast = page.getByRole('listitem').filter({ hasText: 'TAG service is not answering' });
	const [correlationId] = /[\da-f-]{36}/.exec(await toast.innerText())!;
	await expect
		.poll(() => server.logs().filter((line) => line.correlationId === correlationId))
		.toContainEqual(
			expect.objectContaining({ level: 'ERROR', errorCode: 'TAG_SERVICE_UNAVAILABLE' })
		);
	await expect(page.getByText('Not reachable')).toBeAttached();
	const desk = await page.context().newPage();
	await desk.goto(`/aoh/support/${correlationId}`);
	await expect(desk.getByRole('list', { name: 'Calls to other services' }).first()).toContainText(
		'No reply'
	);
	await desk.close();

	await service.start();
	await press(toast, 'Retry');
	await expect(page.getByText('Renamed “pyhton” to “python”')).toBeVisible();
	await expect(dialog).toBeHidden();
	await expect(bar).toContainText('Reachable');
	expect(await outside.tag('python')).toMatchObject({ text: 'python', aliases: ['pyhton'] });
});

test('outside changes reach an open list, the history and the names to check', async ({
	page,
	server,
	api,
	outside
}) => {
	await outside.seed({ Talk: ['js', 'javascript'] });
	await page.goto('/aoh/tags');
	await expect(tagNames(page)).toContainText(['javascript', 'js']);

	await outside.operate({ kind: 'create_tag', text: 'rust' });
	await server.sql('update tag_sync set due_at = now()');
	// Someone else's request sets off the sync.
	await expect.poll(() => api.tag('rust').catch(() => null)).not.toBeNull();
	await expect(tagNames(page)).toContainText(['rust']);

	const [js, javascript] = [await outside.tag('js'), await outside.tag('javascript')];
	await outside.operate({ kind: 'merge_tags', source_ids: [js.id], target_id: javascript.id });
	await press(page, 'Sync now');
	await page.getByRole('link', { name: '1 name to check' }).click();
	await expect(page.getByRole('region', { name: 'Names to check' })).toContainText(
		'js is now called “javascript” in the service'
	);
	await expectAccessible(page);

	await page.getByRole('link', { name: 'Outside changes' }).click();
	await page.getByRole('link', { name: 'Outside change: created “rust”' }).click();
	await expect(page.getByText('This change cannot be undone')).toBeVisible();
});

test('case twins and an unusable name are explained', async ({ page, service, outside }) => {
	await outside.seed({ Talk: ['react', 'twin', 'unusable'] });
	// Names that a real service may hold, and Tagwright would refuse.
	await service.sql(`update tag set text = 'React' where text = 'twin'`);
	await service.sql(`update tag set text = repeat('x', 256) where text = 'unusable'`);
	await page.goto('/aoh/settings/tag-service');
	await expect(page.getByRole('main').getByRole('listitem')).toHaveText([
		/has both “react” and\s+React.*are one tag here/is,
		/^Left out.*at most 255 characters/s
	]);
	await expectAccessible(page);
});

test('a tag that the service deleted is restored, published, and deleted permanently', async ({
	page,
	api,
	outside
}) => {
	await api.seed({ Talk: ['draft'] });
	const { id } = await outside.tag('draft');
	await outside.operate({ kind: 'retire_tags', tag_ids: [id] });
	await page.goto('/aoh/tags');
	await press(page, 'Sync now');
	await expect(tagNames(page).filter({ hasText: 'draft' })).toHaveCount(0);
	await api.operate({ kind: 'restore_tags', tag_ids: [id] });

	await page.goto(`/aoh/tags/${id}`);
	await expect(page.getByRole('link', { name: 'Unpublished' })).toBeVisible();
	await page.getByRole('link', { name: 'Settings' }).click();
	await page.getByRole('navigation', { name: 'Settings' }).getByText('TAG service').click();
	await press(page, 'Publish 1 tag');
	const dialog = page.getByRole('dialog');
	await expect(dialog).toContainText(/Tags published\s*1/);
	await expectAccessible(page);
	await press(dialog, 'Publish');
	await expect(page.getByText('Published 1 tag to the TAG service')).toBeVisible();
	await expect(page.getByRole('region', { name: 'Unpublished tags' })).toBeHidden();
	expect(await outside.tag('draft')).toMatchObject({ id });

	await api.operate({ kind: 'retire_tags', tag_ids: [id] });
	await page.goto(`/aoh/tags/${id}`);
	await expect(page.getByRole('link', { name: 'Shared' })).toBeVisible();
	await press(page, 'Delete permanently');
	await expect(dialog).toContainText(/cannot be undone.*Other services.*orphaned records/s);
	await expectAccessible(page);
	await press(dialog, 'Delete permanently');
	await expect(page).toHaveURL('/aoh/tags');
	expect(await outside.get(`/api/tags/${id}`)).toMatchObject({ status: 'retired' });
});

base(
	'without a service, nothing speaks of one, and a merged tag can be deleted',
	async ({ page, api }) => {
		await api.seed({ Talk: ['js', 'javascript'] });
		const [js, javascript] = [await api.tag('js'), await api.tag('javascript')];
		await api.operate({ kind: 'merge_tags', source_ids: [js.id], target_id: javascript.id });
		await page.goto('/aoh/tags?status=merged');
		await chooseFromRow(page, 'js', 'Delete permanently');
		await expect(page.getByRole('dialog')).toContainText('Its merge can no longer be undone');
		await expect(page.getByText('TAG service')).toHaveCount(0);
		await press(page.getByRole('dialog'), 'Delete permanently');
		await expect(page.getByText('Deleted “js” permanently')).toBeVisible();
		await expect(page.getByRole('button', { name: 'Undo' })).toHaveCount(0);
		await expect(tagNames(page)).toHaveCount(0);

		await page.goto('/aoh/settings/tag-service');
		await expect(page.getByText('No TAG service is connected')).toBeVisible();
	}
);
