import type { Page } from '@playwright/test';
import { withPage } from '../support/browser';
import { repeat, timed } from '../support/measure';
import type { Figure } from '../support/report';

/** The milliseconds between frames, while a list scrolls by 120 pixels in each. */
function scrollFrames(page: Page, role: 'grid' | 'treegrid'): Promise<number[]> {
	return page.getByRole(role).evaluate(async (list) => {
		const times: number[] = [];
		while (times.length <= 120) {
			list.scrollTop = (times.length * 120) % (list.scrollHeight - list.clientHeight);
			times.push(await new Promise<number>(requestAnimationFrame));
		}
		return times.slice(1).map((time, at) => time - times[at]);
	});
}

/** Times the tree page in a browser. `library` starts each figure's name. */
export function measurePage(url: string, library: string): Promise<Figure[]> {
	return withPage(async (page) => {
		const figures: Figure[] = [];
		const add = (name: string, samples: number[]): unknown =>
			figures.push({ name: `${library}: ${name}`, unit: 'ms', samples });
		const painted = (): Promise<unknown> =>
			page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
		const untilPainted = (work: () => Promise<unknown>): Promise<number> =>
			timed(() => work().then(painted));
		const click = (name: string): Promise<void> =>
			page.getByLabel(name, { exact: true }).dispatchEvent('click');
		const rows = page.locator('[role=treegrid] [role=row]');

		const open = async (): Promise<void> => {
			await page.goto(`${url}/aoh/tags/tree`);
			await rows.first().waitFor();
			await page.getByLabel('Loading').waitFor({ state: 'detached' });
		};
		add('open the page', await repeat(3, () => timed(open)));
		const expand = async (): Promise<number> => {
			await click('Collapse all').then(painted);
			return untilPainted(() => click('Expand all'));
		};
		add('expand all', await repeat(5, expand));
		add('a frame of scrolling the tree', await scrollFrames(page, 'treegrid'));
		await rows.first().focus();
		add(
			'an arrow key',
			await repeat(40, () => untilPainted(() => page.keyboard.press('ArrowDown')))
		);
		add('select the whole tree', [await untilPainted(() => page.keyboard.press('a'))]);
		if (await page.getByRole('grid').isVisible())
			add('a frame of scrolling the unplaced tags', await scrollFrames(page, 'grid'));
		return figures;
	});
}
