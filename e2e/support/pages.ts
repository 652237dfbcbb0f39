import { readFile } from 'node:fs/promises';
import { expect, type Locator, type Page } from '@playwright/test';

/** The names in the tag list, in order. */
export function tagNames(page: Page): Locator {
	return page.getByRole('rowheader').getByRole('link');
}

export function tagRow(page: Page, name: string): Locator {
	return page.getByRole('row').filter({ has: page.getByRole('link', { name, exact: true }) });
}

export async function chooseFromRow(page: Page, name: string, action: string): Promise<void> {
	await page.getByRole('button', { name: `Actions for ${name}`, exact: true }).click();
	await page.getByRole('menuitem', { name: action }).click();
}

export function press(scope: Page | Locator, name: string): Promise<void> {
	return scope.getByRole('button', { name, exact: true }).click();
}

/** The file that `start` makes the browser save. */
export async function downloaded(page: Page, start: () => Promise<void>) {
	const [download] = await Promise.all([page.waitForEvent('download'), start()]);
	const text = await readFile(await download.path(), 'utf8');
	return { name: download.suggestedFilename(), text };
}

export const shows = (part: Locator, text: string | RegExp): Promise<void> =>
	expect(part).toContainText(text, { timeout: 30_000 });

export const toastSays = (page: Page, text: string | RegExp): Promise<void> =>
	shows(page.getByRole('region', { name: 'Notifications' }), text);

/** Goes to a page by its link in the navigation. */
export async function open(page: Page, name: string): Promise<void> {
	await page
		.getByRole('navigation', { name: 'Main' })
		.getByRole('link', { name: new RegExp(`^${name}`) })
		.click();
	await expect(page).toHaveTitle(`${name} · Tagwright`);
}
