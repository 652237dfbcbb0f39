import type { Locator, Page } from '@playwright/test';
import { expect } from '.';
import type { Api } from './api';

/** Three items tagged `js`, one of them also `javascript`, and then the merge of the two. */
export async function mergeSpellings(api: Api) {
	await api.seed({ Closures: ['js'], Modules: ['js', 'javascript'], Promises: ['js'] });
	const [source, target] = await Promise.all([api.tag('js'), api.tag('javascript')]);
	return api.operate({ kind: 'merge_tags', source_ids: [source.id], target_id: target.id });
}

export function bars(page: Page): Locator {
	return page.getByRole('list', { name: 'Most used tags' }).getByRole('listitem');
}

export const BEFORE_MERGE = [/^1 js\s+3/, /^2 javascript\s+1/];
export const AFTER_MERGE = [/^1 javascript\s+3 \+2/, /js\s+merged into “javascript”/];

export function timeline(page: Page): Locator {
	return page.getByRole('slider', { name: 'Timeline' });
}

/** Opens the player, and goes to the end of its window. */
export async function playToEnd(page: Page, address = '/aoh/msr'): Promise<void> {
	await page.goto(address);
	await expect(
		page
			.getByRole('region', { name: 'Vocabulary' })
			.or(page.getByRole('region', { name: 'Entities' }))
	).toBeVisible();
	await timeline(page).press('End');
}
