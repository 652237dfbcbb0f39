import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, type Page } from '@playwright/test';

const require = createRequire(import.meta.url);
/** Sent once to each document, where axe's Playwright wrapper would send it twice for each check. */
const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');
const WCAG_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

export async function expectAccessible(page: Page): Promise<void> {
	// Text that is still fading in has too little contrast.
	await page.waitForFunction(() =>
		document
			.getAnimations()
			.filter(({ effect }) => effect?.getComputedTiming().endTime !== Infinity)
			.every(({ playState }) => playState !== 'running')
	);
	if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE);
	const violations = await page.evaluate(async (values) => {
		const runOnly = { type: 'tag', values };
		return (await window.axe.run({ runOnly, resultTypes: ['violations'] })).violations;
	}, WCAG_AA);
	const faults = violations.flatMap(({ id, nodes }) =>
		nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`)
	);
	expect(faults).toEqual([]);
}
