import type { Page } from '@playwright/test';
import { downloaded, press } from '../support/pages';
import { capture, open, shows, toastSays } from './steps';

/** The ten-minute clean-up. Each number is one that the guide quotes, so a stale guide fails here. */
export async function cleanUpSample(page: Page): Promise<void> {
	await press(page, 'Load a sample library');
	await toastSays(page, '330 new items, 175 new tags');
	await shows(page.getByRole('link', { name: 'Open duplicates' }), '70');
	await mergeDuplicates(page);
	await mergeByHand(page);
	await retire(page);
	await undoAndRedo(page);
	await download(page);
}

async function mergeDuplicates(page: Page): Promise<void> {
	await open(page, 'Duplicates');
	await shows(page.getByRole('main'), /75 to review.*A weekend workshop.*Résumés in practice/s);
	await capture(page, 'screenshot.png');
	await press(page, 'Merge');
	await toastSays(page, 'Merged “hands on” into “hands-on” on 8 items');

	const dialog = page.getByRole('dialog');
	await press(page, 'Merge 28 sure groups');
	await shows(dialog, /Tags merged\s*39\s*Items changed\s*95/);
	await page.locator('[data-sonner-toast]').waitFor({ state: 'detached' });
	await capture(dialog, 'images/merge-sure-groups.png');
	await press(dialog, 'Merge');
	await shows(page.getByRole('main'), '46 to review');
}

async function openTag(page: Page, name: string): Promise<void> {
	await open(page, 'Tags');
	await page.getByRole('searchbox', { name: 'Search tags' }).fill(name);
	await page.waitForURL(/query=/);
	await page.getByRole('link', { name, exact: true }).click();
}

async function mergeByHand(page: Page): Promise<void> {
	const dialog = page.getByRole('dialog');
	await openTag(page, 'machine learning');
	await press(page, 'Merge');
	await press(dialog, 'Use machine lerning, 2 items');
	await dialog.getByRole('combobox', { name: 'Add a tag' }).pressSequentially('ML\n');
	await shows(dialog, 'will be on 33 items');
	await press(dialog, 'Merge');
	await toastSays(page, 'on 4 items');
}

async function retire(page: Page): Promise<void> {
	const dialog = page.getByRole('dialog');
	await openTag(page, 'todo');
	await press(page, 'Retire');
	await shows(dialog, /Items changed\s*3/);
	await press(dialog, 'Retire');
	await toastSays(page, 'Retired “todo” on 3 items');
}

async function undoAndRedo(page: Page): Promise<void> {
	const dialog = page.getByRole('dialog');
	await open(page, 'History');
	await press(page.getByRole('listitem').filter({ hasText: '“hands on”' }), 'Undo');
	await shows(dialog, /Items changed\s*8/);
	await press(dialog, 'Undo');
	await toastSays(page, 'Undid');

	await open(page, 'History');
	const history = page.getByRole('list', { name: 'History' });
	await shows(history, 'Undone');
	await capture(page, 'images/history.png');
	await press(history, 'Redo');
	await shows(dialog, /Items changed\s*8/);
	await press(dialog, 'Redo');
	await toastSays(page, 'Redid');
}

async function download(page: Page): Promise<void> {
	const dialog = page.getByRole('dialog');
	await open(page, 'Sources');
	await page.getByRole('link', { name: 'Sample library', exact: true }).click();
	await shows(page.getByRole('main'), /104 items to download.*Neural networks in practice/s);
	await capture(page, 'images/source.png');
	await press(page, 'Download');
	await shows(dialog, /Items changed\s*104/);
	const { name } = await downloaded(page, () => press(dialog, 'Download'));
	console.log(`Downloaded ${name}`);
}

export async function showRules(page: Page): Promise<void> {
	const dialog = page.getByRole('dialog');
	await open(page, 'Rules');
	await press(page, 'New rule');
	await dialog.getByLabel('Has these words').fill('neural networks');
	await dialog.getByLabel('Add', { exact: true }).pressSequentially('machine learning\n');
	await shows(dialog, /Matches [1-9]\d* items? today.*will change/s);
	await capture(page, 'images/new-rule.png');
}

export async function showTree(page: Page): Promise<void> {
	const dialog = page.getByRole('dialog');
	const search = page.getByRole('searchbox', { name: 'Search unplaced tags' });
	await open(page, 'Tags');
	await page.getByRole('link', { name: 'Tree' }).click();
	for (const [words, parent] of [
		['script', 'web development'],
		['sql', 'databases'],
		['design', 'user experience']
	] as const) {
		await search.fill(words);
		await shows(page.getByRole('grid').getByRole('row').first(), new RegExp(words, 'i'));
		await page.getByLabel('Select page').check();
		await press(page, 'Set parent');
		await dialog.getByRole('combobox', { name: 'Parent' }).pressSequentially(`${parent}\n`);
		await shows(dialog, `move under “${parent}”`);
		await press(dialog, 'Set parent');
		await shows(page.getByRole('treegrid'), parent);
	}
	await page.goto(new URL('/aoh/tags/tree', page.url()).href);
	await shows(
		page.getByRole('main'),
		/of tag uses are placed.*Select page.*In the tree.*databases/s
	);
	await capture(page, 'images/tree.png');
}
