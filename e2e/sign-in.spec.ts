import { expect, expectAccessible } from './support';
import { press, tagNames } from './support/pages';
import { chooseAccount, test } from './support/team';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const pages = (page) => page.getByRole('navigation', { name: 'Main' }).getByRole('link');
const title = (page, name) => page.getByRole('heading', { name });

test('signing in returns to the page, and signing out ends both sides', async ({
	page,
	pageErrors,
	api,
	signIn
}) => {
	await api.seed({ Emma: ['novel', 'classic'] });
	await signIn('editor', '/aoh/tags?query=nov');
	await expect(page).toHaveURL('/aoh/tags?query=nov');
	await expect(tagNames(page)).toHaveText(['novel']);

	await page.getByRole('button', { name: 'Account' }).click();
	await expect(page.getByRole('menu')).toContainText(/Demo editor\s*Tenant\s*Demo\s*Role\s*Editor/);
	await expectAccessible(page);
	await page.getByRole('menuitem', { name: 'Sign out' }).click();
	await title(page, 'Sign out?').waitFor();
	const calls = [];
	page.on('request', (request) => request.url().includes('/api/') && calls.push(request.url()));
	await press(page, 'Sign out');
	await expect(title(page, 'You are signed out')).toBeVisible();
	await expectAccessible(page);

	await page.goto('/auth/callback?state=stale&code=stale');
	await expect(title(page, 'The sign-in was not completed')).toBeVisible();
	await expect(page.getByText(new URL(page.url()).searchParams.get('reference'))).toBeVisible();
	await expectAccessible(page);
	expect(calls).toEqual([]);
	expect((await page.request.get('/api/me')).status()).toBe(401);

	await page.addScriptTag({ content: 'document.title = "ran"' }).catch(() => {});
	await expect.poll(() => pageErrors.length).toBe(2);
	pageErrors.length = 0;
	await expect(page).not.toHaveTitle('ran');

	// The provider asks who is there, so it has forgotten the editor too.
	await page.getByRole('link', { name: 'Try again' }).click();
	await chooseAccount(page, 'outsider');
	await expect(title(page, 'Nothing here yet')).toBeVisible();
});

test('each role is offered only what it may do', async ({ page, api, apiAs, signIn }) => {
	test.slow();
	await api.seed({ Emma: ['novel'] });
	await (await apiAs('editor')).seed({ Dune: ['novel'] });
	const { id } = await api.tag('novel');
	const refused = [];
	page.on('response', (response) => response.status() === 403 && refused.push(response.url()));

	for (const { account, offered, creates, curates, undoes, replays, barred } of [
		{
			account: 'administrator',
			offered: ['Import', 'History', 'Replay'],
			creates: 1,
			curates: 1,
			undoes: 2,
			replays: 2
		},
		{ account: 'editor', offered: ['Import', 'History'], creates: 1, undoes: 1, barred: 'msr' },
		{ account: 'support', offered: ['History', 'Replay'], replays: 2, barred: 'msr/settings' },
		{ account: 'reader', offered: [], barred: 'history' }
	]) {
		await signIn(account);
		await expect(tagNames(page)).toContainText(['novel']);
		await expect(pages(page).filter({ hasText: /Import|History|Replay/ })).toHaveText(offered);
		await expect(button(page, 'New tag')).toHaveCount(creates ?? 0);
		await expect(button(page, 'Actions for novel')).toHaveCount(creates ?? 0);
		await expect(page.getByLabel('Select novel')).toHaveCount(creates ?? 0);

		await page.goto(`/aoh/tags/${id}`);
		await expect(page.getByRole('link', { name: 'Dune', exact: true })).toBeVisible();
		await expect(page.getByRole('region', { name: 'History' }).getByRole('listitem')).toHaveCount(
			offered.includes('History') ? 2 : 0
		);
		await expect(button(page, 'Undo')).toHaveCount(undoes ?? 0);
		await expect(page.getByLabel('Replay from here')).toHaveCount(replays ?? 0);
		await expect(button(page, 'Rename')).toHaveCount(curates ?? 0);
		await expect(button(page, 'Propose a change')).toHaveCount(account === 'editor' ? 1 : 0);
		await page.keyboard.press('?');
		await expect(page.getByRole('dialog')).toContainText('Command palette');
		await expect(page.getByRole('dialog').getByText('Merge')).toHaveCount(creates ?? 0);

		await page.goto('/aoh/system-tags');
		await expect(tagNames(page)).toContainText(['$locked']);
		await expect(button(page, 'New system tag')).toHaveCount(curates ?? 0);

		await page.goto('/aoh/items');
		await page.getByRole('link', { name: 'Dune', exact: true }).click();
		await expect(page.getByRole('dialog')).toContainText('novel');

		if (!barred) continue;
		await page.goto(`/aoh/${barred}`);
		await expect(title(page, 'This page is for')).toBeVisible();
	}
	await expectAccessible(page);
	expect(refused).toEqual([]);
});

test('an ended sign-in keeps a form, returns to the page, and never loops', async ({
	page,
	context,
	server,
	signIn
}) => {
	await signIn('editor');
	await press(page, 'New tag');
	await page.getByLabel('Name', { exact: true }).fill('half typed');
	await server.sql('delete from sign_in');
	await page.getByLabel('Description').fill('Still here');
	await expect(page.getByText('Your sign-in has ended')).toBeVisible();
	await expectAccessible(page);

	const [other] = await Promise.all([
		context.waitForEvent('page'),
		press(page, 'Sign in in a new tab')
	]);
	await title(other, 'Tags').waitFor();
	await other.close();
	// A headless browser keeps every tab focused.
	await page.evaluate(() => dispatchEvent(new Event('focus')));
	await expect(page.getByText('Your sign-in has ended')).toBeHidden();
	await press(page, 'Create tag');
	await expect(page.getByRole('row', { name: 'half typed' })).toContainText('Still here');

	await page.clock.setFixedTime(Date.now());
	await context.clearCookies();
	await page.getByRole('link', { name: 'History' }).click();
	await chooseAccount(page, 'editor');
	await expect(page).toHaveURL('/aoh/history');
	await expect(page.getByRole('link', { name: 'half typed' })).toBeVisible();

	await context.clearCookies();
	await page.getByRole('link', { name: 'System tags' }).click();
	await expect(page.getByRole('link', { name: 'Sign in' })).toBeVisible();
	await expect(page).toHaveURL('/aoh/system-tags');
});

test('a run’s saves wait through an ended sign-in, and go on after it', async ({
	page,
	context,
	server,
	api,
	signIn
}) => {
	await api.seed({ 'Django basics': ['django'], 'Django forms': [] });
	await signIn('editor', '/aoh/items/one-by-one?untagged=true');
	await page.getByRole('checkbox', { name: /django/ }).waitFor();
	await page.keyboard.press('1');
	await server.sql('delete from sign_in');
	await page.keyboard.press('Enter');
	await expect(page.getByText('Your last changes are not saved yet')).toBeVisible();

	const [other] = await Promise.all([
		context.waitForEvent('page'),
		press(page, 'Sign in in a new tab')
	]);
	await other.getByRole('navigation', { name: 'Main' }).waitFor();
	await other.close();
	await page.evaluate(() => dispatchEvent(new Event('focus')));
	await expect(page.getByText('You changed the tags of 1 item')).toBeVisible();
	expect((await api.tag('django')).usage_count).toBe(2);
});
