import type { Page } from '@playwright/test';
import { UNTAGGED } from '../../src/lib/features/import/sample/articles';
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

	await press(page, 'Edit tags');
	await press(dialog, 'Add Kubernetes to all');
	await shows(dialog, '3 items will change');
	await capture(dialog, 'images/bulk-edit.png');
	await press(dialog, 'Apply');
	await toastSays(page, '3 items');

	await page.goto(new URL('/aoh/items', page.url()).href);
	for (const { title } of UNTAGGED) await page.getByLabel(`Select ${title}`).check();
	await press(page, 'Suggest tags');
	await shows(dialog, /Suggestions for.*other tagged items/s);
	await capture(dialog, 'images/suggestions.png');
}
