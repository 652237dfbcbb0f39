import type { Page } from '@playwright/test';
import type { Api } from '../support/api';
import { open, shows } from '../support/pages';
import { capture } from './capture';

export async function findFailure(page: Page, editor: Api): Promise<void> {
	// The clean-up retired this name, so the refusal is the failure to look up.
	await editor.operate({ kind: 'create_tag', text: 'todo' }).catch(() => {});
	await open(page, 'Support');
	await page.getByRole('main').getByRole('link', { name: /todo/ }).click();
	await shows(page.getByRole('main'), 'What to do next');
	await capture(page, 'images/what-happened.png');
}

export async function replayHistory(page: Page): Promise<void> {
	await open(page, 'History');
	const merge = page.getByRole('listitem').filter({ hasText: 'Merged 39 duplicates' });
	await merge.getByRole('link', { name: 'Replay from here' }).click();
	await page.getByRole('radio', { name: 'Then and now' }).check();
	await shows(page.getByRole('list', { name: 'Differences from now' }), 'merged into');
	await capture(page, 'images/replay.png');
}
