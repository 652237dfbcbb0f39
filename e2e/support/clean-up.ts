// The ten-minute clean-up of docs/guides/administrator.md, with one function for each of its steps.
// Each number is one that the guide quotes: correct the two together.
import { expect, type Locator, type Page } from '@playwright/test';
import { downloaded, open, press, shows, toastSays } from './pages';
import { chooseFile } from './sources';

/** Called wherever the manual has a picture. */
type Capture = (part: Page | Locator, file: string) => Promise<void>;

/** The inbox ignores a key that comes before its row can have been read. */
const READING_MS = 250;

export async function cleanUpSample(page: Page, capture: Capture = async () => {}): Promise<void> {
	await load(page);
	await mergeDuplicates(page, capture);
	await retire(page);
	await writeRule(page, capture);
	await placeTags(page);
	await importNextWeek(page);
	await clearInbox(page, capture);
	await tagOneByOne(page, capture);
	await undoAndRedo(page, capture);
	await download(page, capture);
}

async function load(page: Page): Promise<void> {
	await press(page, 'Load a sample library');
	await toastSays(page, '336 new items, 175 new tags');
	await shows(page.getByRole('link', { name: 'Open duplicates' }), '70');
}

async function mergeDuplicates(page: Page, capture: Capture): Promise<void> {
	await open(page, 'Duplicates');
	await shows(page.getByRole('main'), /75 to review.*A weekend workshop.*in practice/s);
	await capture(page, 'screenshot.png');
	await press(page, 'Merge');
	await toastSays(page, 'Merged “hands on” into “hands-on” on 8 items');

	const dialog = page.getByRole('dialog');
	await press(page, 'Merge 28 sure groups');
	await shows(dialog, /Tags merged\s*39\s*Items changed\s*95/);
	await capture(dialog, 'images/merge-sure-groups.png');
	await press(dialog, 'Merge');
	await shows(page.getByRole('main'), '46 to review');
}

async function retire(page: Page): Promise<void> {
	const dialog = page.getByRole('dialog');
	await open(page, 'Tags');
	await page.getByRole('searchbox', { name: 'Search tags' }).fill('todo');
	await page.waitForURL(/query=/);
	await page.getByRole('link', { name: 'todo', exact: true }).click();
	await press(page, 'Retire');
	await shows(dialog, /Items changed\s*3/);
	await press(dialog, 'Retire');
	await toastSays(page, 'Retired “todo” on 3 items');
}

async function writeRule(page: Page, capture: Capture): Promise<void> {
	const dialog = page.getByRole('dialog');
	await open(page, 'Rules');
	await press(page, 'New rule');
	await dialog.getByLabel('Has these words').fill('screen reader');
	await dialog.getByLabel('Description too').check();
	await dialog.getByLabel('Add', { exact: true }).pressSequentially('accessibility\n');
	await shows(dialog, /Matches 24 items today.*17 items will change.*1 item will be skipped/s);
	await capture(page, 'images/new-rule.png');
	await press(dialog, 'Save rule');
	await shows(page.getByRole('list', { name: 'Rules' }), 'Changed 17 items');
}

/** Puts the unplaced tags that a search finds under a parent. The Tree page must be open. */
export async function place(
	page: Page,
	words: string,
	parent: string,
	count: number
): Promise<void> {
	const dialog = page.getByRole('dialog');
	await page.getByRole('searchbox', { name: 'Search unplaced tags' }).fill(words);
	await shows(page.getByRole('grid').getByRole('row').first(), new RegExp(words, 'i'));
	await page.getByLabel('Select page').check();
	await press(page, 'Set parent');
	await dialog.getByRole('combobox', { name: 'Parent' }).pressSequentially(`${parent}\n`);
	await shows(dialog, `${count} tags will move under “${parent}”`);
	await press(dialog, 'Set parent');
	await shows(page.getByRole('treegrid'), parent);
}

async function placeTags(page: Page): Promise<void> {
	await open(page, 'Tree');
	await place(page, 'sql', 'databases', 2);
}

async function importNextWeek(page: Page): Promise<void> {
	await open(page, 'Import');
	const { name, text } = await downloaded(page, () => press(page, 'Download next week’s sample'));
	await chooseFile(page, name, text);
	await shows(page.getByRole('main'), /New items\s*4/);
	await shows(page.getByRole('region', { name: 'Rules' }), 'Rules will change 1 item');
	await press(page, 'Update the source');
	await toastSays(page, '4 new items, 2 new tags');
}

async function clearInbox(page: Page, capture: Capture): Promise<void> {
	const waiting = page.getByRole('list', { name: 'Waiting' });
	await open(page, 'Inbox');
	await shows(waiting.locator('[aria-current]'), /todo.*Take it off/s);
	await shows(waiting, /#Python.*Merge into “Python”/s);
	await shows(waiting, /Rust.*Keep/s);
	await capture(page, 'images/inbox.png');
	for (const count of [3, 2, 1]) {
		await shows(page.getByRole('main'), `${count} waiting`);
		await page.waitForTimeout(READING_MS);
		await page.keyboard.press('y');
	}
	await shows(page.getByRole('main'), 'Nothing needs you');
}

async function tagOneByOne(page: Page, capture: Capture): Promise<void> {
	const main = page.getByRole('main');
	await open(page, 'Items');
	await page.getByLabel('Untagged only').check();
	await shows(main, /Items\s*6(?!\d)/);
	await press(page, 'Tag one by one');
	for (let number = 1; number <= 6; number++) {
		await shows(main, `${number} of 6`);
		const first = main.getByRole('checkbox').first();
		await expect(first).toHaveAccessibleDescription(/\w/);
		if (number === 1) await shows(main, /PostgreSQL\s*On 10 of 11 other tagged items with “index”/);
		await page.keyboard.press('1');
		await expect(first).toBeChecked();
		if (number === 1) await capture(page, 'images/one-by-one.png');
		await page.keyboard.press('Enter');
	}
	await shows(main, 'You changed the tags of 6 items');
}

async function undoAndRedo(page: Page, capture: Capture): Promise<void> {
	const dialog = page.getByRole('dialog');
	const history = page.getByRole('list', { name: 'History' });
	await open(page, 'History');
	await press(history.getByRole('listitem').filter({ hasText: '“hands on”' }), 'Undo');
	await shows(dialog, /Items changed\s*8/);
	await press(dialog, 'Undo');
	await toastSays(page, 'Undid');

	await shows(history, 'Undone');
	await capture(page, 'images/history.png');
	await press(history, 'Redo');
	await shows(dialog, /Items changed\s*8/);
	await press(dialog, 'Redo');
	await toastSays(page, 'Redid');
}

async function download(page: Page, capture: Capture): Promise<void> {
	const dialog = page.getByRole('dialog');
	await open(page, 'Sources');
	await page.getByRole('link', { name: 'Sample library', exact: true }).click();
	await shows(page.getByRole('main'), /121 items to download.*in practice/s);
	await capture(page, 'images/source.png');
	await press(page, 'Download');
	await shows(dialog, /Items changed\s*121/);
	const { text } = await downloaded(page, () => press(dialog, 'Download'));

	const items: { description: string; tags: string[] }[] = JSON.parse(text);
	expect(new Set(items.map(({ description }) => description)).size).toBe(340);
	expect(items.filter(({ tags }) => tags.length === 0)).toEqual([]);
	expect(text).not.toMatch(/"(hands on|todo|#Python)"/);
}
