import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';

const WCAG_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

export async function expectAccessible(page: Page): Promise<void> {
	// Text that is still fading in has too little contrast.
	await page.waitForFunction(() =>
		document
			.getAnimations()
			.filter(({ effect }) => effect?.getComputedTiming().endTime !== Infinity)
			.every(({ playState }) => playState !== 'running')
	);
	// Legacy mode stays in this page, and differs only for cross-origin frames, which we have none of.
	const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
	const { violations } = await axe.withTags(WCAG_AA).analyze();
	const faults = violations.flatMap(({ id, nodes }) =>
		nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`)
	);
	expect(faults).toEqual([]);
}
