import type { Page } from '@playwright/test';

const READY = '[aria-label="Replayed moment"][aria-busy="false"]';

/** Opens the player, and gives the milliseconds from the navigation until it shows `content`. */
export async function open(page: Page, address: string, content: string): Promise<number> {
	await page.goto(address, { waitUntil: 'commit' });
	const shownAt = await page.waitForFunction(
		(selector) =>
			document.querySelector(selector) &&
			new Promise((resolve) => requestAnimationFrame(() => resolve(performance.now()))),
		`${READY} ${content}`,
		// Polling on each frame would make the browser draw sixty a second.
		{ polling: 20 }
	);
	return Number(await shownAt.jsonValue());
}

/** Presses a key on the timeline, and gives the milliseconds until its last effect is painted. */
export function seek(page: Page, key: string): Promise<number> {
	return page.evaluate(
		([key, ready]) =>
			new Promise<number>((resolve, reject) => {
				const started = performance.now();
				let quiet = setTimeout(() => reject(new Error(`${key} changed nothing`)), 30_000);
				// The table and the map change one after the other.
				const observer = new MutationObserver(() => {
					clearTimeout(quiet);
					requestAnimationFrame(() => setTimeout(notePainted));
				});
				function notePainted(): void {
					const elapsed = performance.now() - started;
					clearTimeout(quiet);
					quiet = setTimeout(() => {
						observer.disconnect();
						resolve(elapsed);
					}, 1000);
				}
				const changes = { subtree: true, childList: true, characterData: true, attributes: true };
				observer.observe(document.querySelector(ready)!, changes);
				document
					.querySelector('[aria-label="Timeline"]')!
					.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
			}),
		[key, READY]
	);
}
