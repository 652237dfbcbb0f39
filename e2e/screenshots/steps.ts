import { expect, type Locator, type Page } from '@playwright/test';

export const shows = (part: Locator, text: string | RegExp): Promise<void> =>
	expect(part).toContainText(text, { timeout: 30_000 });

/** Loads a page of the navigation afresh, which also clears the toasts. */
export async function open(page: Page, name: string): Promise<void> {
	const link = page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name });
	const path = await link.first().getAttribute('href');
	await page.goto(new URL(path!, page.url()).href);
}

export const toastSays = (page: Page, text: string | RegExp): Promise<void> =>
	shows(page.getByRole('region', { name: 'Notifications' }), text);

export async function capture(part: Page | Locator, file: string): Promise<void> {
	await ('page' in part ? part.page() : part).mouse.move(0, 0);
	await part.screenshot({ path: `docs/${file}`, animations: 'disabled' });
	console.log(`docs/${file}`);
}
