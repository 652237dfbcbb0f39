import { expect, expectAccessible, test } from './support';
import { chooseFromRow, press } from './support/pages';
import { BEFORE_MERGE, bars, mergeSpellings } from './support/replay';

const toast = (page) => page.locator('[data-sonner-toast]');

test('the library is restored to just after or just before an entry', async ({ page, api }) => {
	const merge = await mergeSpellings(api);
	await api.seed({ Traits: ['rust'] });
	await page.goto('/aoh/history');
	const row = page.getByRole('listitem').filter({ hasText: merge.summary });
	await press(row, 'Restore to this moment');
	const dialog = page.getByRole('dialog');
	await expect(dialog).toContainText(/This change is kept.*Items changed\s*1/s);
	await dialog.getByRole('radio', { name: 'Just before it' }).check();
	await expect(dialog).toContainText(
		/This change and everything after it are undone.*Items changed\s*4/s
	);
	await expectAccessible(page);
	await press(dialog, 'Restore');
	await expect(toast(page)).toBeVisible();
	expect(await api.tag('js')).toMatchObject({ text: 'js', usage_count: 3 });

	await press(toast(page), 'Undo');
	await expect.poll(() => api.tag('js')).toMatchObject({ text: 'javascript' });
});

test('the library is restored to the playhead of Replay', async ({ page, api }) => {
	const merge = await mergeSpellings(api);
	await page.goto(`/aoh/history/${merge.id}`);
	await page.getByRole('link', { name: 'Replay from here' }).click();
	await expect(bars(page)).toHaveText(BEFORE_MERGE);
	await press(page, 'Restore to this moment');
	await expect(page.getByRole('region', { name: 'Preview' })).toHaveText(/Items changed\s*3/);
	await press(page.getByRole('dialog'), 'Restore');
	await expect(toast(page)).toContainText('Restored tags and items');
	await expect(bars(page)).toHaveText(BEFORE_MERGE);
	expect(await api.tag('js')).toMatchObject({ text: 'js', usage_count: 3 });
});

test('the tags of one merge are unmerged one by one, from wherever they show', async ({
	page,
	api
}) => {
	await api.seed({ First: ['w'], Second: ['x'], Third: ['y'], Fourth: ['z'] });
	const [w, x, y, z] = await Promise.all([...'wxyz'].map((name) => api.tag(name)));
	await api.operate({ kind: 'merge_tags', source_ids: [w.id, x.id, y.id], target_id: z.id });
	const dialog = page.getByRole('dialog');

	await page.goto(`/aoh/tags/${w.id}`);
	await press(page, 'Unmerge');
	await expect(dialog).toContainText(/Items changed\s*1/);
	await expectAccessible(page);
	await press(dialog, 'Unmerge');
	await expect(page.getByText('w is a separate tag again')).toBeVisible();

	const merged = page.getByRole('region', { name: 'Merged into this tag' }).getByRole('listitem');
	await expect(merged).toHaveText([/^x/, /^y/]);
	await expectAccessible(page);
	await press(page, 'Unmerge x');
	await press(dialog, 'Unmerge');
	await expect(merged).toHaveText([/^y/]);

	await page.goto('/aoh/tags?status=merged');
	await chooseFromRow(page, 'y', 'Unmerge');
	await press(dialog, 'Unmerge');
	await expect.poll(() => api.tag('z')).toMatchObject({ usage_count: 1, aliases: [] });
});

test('restoring a retired tag says what stays, and offers to undo the retirement', async ({
	page,
	api
}) => {
	await api.seed({ First: ['old', 'child'], Second: ['old', 'stale'], Third: ['new'] });
	const [old, stale, child, heir] = await Promise.all(
		['old', 'stale', 'child', 'new'].map((name) => api.tag(name))
	);
	const { id: tag_id, occ_lock } = child;
	await api.operate({ kind: 'update_tag', tag_id, occ_lock, parent_id: old.id });
	await api.operate({ kind: 'retire_tags', tag_ids: [old.id, stale.id], replacement_id: heir.id });

	await page.goto(`/aoh/tags/${old.id}`);
	await press(page, 'Restore');
	const dialog = page.getByRole('dialog');
	await expect(dialog).toContainText('“new”, which replaced “old”, stays on 2 items.');
	await expect(dialog).toContainText('“child” will not move back under');
	await expectAccessible(page);
	await press(dialog, 'Undo the retirement instead…');
	await expect(dialog).toContainText('The same change also retired “stale”');
	await press(dialog, 'Undo');
	await expect.poll(() => api.tag('new')).toMatchObject({ usage_count: 1 });
	expect(await api.tag('child')).toMatchObject({ parent_id: old.id });
});

test.describe('far from Greenwich', () => {
	test.use({ timezoneId: 'Asia/Kolkata' });

	test('a restore names its moment by the local clock', async ({ page, api }) => {
		const first = await api.operate({ kind: 'create_tag', text: 'rust' });
		await api.operate({ kind: 'create_tag', text: 'zig' });
		await page.goto(`/aoh/history/${first.id}`);
		await press(page, 'Restore to this moment');
		await press(page.getByRole('dialog'), 'Restore');
		const clock = new Date(first.finished_at!).toLocaleTimeString('en-GB', {
			timeZone: 'Asia/Kolkata'
		});
		await expect(toast(page)).toContainText(`${clock} GMT+5:30`);
	});
});
