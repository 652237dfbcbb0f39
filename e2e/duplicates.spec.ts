import { expect, expectAccessible, test } from './support';
import { press } from './support/pages';

const LIBRARY = {
	First: ['web app', 'unit test', 'python'],
	Second: ['web app', 'web-app', 'unit test', 'python'],
	Third: ['webapp', 'unit tests', 'pyhton']
};

async function activeNames(api) {
	return (await api.get('/api/tags?system=false&sort=text,asc')).map(({ text }) => text);
}

test('each answer to a group takes one key, and can be taken back', async ({ page, api }) => {
	await api.seed(LIBRARY);
	await page.goto('/aoh/duplicates');
	const question = page.getByRole('region', { name: 'Group under review' }).getByRole('heading');
	await expect(question).toHaveText('Merge “webapp” and “web-app” into “web app”?');
	await expect(page.getByRole('list', { name: 'Items with webapp' })).toHaveText('Third');
	await expectAccessible(page);

	await press(page, 'Leave out web-app');
	await page.keyboard.press('w');
	await expect(question).toHaveText('Merge “web app” into “webapp”?');
	await page.keyboard.press('m');
	await expect(question).toHaveText('Merge “unit tests” into “unit test”?');
	await page.keyboard.press('n');
	await expect(page.getByText('as not the same')).toBeVisible();
	await expect(page.getByRole('button', { name: 'Undo', exact: true })).toHaveCount(1);
	expect(await activeNames(api)).not.toContain('web app');

	await press(page, 'Undo');
	await expect(question).toContainText('unit tests');
	await page.keyboard.press('s');
	await expect(page.getByText('1 skipped')).toBeVisible();
	await page.keyboard.press('u');
	await expect(question).toContainText('unit tests');
	await page.keyboard.press('u');
	await expect(question).toHaveText('Merge “webapp” and “web-app” into “web app”?');
	expect(await activeNames(api)).toHaveLength(7);
});

test('the sure groups merge as one operation, with one undo', async ({ page, api }) => {
	await api.seed(LIBRARY);
	await page.goto('/aoh/duplicates');
	await press(page, 'Merge 2 sure groups');
	const dialog = page.getByRole('dialog');
	await dialog.getByRole('checkbox', { name: 'unit tests' }).uncheck();
	await expect(dialog).toContainText(/Tags merged\s*2/);
	await dialog.getByRole('checkbox', { name: 'unit tests' }).check();
	await expect(dialog).toContainText(/Tags merged\s*3\s*Items changed\s*2/);
	await expectAccessible(page);
	await press(dialog, 'Keep another tag instead of unit test');
	await press(dialog, 'Merge');
	await expect(page.getByText('1 to review')).toBeVisible();
	expect(await activeNames(api)).toEqual(['pyhton', 'python', 'unit tests', 'web app']);

	await press(page, 'Skip');
	await expect(page.getByText('You skipped 1 group')).toBeVisible();
	await press(page, 'Review skipped groups');
	await press(page, 'Undo last');
	await expect(page.getByText('3 to review')).toBeVisible();
});

test('the duplicates of django are one search away, and on its page and in its merge dialog', async ({
	page,
	api
}) => {
	await api.seed({ ...LIBRARY, Fourth: ['django', '#django'], Fifth: ['django', 'djnago'] });
	const { id } = await api.tag('python');
	await api.operate({ kind: 'set_parent', tag_ids: [id], parent_name: 'djnago' });
	await page.goto('/aoh/duplicates');
	await page.getByRole('radio', { name: 'List' }).check();
	await page.getByRole('searchbox', { name: 'Search duplicates' }).fill('django');
	const rows = page.getByRole('list', { name: 'Duplicates' }).getByRole('listitem');
	await expect(rows).toHaveText([/#django.*Fourth.*Fifth.*Sure/s, /djnago.*Likely/s]);
	await expectAccessible(page);

	await rows.first().getByRole('link', { name: 'django', exact: true }).click();
	const offered = page.getByRole('region', { name: 'Likely duplicates' });
	await expect(offered.getByRole('link')).toHaveText(['#django', 'djnago']);
	await press(offered, 'Merge with #django');
	const dialog = page.getByRole('dialog');
	await press(dialog, 'Use djnago, 1 item');
	await expect(dialog).toContainText(/Tags merged\s*2.*Children moved\s*1/s);
	await press(dialog, 'Merge');
	await expect(offered).toBeHidden();
	expect((await activeNames(api)).filter((name) => name.includes('dj'))).toEqual(['django']);
	await press(page.getByRole('region', { name: 'Notifications' }), 'Undo');
	await expect(offered.getByRole('link')).toHaveText(['#django', 'djnago']);
});

test('groups chosen in the list merge as one operation, even when they share a tag', async ({
	page,
	api
}) => {
	await api.seed({ ...LIBRARY, Fourth: ['pythonn'] });
	await page.goto('/aoh/duplicates?view=list');
	await page.getByRole('combobox', { name: 'Reason' }).selectOption('Typos');
	await expect(page.getByRole('list', { name: 'Duplicates' }).getByRole('listitem')).toHaveCount(2);
	await page.getByRole('checkbox', { name: 'Select page' }).check();
	await page.keyboard.press('m');
	const dialog = page.getByRole('dialog');
	await expect(dialog).toContainText(/Groups\s*1\s*Tags merged\s*2/);
	await press(dialog, 'Merge');
	await expect(page.getByText('No duplicates match')).toBeVisible();
	expect((await activeNames(api)).filter((name) => name.startsWith('py'))).toEqual(['python']);

	await press(page, 'Undo last');
	await expect(page.getByText('2 to review')).toBeVisible();
});

test('a bulk merge names the tags marked as not the same, and joins them only when told', async ({
	page,
	api
}) => {
	await api.seed({ First: ['python', 'pyhton'], Second: ['python', 'pythonn'] });
	const tag_ids = [(await api.tag('pyhton')).id, (await api.tag('pythonn')).id];
	await api.operate({ kind: 'mark_distinct', tag_ids });
	await page.goto('/aoh/duplicates?view=list');
	await page.getByRole('checkbox', { name: 'Select page' }).check();
	await press(page, 'Merge selected');
	const dialog = page.getByRole('dialog');
	await expect(dialog.getByRole('list', { name: 'Not the same' })).toHaveText(/pyhton.*pythonn/s);
	await expect(dialog.getByRole('button', { name: 'Merge', exact: true })).toBeDisabled();
	await expectAccessible(page);
	await dialog.getByLabel('Join them anyway').check();
	await expect(dialog).toContainText(/Tags merged\s*2/);
	await press(dialog, 'Merge');
	await expect(page.getByText('Merged “')).toBeVisible();
	expect(await activeNames(api)).toEqual(['python']);
	expect(String((await page.consoleMessages()).map((line) => line.text()))).not.toContain(
		'derived_inert'
	);
});

test('a possible pair joins a bulk merge only when asked, and moved children are counted', async ({
	page,
	api
}) => {
	await api.seed({ First: ['aws', 'ec2'], Second: ['aws', '#aws', 'aws lambda'] });
	const { id } = await api.tag('ec2');
	await api.operate({ kind: 'set_parent', tag_ids: [id], parent_name: '#aws' });
	await page.goto('/aoh/duplicates?view=list');
	await page.getByRole('checkbox', { name: 'Select page' }).check();
	await press(page, 'Merge selected');
	const dialog = page.getByRole('dialog');
	await expect(dialog).toContainText(/Tags merged\s*1.*Children moved\s*1/s);
	await dialog.getByLabel('Also merge 1 possible pair').check();
	await expect(dialog).toContainText(/Tags merged\s*2/);
});

test('a skip outlasts a reload, and a narrower tag is made a child with one key', async ({
	page,
	api
}) => {
	await api.seed({ First: ['aws', 'web app'], Second: ['aws', 'aws lambda', 'web-app'] });
	await page.goto('/aoh/duplicates');
	await press(page, 'Skip');
	await page.reload();
	const question = page.getByRole('region', { name: 'Group under review' }).getByRole('heading');
	await expect(question).toHaveText('Put “aws lambda” under “aws”, or merge them?');
	await page.keyboard.press('c');
	await expect(page.getByText('Put “aws lambda” under “aws”', { exact: true })).toBeVisible();
	await press(page, 'Review skipped groups');
	await expect(question).toContainText('web-app');
});
