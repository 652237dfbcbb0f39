import { chromium, type Page } from '@playwright/test';
import { findChromium } from '../../scripts/chromium.js';

/** Runs `work` in a new browser, so that nothing is cached. */
export async function withPage<Result>(work: (page: Page) => Promise<Result>): Promise<Result> {
	const browser = await chromium.launch({ executablePath: findChromium() });
	try {
		const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
		page.setDefaultTimeout(120_000);
		// A person's browser is running already, and a new one is busy for its first second.
		await page.waitForTimeout(1000);
		return await work(page);
	} finally {
		await browser.close();
	}
}
