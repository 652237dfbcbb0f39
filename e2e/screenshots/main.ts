// Follows the guides in docs/guides on the sample library, and remakes their pictures.
import { withPage } from '../../bench/support/browser';
import { withTagwright } from '../../bench/support/tagwright';
import { ACCOUNTS } from '../../scripts/demo-accounts.js';
import { startDemoProvider } from '../../scripts/demo-provider.js';
import { Api } from '../support/api';
import { cleanUpSample } from '../support/clean-up';
import { showProposal, showTree } from './administrator';
import { capture } from './capture';
import { tagItems } from './editor';
import { findFailure, replayHistory } from './support-staff';

const provider = await startDemoProvider();
try {
	await withTagwright(provider.settings, ({ url }) =>
		withPage(async (page) => {
			async function signIn(account: keyof typeof ACCOUNTS): Promise<void> {
				await page.goto('about:blank');
				await page.context().clearCookies();
				await page.goto(`${url}/aoh`);
				await page.getByRole('button', { name: ACCOUNTS[account].name }).click();
				await page.getByRole('navigation', { name: 'Main' }).waitFor();
			}
			page.setDefaultTimeout(30_000);
			await page.setViewportSize({ width: 1200, height: 720 });
			await page.emulateMedia({ reducedMotion: 'reduce' });

			await signIn('administrator');
			await cleanUpSample(page, capture);
			await signIn('editor');
			await tagItems(page);
			await signIn('support');
			const editor = new Api(url, await provider.token('editor'));
			await findFailure(page, editor);
			await replayHistory(page);
			await signIn('administrator');
			await showTree(page);
			await showProposal(page, editor);
		})
	);
} finally {
	provider.stop();
}
