import type { Locator, Page } from '@playwright/test';

export async function capture(part: Page | Locator, file: string): Promise<void> {
	const page = 'page' in part ? part.page() : part;
	await page.mouse.move(0, 0);
	await page.locator('[data-sonner-toast]').first().waitFor({ state: 'detached' });
	await part.screenshot({ path: `docs/${file}`, animations: 'disabled' });
	console.log(`docs/${file}`);
}
