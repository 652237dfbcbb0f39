import { expect, expectAccessible, test } from './support';
import { press, tagNames } from './support/pages';

const LIBRARY = {
	Intro: ['python', 'django'],
	Views: ['python', 'django', 'web app'],
	Arrays: ['python', 'web-app'],
	Draft: []
};

test('the overview gives the figures, and each leads to a list that agrees', async ({
	page,
	api
}) => {
	await page.goto('/');
	await expect(page.getByText('Nothing here yet')).toBeVisible();
	// Left open, the page would record a count of duplicates while the library is half made.
	await page.goto('about:blank');
	await api.seed(LIBRARY);
	await api.operate({ kind: 'create_tag', text: 'spare' });
	await page.goto('/');

	const region = (name: string) => page.getByRole('region', { name, exact: true });
	const figure = (name: string) => region('Figures').getByRole('link', { name });
	await expect(figure('Items tagged')).toContainText('75%');
	await expect(figure('Items per tag')).toContainText('1.4');
	await expect(figure('Open duplicates')).toContainText('1');
	await expect(region('Recent activity')).toContainText('spare');
	await expect(page.getByRole('slider')).toHaveAttribute('aria-valuetext', /: 7 tags$/);
	await expectAccessible(page);

	for (const [link, names] of [
		[region('Trending').getByRole('link', { name: '2 tags' }), ['python', 'django']],
		[region('Unused').getByRole('link', { name: '1 tag' }), ['spare']],
		[figure('2 tags used only once'), ['web app', 'web-app']]
	] as const) {
		await link.click();
		await expect(tagNames(page)).toHaveText([...names]);
		await page.goBack();
	}
	await figure('1 of 4 items untagged').click();
	await expect(page.getByRole('list', { name: 'Items' }).getByRole('listitem')).toHaveText([
		/Draft/
	]);

	const [target, source] = [await api.tag('web app'), await api.tag('web-app')];
	await api.operate({ kind: 'merge_tags', source_ids: [source.id], target_id: target.id });
	await page.goto('/');
	await expect(figure('Open duplicates')).toContainText('1 fewer');
});

test('after a first import, the overview offers the next steps until people tag items', async ({
	page,
	api
}) => {
	const talks = 'id,title,tags\n1,Intro,#Python|webapp\n2,Views,python|web app\n3,Draft,\n';
	await api.importFile('talks.csv', talks);
	await page.goto('/');
	const steps = page.getByRole('region', { name: 'Next steps' }).getByRole('listitem');
	const trending = page.getByRole('region', { name: 'Trending' });
	await expect(steps).toHaveText([
		/Tidy names\s+1 name to tidy, such as “#Python” to “python”/,
		/Merge duplicates\s+2 groups/,
		/Tag untagged items\s+1 item/,
		/Connect the source\s+3 items/
	]);
	await expect(trending).toBeHidden();
	await expectAccessible(page);

	await press(page, 'Preview the tidy');
	await expect(page.getByRole('dialog')).toContainText('Merges into “python”');
	await press(page.getByRole('dialog'), 'Tidy');
	await expect(steps.first()).toContainText('Done');
	await expect(steps.and(page.locator('[aria-current]'))).toContainText('1 group');

	await press(page, 'Hide next steps');
	await page.reload();
	await expect(trending).toBeVisible();
	await press(page, 'Show next steps');
	await page.getByRole('link', { name: 'Open the items' }).click();
	await expect(page.getByRole('link', { name: 'Draft' })).toBeVisible();

	await api.operate({ kind: 'tag_items', filter: { untagged: true }, add: ['python'] });
	await page.goto('/');
	await expect(trending).toBeVisible();
	await expect(steps).toHaveCount(0);
});

test('a tag shows its usage and related tags, and can be followed and made a favourite', async ({
	page,
	api
}) => {
	const [first, ...others] = Object.entries(LIBRARY).filter(([, tags]) => tags.includes('django'));
	await api.seed(Object.fromEntries([first]));
	await page.goto(`/aoh/tags/${(await api.tag('django')).id}`);
	await expect(page.getByRole('region', { name: 'Related tags' })).toBeVisible();
	await expect(page.getByRole('region', { name: 'Usage' })).toHaveCount(0);

	await api.seed(Object.fromEntries(others));
	await page.reload();
	const chart = page.getByRole('slider', { name: 'Items over time' });
	await expect(chart).toHaveAttribute('aria-valuetext', /: 2 items$/);
	await chart.press('Home');
	await expect(chart).toHaveAttribute('aria-valuetext', /: 0 items$/);
	await expect(page.getByRole('region', { name: 'Related tags' }).getByRole('listitem')).toHaveText(
		[/python\s+2 items/, /web app\s+1 item/]
	);
	for (const name of ['Favourite', 'Follow']) {
		await press(page, name);
		await expect(page.getByRole('button', { name, pressed: true })).toBeVisible();
	}
	await expectAccessible(page);

	await api.seed({ Forms: ['django'] });
	await page.goto('/');
	await expect(
		page.getByRole('region', { name: 'Following' }).getByRole('listitem').first()
	).toHaveText(/Forms.*\+1\s+django/s);

	await api.seed({ Loops: ['python'] });
	await page.goto('/aoh/items?item=new');
	await page.getByRole('dialog').getByRole('combobox', { name: 'Tags' }).press('ArrowDown');
	await expect(page.getByRole('listbox').getByRole('option').first()).toHaveAccessibleName(
		/django.*Favourite/
	);
});

test('an item suggests tags, and leads to similar items', async ({ page, api }) => {
	await api.seed(LIBRARY);
	const [intro] = await api.get<{ id: string }[]>('/api/items?ref=Intro');
	await page.goto(`/aoh/items?item=${intro?.id}`);
	const similar = page.getByRole('region', { name: 'Similar items' }).getByRole('link');
	await expect(similar).toHaveText([/Views.*67%/s, /Arrays.*33%/s]);
	await expectAccessible(page);

	await similar.last().click();
	await expect(page.getByRole('textbox', { name: 'Title' })).toHaveValue('Arrays');
	await page.getByRole('textbox', { name: 'Title' }).fill('Arrays in Django');
	await press(page.getByRole('dialog'), 'Add django');
	await press(page.getByRole('dialog'), 'Save');
	await expect.poll(async () => (await api.tag('django')).usage_count).toBe(3);
});
