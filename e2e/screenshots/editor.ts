import type { Page } from '@playwright/test';
import { open, press, shows, toastSays } from '../support/pages';
import { capture } from './capture';

export async function tagItems(page: Page): Promise<void> {
	const dialog = page.getByRole('dialog');
	await open(page, 'Items');
	await page.getByRole('combobox', { name: 'Filter by tag' }).pressSequentially('Docker\n');
	await shows(page.getByRole('main'), /Items\s*10\b/);
	await page.keyboard.press('Escape');
	await page.getByLabel('Select page').check();
	await shows(page.getByRole('group', { name: 'Selection' }), '10 selected');
	await capture(page, 'images/items.png');

	await press(page, 'Suggest tags');
	await shows(dialog, /On \d+ of \d+ other/);
	await capture(dialog, 'images/suggestions.png');
	await press(dialog, 'Cancel');

	await press(page, 'Edit tags');
	await press(dialog, 'Add Kubernetes to all');
	await shows(dialog, '3 items will change');
	await capture(dialog, 'images/bulk-edit.png');
	await press(dialog, 'Apply');
	await toastSays(page, '3 items');
}
