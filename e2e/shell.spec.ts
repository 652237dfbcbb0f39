import type { Route } from '@playwright/test';
import { gzipSync } from 'node:zlib';
import { expect, expectAccessible, test } from './support';

test('the keyboard reaches every page, the search field and the list of keys', async ({
	page,
	api
}) => {
	await api.seed({ Intro: ['svelte'] });
	await page.goto('/');
	await expect(page).toHaveTitle('Overview · Tagwright');

	for (const [key, title] of [
		['b', 'Tree'],
		['h', 'History'],
		['i', 'Items'],
		['m', 'Import'],
		['o', 'Overview'],
		['p', 'Sources'],
		['t', 'Tags']
	] as const) {
		await page.keyboard.type(`g${key}`);
		await expect(page).toHaveTitle(`${title} · Tagwright`);
		await expect(
			page.getByRole('navigation', { name: 'Main' }).locator('[aria-current]')
		).toHaveText(title);
		await expect(page.getByRole('main')).toBeFocused();
	}

	await page.keyboard.press('?');
	await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('History');
	await expectAccessible(page);
	await page.keyboard.press('Escape');

	await page.keyboard.type('/gh');
	await expect(page.getByRole('searchbox')).toHaveValue('gh');
	await expect(page).toHaveTitle('Tags · Tagwright');

	await page.getByRole('searchbox').fill('sv');
	await expect(page).toHaveURL(/query=sv/);
	await expect(page.getByRole('rowheader')).toHaveCount(1);
	for (const key of ['ArrowDown', 'Tab', 'Enter']) await page.keyboard.press(key);
	await page.getByRole('menuitem', { name: 'Add alias' }).press('Enter');
	await expect(page.getByRole('dialog').getByRole('textbox').first()).toBeFocused();
	await page.keyboard.press('Escape');
	await expect(page.getByRole('button', { name: 'Actions for svelte' })).toBeFocused();
});

test('the command palette finds pages, tags and the actions of the page', async ({ page, api }) => {
	await api.seed({ Intro: ['javascript'] });
	const created = await api.operate({ kind: 'create_tag', text: 'rust' });
	await page.goto(`/aoh/history/${created.id}`);
	await expect(page.getByRole('button', { name: 'Undo' })).toBeVisible();

	async function choose(typed: string, option: string) {
		await page.keyboard.press('Control+k');
		await page.keyboard.type(typed);
		await expect(page.getByRole('dialog').getByRole('combobox')).toHaveValue(typed);
		await expect(page.getByRole('dialog').getByRole('option', { selected: true })).toContainText(
			option
		);
		await expectAccessible(page);
		await page.keyboard.press('Enter');
	}

	await choose('undo', 'Undo');
	await page
		.getByRole('dialog', { name: 'Undo this change?' })
		.getByRole('button', { name: 'Cancel' })
		.click();
	await choose('hist', 'History');
	await expect(page).toHaveURL('/aoh/history');
	await choose('javscript', 'javascript');
	await expect(page).toHaveURL(`/aoh/tags/${(await api.tag('javascript')).id}`);
});

test('a dialog keeps the keyboard off the page and hands the focus back', async ({ page }) => {
	await page.goto('/aoh/history');
	const opener = page.getByRole('button', { name: 'Keyboard shortcuts' });
	await opener.click();
	await expect(page.getByRole('dialog')).toBeFocused();
	for (let presses = 0; presses < 4; presses++) {
		await page.keyboard.press('Shift+Tab');
		await expect(page.locator('[data-app] :focus')).toHaveCount(0);
	}
	await page.keyboard.press('Escape');
	await expect(opener).toBeFocused();
});

test('the first Tab offers to skip the navigation', async ({ page }) => {
	await page.goto('/aoh/history');
	await expect(page.getByText('No changes yet')).toBeVisible();
	await page.keyboard.press('Tab');
	await page.keyboard.press('Enter');
	await expect(page.getByRole('main')).toBeFocused();
});

test('a chosen theme applies after a reload, before the app has loaded', async ({ page }) => {
	await page.goto('/aoh/history');
	await page.getByRole('radio', { name: 'Dark theme' }).check();
	await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(13, 14, 17)');
	await expectAccessible(page);

	await page.route('**/_app/**/*.js', () => {});
	await page.reload({ waitUntil: 'commit' });
	await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
	await expect(page.getByRole('main')).toHaveCount(0);
});

test('an unknown address says so and leads back', async ({ page }) => {
	await page.goto('/aoh/nowhere');
	await expect(page.getByRole('heading', { name: 'Page not found' })).toBeVisible();
	await expectAccessible(page);
	await page.getByRole('link', { name: 'Go to the tags' }).click();
	await expect(page).toHaveURL('/aoh/tags');

	await page.goto('/aoh/history/nowhere');
	await expect(page.getByRole('link', { name: 'See all changes' })).toBeVisible();
	await expect(page.locator('[data-sonner-toast]')).toHaveCount(0);
});

test('the first page needs under 200 KB of gzipped script, and charts and the player load on demand', async ({
	page,
	api
}) => {
	const bodies: Promise<string>[] = [];
	page.on('response', (response) => {
		if (response.url().endsWith('.js')) bodies.push(response.text());
	});
	const haveLoaded = async (mark: string) =>
		(await Promise.all(bodies)).some((body) => body.includes(mark));
	const [CHART, PLAYER] = ['fill-accent/10', 'Choose a window'];

	await page.goto('/');
	await expect(page.getByText('Nothing here yet')).toBeVisible();
	expect(await haveLoaded(CHART)).toBe(false);

	await page.goto('about:blank');
	await api.seed({ Intro: ['svelte'] });
	bodies.length = 0;
	await page.goto('/');
	await expect(page.getByRole('slider', { name: 'Tagging by day' })).toBeAttached();
	const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body).length);
	expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(200_000);
	expect([await haveLoaded(CHART), await haveLoaded(PLAYER)]).toEqual([true, false]);

	await page.getByRole('link', { name: 'Replay' }).click();
	await expect.poll(() => haveLoaded(PLAYER)).toBe(true);

	// The player's worker comes later, and a body still being read would fail the test as it ends.
	await page.removeAllListeners('response', { behavior: 'wait' });
	await Promise.all(bodies);
});

test('Enter in the palette waits for the answer to all that was typed', async ({ page, api }) => {
	await api.seed({ First: ['django', 'docker'], Second: ['django'] });
	const docker = `/aoh/tags/${(await api.tag('docker')).id}`;
	await page.goto('/aoh/history');
	await page.getByRole('heading', { name: 'History' }).waitFor();
	// The first time, the palette's own code is still on its way too.
	await page.keyboard.press('Control+k');
	await page.keyboard.type('docker\n');
	await expect(page).toHaveURL(docker);

	await page.goto('/aoh/history');
	await page.getByRole('heading', { name: 'History' }).waitFor();
	const asked = new Promise<Route>(
		(resolve) => void page.route('**/suggest?query=docker&*', resolve)
	);
	await page.keyboard.press('Control+k');
	await page.keyboard.type('d');
	await expect(page.getByRole('option', { name: 'django' })).toBeVisible();
	await page.keyboard.type('ocker\n');
	await (await asked).continue();
	await expect(page).toHaveURL(docker);
});
