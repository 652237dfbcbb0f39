import type { Page } from '@playwright/test';

const READY = '[aria-label="Replayed moment"][aria-busy="false"]';

/** Opens the player, and gives the milliseconds from the navigation until it shows `content`. */
export async function open(page: Page, address: string, content: string): Promise<number> {
	await page.goto(address, { waitUntil: 'commit' });
	const shownAt = await page.waitForFunction(
		(selector) => document.querySelector(selector) && performance.now(),
		`${READY} ${content}`
	);
	return Number(await shownAt.jsonValue());
}

/** Presses a key on the timeline, and gives the milliseconds until the changed table is painted. */
export function seek(page: Page, key: string): Promise<number> {
	return page.evaluate(
		([key, ready]) =>
			new Promise<number>((resolve, reject) => {
				const started = performance.now();
				const observer = new MutationObserver(() => {
					observer.disconnect();
					requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - started)));
				});
				const changes = { subtree: true, childList: true, characterData: true };
				observer.observe(document.querySelector(`${ready} tbody`)!, changes);
				document
					.querySelector('[aria-label="Timeline"]')!
					.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
				setTimeout(() => reject(new Error(`${key} changed nothing`)), 30_000);
			}),
		[key, READY]
	);
}
