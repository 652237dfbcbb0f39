import type { Locator } from '@playwright/test';
import { expect, test } from './support';

const WIDTH = 360;
test.use({ viewport: { width: WIDTH, height: 740 } });

async function expectApart(one: Locator, other: Locator): Promise<void> {
	const [a, b] = [(await one.boundingBox())!, (await other.boundingBox())!];
	const gapX = Math.max(a.x - b.x - b.width, b.x - a.x - a.width);
	const gapY = Math.max(a.y - b.y - b.height, b.y - a.y - a.height);
	expect(Math.max(gapX, gapY)).toBeGreaterThanOrEqual(4);
}

test('a source’s times keep apart', async ({ page, api }) => {
	await api.importFile('posts.csv', 'id,title,tags\n1,Closures,js', { source: 'Blog' });
	await page.clock.install({ time: Date.now() + 48 * 60_000 });
	await page.goto('/aoh/sources');
	await expectApart(page.getByText(/minutes ago/), page.getByText('Never'));
});

test('the selection bar fits a long option, and Show new changes covers neither it nor the logo', async ({
	page,
	api
}) => {
	await api.seed({ Closures: ['js'] });
	await api.operate({ kind: 'create_tag', text: `$${'needs-a-second-look-'.repeat(4)}now` });
	await page.goto('/aoh/items');
	await page.getByLabel('Select Closures').check();
	const bar = page.getByRole('group', { name: 'Selection' });
	await bar.getByRole('button', { name: /second-look/ }).waitFor();
	const { x, width } = (await bar.boundingBox())!;
	expect([x >= 0, x + width <= WIDTH]).toEqual([true, true]);

	await api.seed({ Promises: ['js'] });
	const offer = page.getByRole('button', { name: 'Show new changes' });
	await expectApart(offer, page.getByRole('link', { name: 'Tagwright' }));
	await expectApart(offer, bar);
});
