import type { Page } from '@playwright/test';
import { ACCOUNTS } from '../../scripts/demo-accounts.js';
import { startDemoProvider } from '../../scripts/demo-provider.js';
import { Api } from './api';
import { test as base } from './index';

export type Account = keyof typeof ACCOUNTS;

interface Fixtures {
	provider: Awaited<ReturnType<typeof startDemoProvider>>;
	/** Opens a path as that account, in place of whoever was signed in. */
	signIn: (account: Account, path?: string) => Promise<void>;
	apiAs: (account: Account) => Promise<Api>;
}

export async function chooseAccount(page: Page, account: Account): Promise<void> {
	// The console's own account menu bears the same name as the provider's button.
	await page.waitForURL('**/interaction/*');
	await page.getByRole('button', { name: ACCOUNTS[account].name }).click();
	await page.getByRole('navigation', { name: 'Main' }).waitFor();
}

/** `test`, with sign-in through the demo provider. Its `api` acts as the administrator. */
export const test = base.extend<Fixtures>({
	// eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern.
	provider: async ({}, use) => {
		const provider = await startDemoProvider();
		await use(provider);
		provider.stop();
	},

	signInSettings: ({ provider }, use) => use(provider.settings),

	apiAs: ({ server, provider }, use) =>
		use(async (account) => new Api(server.url, await provider.token(account))),

	api: async ({ apiAs }, use) => use(await apiAs('administrator')),

	signIn: ({ page, context }, use) =>
		use(async (account, path = '/aoh/tags') => {
			await page.goto('about:blank');
			await context.clearCookies();
			await page.goto(path);
			await chooseAccount(page, account);
		})
});
