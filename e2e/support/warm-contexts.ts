import type { Browser, BrowserContext, BrowserContextOptions } from '@playwright/test';

/** A file of the console's origin that shows as text, and runs nothing. */
const INERT_PAGE = '/theme.js';

/**
 * Lends a worker's browser contexts to test after test. A new context must start a renderer, and
 * fetch and compile the whole app. Here one idle page keeps the renderer and its caches alive, and
 * the flags in playwright.config.ts put each test's pages in it. Playwright's own `reuseContext`
 * empties those caches.
 */
export class WarmContexts {
	#spare = new Map<string, BrowserContext>();

	constructor(private browser: Browser) {}

	async lend(options: BrowserContextOptions, use: (context: BrowserContext) => Promise<void>) {
		const key = JSON.stringify(options);
		const context = this.#spare.get(key) ?? (await this.#open(options));
		this.#spare.delete(key);
		await use(context);
		if (await reset(context)) this.#spare.set(key, context);
		else await context.close();
	}

	async #open(options: BrowserContextOptions): Promise<BrowserContext> {
		const context = await this.browser.newContext(options);
		// The browser is silent about a violation whose error the page catches.
		await context.addInitScript(() =>
			addEventListener('securitypolicyviolation', (event) =>
				console.error(`Content-Security-Policy: ${event.blockedURI} in ${event.sourceFile}`)
			)
		);
		await (await context.newPage()).goto(INERT_PAGE);
		return context;
	}
}

/** Removes what a test has left, and says whether that could be done: a fake clock stays for good. */
async function reset(context: BrowserContext): Promise<boolean> {
	const [idle, ...pages] = context.pages();
	await Promise.all(pages.map((page) => page.close()));
	await Promise.all([context.clearCookies(), context.unrouteAll(), context.setOffline(false)]);
	return idle.evaluate(() => {
		localStorage.clear();
		return String(Date).includes('[native code]');
	});
}
