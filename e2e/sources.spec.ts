import { expect, expectAccessible } from './support';
import { chooseFromRow, press } from './support/pages';
import { confirm, figure, test } from './support/sources';

test.use({ settings: { SECRET_KEY: 'a key that is only for these tests' } });

async function merge(api, from, into) {
	const [source, target] = await Promise.all([api.tag(from), api.tag(into)]);
	return api.operate({ kind: 'merge_tags', source_ids: [source.id], target_id: target.id });
}

test('a database is connected, pulled and pushed to, and the push is taken back', async ({
	page,
	api,
	blog
}) => {
	const dialog = page.getByRole('dialog');
	const before = await blog.links();
	await page.goto('/aoh/sources');
	await expect(page.getByText('Clean your tags where they live')).toBeVisible();
	await expectAccessible(page);
	await page.getByRole('link', { name: 'Connect a database' }).click();
	await page.getByLabel('PostgreSQL address').fill(blog.url);
	await page.keyboard.press('Enter');
	await expect(page.getByRole('list', { name: 'Sample items' })).toContainText('Closures');
	await expectAccessible(page);

	await press(page, 'Adjust tables and columns');
	await expect(dialog.getByLabel('Description')).toHaveValue('summary');
	await dialog.getByLabel('Description').selectOption('None');
	await expect(dialog.getByRole('region', { name: 'Sample' })).not.toContainText('About closures');
	await dialog.getByLabel('Title').selectOption('summary');
	await expect(dialog.getByRole('region', { name: 'Sample' })).toContainText('About closures');
	await expectAccessible(page);
	await press(dialog, 'Use these');
	await page.getByLabel('Name', { exact: true }).fill('Blog');
	await press(page, 'Add source');
	await expect(figure(dialog, 'New items')).toHaveText('3');
	await confirm(page, 'Pull');

	const merged = await merge(api, 'js', 'javascript');
	await page.reload();
	await expect(page.getByRole('link', { name: 'Sources (2 items waiting)' })).toBeVisible();
	const waiting = page.getByRole('region', { name: 'Waiting changes' });
	await expect(waiting.getByRole('listitem').first()).toHaveText(/closures.*− js.*\+ javascript/s);
	await press(page, 'Push');
	await expect(figure(dialog, 'Items changed')).toHaveText('2');
	await expect(dialog).toContainText('A push cannot be undone');
	await expectAccessible(page);
	await confirm(page, 'Push');
	expect(await blog.links()).toEqual([
		'Closures: javascript',
		'Grids: css',
		'Promises: javascript'
	]);

	await figure(page, 'Last push').getByRole('link').click();
	await expect(figure(page, 'Undo')).toContainText('push again');
	await expect(page.getByRole('region', { name: 'Changes' })).toContainText('About promises');

	await page.goto(`/aoh/history/${merged.id}`);
	await press(page, 'Undo');
	await press(dialog, 'Undo');
	await page.getByRole('link', { name: '2 items to push to “Blog”' }).click();
	await expect(waiting).toContainText('+ js');
	await expectAccessible(page);
	await press(page, 'Push');
	await confirm(page, 'Push');
	expect(await blog.links()).toEqual(before);

	await page.getByRole('link', { name: 'Sources', exact: true }).first().click();
	await chooseFromRow(page, 'Blog', 'Remove source');
	await press(dialog, 'Remove');
	await expect(page.getByText('Clean your tags where they live')).toBeVisible();
	expect(await api.get('/api/items')).toHaveLength(3);
});

test('a WordPress site takes a merge, and a wrong password says what to do', async ({
	page,
	api,
	wordpress
}) => {
	const dialog = page.getByRole('dialog');
	const [js, javascript] = ['js', 'javascript'].map((name) => wordpress.addTag(name).id);
	const post = wordpress.addPost({ title: 'Closures', tags: [js] });
	wordpress.addPost({ title: 'Promises', tags: [javascript] });

	await page.goto('/aoh/sources/new/wordpress');
	await page.getByLabel('Site address').fill(`${wordpress.url}/wp-admin/edit.php`);
	await page.getByLabel('User name').fill('admin');
	await page.getByLabel('Application password').fill('not-the-password');
	await page.getByLabel('Name', { exact: true }).fill('Site');
	await press(page, 'Connect');
	await expect(page.getByRole('alert')).toContainText(/password.*correlation ID/s);
	await expectAccessible(page);
	await page.getByLabel('Application password').fill(wordpress.login.password);
	await press(page, 'Connect');
	await expect(figure(dialog, 'New items')).toHaveText('2');
	await confirm(page, 'Pull');

	await merge(api, 'js', 'javascript');
	const { password: oldPassword } = wordpress.login;
	wordpress.users[0].password = 'renewed';
	await page.reload();
	await press(page, 'Push');
	await expect(dialog.getByRole('alert')).toContainText(/password.*correlation ID/s);
	await expect(dialog.getByRole('button', { name: 'Push' })).toBeDisabled();
	await press(dialog, 'Cancel');

	await press(page, 'Change');
	await dialog.getByLabel('Application password').fill('renewed');
	await dialog.getByLabel('Pull automatically').selectOption('Every hour');
	await press(dialog, 'Save');
	await expect(figure(page, 'Pulls')).toContainText('Every hour');

	await press(page, 'Push');
	await expect(dialog).toContainText('“last modified” time');
	await confirm(page, 'Push');
	expect(post.tags).toEqual([javascript]);
	const kept = await page.evaluate(() => JSON.stringify([location, localStorage, sessionStorage]));
	expect(kept).not.toMatch(new RegExp(`not-the-password|renewed|${oldPassword}`));
});

test('a database adopts the items that were imported from it, and lists only its own', async ({
	page,
	api,
	blog
}) => {
	await api.importFile('posts.csv', 'id,title,tags\n1,Closures,js\nother,Elsewhere,js\n');
	await page.goto('/aoh/sources');
	await page.getByRole('link', { name: 'Connect a database' }).click();
	await page.getByLabel('PostgreSQL address').fill(blog.url);
	await page.keyboard.press('Enter');
	await page.getByLabel('match them by id to the 2 items already here').check();
	await page.getByLabel('Name', { exact: true }).fill('Blog');
	await press(page, 'Add source');
	await expect(figure(page.getByRole('dialog'), 'New items')).toHaveText('2');
	await confirm(page, 'Pull');

	await page.getByRole('link', { name: '3 items', exact: true }).click();
	await expect(page.getByRole('link', { name: 'Grids' })).toBeVisible();
	await expect(page.getByRole('link', { name: 'Elsewhere' })).toBeHidden();
	await press(page, 'Remove From: Blog');
	await expect(page.getByRole('link', { name: 'Elsewhere' })).toBeVisible();
});
