import type { Page } from '@playwright/test';
import { BUILT_COMMAND, runCommand } from '../tests/support/command';
import { expect, expectAccessible, test } from './support';
import { Api } from './support/api';

test.use({ settings: { SIGN_IN: 'invitations' } });

async function signIn(page: Page, link: string, name: string): Promise<void> {
	await page.goto(link);
	await expect(page.getByRole('heading', { name: `Sign in as ${name}` })).toBeVisible();
	await page.getByRole('button', { name: 'Sign in' }).dblclick();
	await expect(page.getByRole('button', { name: `Account: ${name}` })).toBeVisible();
}

async function takeSecret(page: Page, title: string): Promise<string> {
	const dialog = page.getByRole('dialog', { name: title });
	const secret = (await dialog.locator('code').first().innerText()).trim();
	await dialog.getByRole('button', { name: 'Done' }).click();
	return secret;
}

test('a team of three starts with one command, and a script gets a key', async ({
	page,
	browser,
	server
}) => {
	const dialog = page.getByRole('dialog');
	async function invite(name: string, role: string): Promise<string> {
		await page.getByRole('button', { name: 'Invite' }).click();
		await dialog.getByLabel('Name').fill(name);
		await dialog.getByRole('radio', { name: role }).check();
		await dialog.getByRole('button', { name: 'Make link' }).click();
		return takeSecret(page, `Link for ${name}`);
	}
	async function choose(name: string, action: string): Promise<void> {
		await page.getByRole('button', { name: `Actions for ${name}` }).click();
		await page.getByRole('menuitem', { name: action }).click();
	}

	await page.goto('/aoh/tags');
	await expect(page.getByRole('heading', { name: 'You need a link to sign in' })).toBeVisible();
	await expectAccessible(page);
	const args = [process.execPath, BUILT_COMMAND, 'invite', 'Ada', '--role', 'administrator'];
	const command = runCommand({ ...server.store, ORIGIN: server.url }, args);
	await command.ended;
	await signIn(page, command.lines[0], 'Ada');

	await page.getByRole('link', { name: 'People' }).click();
	const [evesLink, samsLink] = [await invite('Eve', 'Editor'), await invite('Sam', 'Support')];
	const elsewhere = await browser.newContext();
	const colleague = await elsewhere.newPage();
	const navigation = colleague.getByRole('navigation', { name: 'Main' });
	await signIn(colleague, evesLink, 'Eve');
	await expect(navigation.getByRole('link', { name: /^(Import|Support|People)$/ })).toHaveText([
		'Import'
	]);
	await colleague.goto(evesLink);
	await expect(colleague.getByText('That link or key does not work')).toBeVisible();
	await expect(colleague.getByRole('button', { name: 'Copy correlation ID' })).toBeVisible();
	await expectAccessible(colleague);
	await signIn(colleague, samsLink, 'Sam');
	await expect(navigation.getByRole('link', { name: /^(Import|Support|People)$/ })).toHaveText([
		'Support'
	]);

	await choose('Sam', 'Change role');
	await dialog.getByRole('radio', { name: 'Editor' }).check();
	await expectAccessible(page);
	await dialog.getByRole('button', { name: 'Change role' }).click();
	await expect(page.getByRole('row', { name: 'Sam' })).toContainText('Editor');
	await choose('Ada', 'Remove');
	await dialog.getByRole('button', { name: 'Remove' }).click();
	await expect(dialog.getByRole('alert')).toContainText('last administrator');
	await dialog.getByRole('button', { name: 'Cancel' }).click();
	await choose('Sam', 'Remove');
	await dialog.getByRole('button', { name: 'Remove' }).click();
	await expect(page.getByRole('rowheader')).toHaveText([/^Ada/, /^Eve/]);
	await expectAccessible(page);
	await colleague.reload();
	await expect(
		colleague.getByRole('heading', { name: 'You need a link to sign in' })
	).toBeVisible();

	await elsewhere.close();
	await page.getByRole('link', { name: 'API keys' }).click();
	await page.getByRole('button', { name: 'Make the first key' }).click();
	await dialog.getByLabel('Name').fill('Nightly');
	await dialog.getByRole('button', { name: 'Make key' }).click();
	await expect(dialog.getByRole('button', { name: 'Copy key' })).toBeFocused();
	await expectAccessible(page);
	const script = new Api(server.url, await takeSecret(page, 'API key “Nightly”'));
	await script.post('/api/operations', { kind: 'create_tag', text: 'nightly' });
	await page.getByRole('button', { name: 'Revoke Nightly' }).click();
	await dialog.getByRole('button', { name: 'Revoke' }).click();
	await expect(page.getByRole('row', { name: 'Nightly' })).toContainText('Revoked');
	await expect(script.get('/api/me')).rejects.toThrow('401');
	await page.getByRole('link', { name: 'History' }).click();
	await expect(page.getByRole('main').getByText('API key “Nightly”').last()).toBeVisible();

	await page.getByRole('button', { name: 'Account: Ada' }).click();
	await page.getByRole('menuitem', { name: 'Sign out' }).click();
	await expect(page.getByRole('heading', { name: 'You need a link to sign in' })).toBeVisible();
});
