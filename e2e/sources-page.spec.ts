import { expect, expectAccessible } from './support';
import { press } from './support/pages';
import { confirm, figure, test } from './support/sources';

test.use({ settings: { SECRET_KEY: 'a key that is only for these tests' } });

const MAPPING = {
	items: { table: 'post', id: 'id', title: 'title' },
	tags: {
		layout: 'tag_table',
		table: { table: 'tag', id: 'id', name: 'name' },
		links: { table: 'post_tag', item: 'post_id', tag: 'tag_id' }
	}
};

async function pulled(api, source) {
	const { id } = await api.post('/api/sources', { name: 'Blog', ...source });
	await api.operate({ kind: 'pull_source', source_id: id });
	return `/aoh/sources/${id}`;
}

const database = ({ url }) => ({ kind: 'postgres', url, mapping: MAPPING });

async function merge(api, from, into) {
	const [source, target] = await Promise.all([api.tag(from), api.tag(into)]);
	await api.operate({ kind: 'merge_tags', source_ids: [source.id], target_id: target.id });
}

async function rename(api, from, text) {
	const { id, occ_lock } = await api.tag(from);
	await api.operate({ kind: 'rename_tag', tag_id: id, occ_lock, text });
}

test('a question that the preview raises is answered on the way to the push', async ({
	page,
	api,
	blog
}) => {
	const dialog = page.getByRole('dialog');
	const href = await pulled(api, database(blog));
	await merge(api, 'js', 'javascript');
	await blog.sql(
		'alter table tag add topic_count int not null default 0; update tag set topic_count = id + 7'
	);
	await page.goto(href);
	await press(page, 'Push');
	await expect(dialog.getByRole('radiogroup')).toContainText('topic_count');
	await expect(dialog.getByRole('button', { name: 'Save and preview' })).toBeDisabled();
	await expectAccessible(page);
	await dialog.getByRole('radio', { name: /Proposed/ }).check();
	await press(dialog, 'Save and preview');
	await confirm(page, 'Push');

	await page.getByText('1 answered question').click();
	const other = page
		.getByRole('main')
		.getByRole('radio', { name: /^(?!.*Proposed)/ })
		.first();
	await other.check();
	await press(page, 'Save answers');
	await expect(page.getByRole('button', { name: 'Save answers' })).toBeHidden();
	const [{ questions }] = await api.get('/api/sources');
	expect(questions[0].answer).toBe(
		questions[0].choices.find(({ value }) => value !== questions[0].proposed).value
	);
});

test('a push’s preview and its result name each tag that it touches', async ({
	page,
	api,
	wordpress
}) => {
	const dialog = page.getByRole('dialog');
	const names = ['js', 'ecma', 'javascript', 'todo'];
	const tags = names.map((name) => wordpress.addTag(name).id);
	wordpress.addPost({ title: 'Closures', tags });
	for (const object_id of [tags[1], tags[3]]) {
		const entry = { object: 'post_tag', object_id, url: '' };
		wordpress.menus.push({ id: wordpress.nextId(), route: '/wp/v2/menu-items', ...entry });
	}
	const href = await pulled(api, { kind: 'wordpress', ...wordpress.login });
	await merge(api, 'js', 'javascript');
	await merge(api, 'ecma', 'javascript');
	await rename(api, 'todo', 'later');
	await page.goto(href);
	await press(page, 'Push');
	const list = (scope, name) => scope.getByRole('region', { name, exact: true });
	await expect(list(dialog, 'Tags renamed in the source')).toContainText(
		/todo → later.*1 menu entry/s
	);
	await expect(list(dialog, 'Tags deleted in the source')).toBeHidden();
	await dialog.getByLabel('Also delete').check();
	await expect(figure(dialog, 'Unused tags deleted')).toHaveText('1');
	await expect(list(dialog, 'Side effects')).toContainText('Its id cannot come back');
	await expectAccessible(page);
	await confirm(page, 'Push');

	await figure(page, 'Last push').getByRole('link').click();
	await expect(list(page, 'Tags deleted in the source')).toContainText('js');
	await expect(list(page, 'Tags that stay as they are')).toContainText(/ecma.*menu entry/s);
	expect(wordpress.tags.map(({ name }) => name)).toEqual(['ecma', 'javascript', 'later']);
});

test('spellings are joined, a tag with no items is pushed, and the tables are changed', async ({
	page,
	api,
	blog
}) => {
	const dialog = page.getByRole('dialog');
	await blog.sql(
		`insert into tag (name) values ('CSS'), ('spare'); insert into post_tag values (1, 4)`
	);
	const href = await pulled(api, database(blog));
	await rename(api, 'spare', 'kept');
	await page.goto(href);
	await expect(page.getByRole('heading', { name: '1 tag to push' })).toBeVisible();
	await expectAccessible(page);
	await press(page, 'Push');
	await confirm(page, 'Push');
	expect(await blog.sql('select name from tag where id = 5')).toEqual([{ name: 'kept' }]);

	await page.getByRole('button', { name: /^Join the spellings/ }).dblclick();
	await expect(page.getByRole('region', { name: 'Spellings' })).toBeHidden();
	await press(page, 'Push');
	await confirm(page, 'Push');
	const { text } = await api.tag('css');
	expect((await blog.links()).filter((link) => /css/i.test(link))).toEqual([
		`Closures: ${text}`,
		`Grids: ${text}`
	]);

	await press(page, 'Change tables');
	await dialog.getByLabel('Title').selectOption('summary');
	await expect(dialog.getByRole('region', { name: 'Sample' })).toContainText('About closures');
	await press(dialog, 'Save');
	await expect(figure(dialog, 'Changed items')).toHaveText('3');
});

test('a twin leads to its source, and a removed source’s items are taken over or kept apart', async ({
	page,
	api,
	wordpress
}) => {
	const dialog = page.getByRole('dialog');
	wordpress.addPost({ title: 'Closures', tags: [wordpress.addTag('js').id] });
	await pulled(api, { kind: 'wordpress', ...wordpress.login });
	async function connect() {
		await page.goto('/aoh/sources/new/wordpress');
		await page.getByLabel('Site address').fill(wordpress.url);
		await page.getByLabel('User name').fill('admin');
		await page.getByLabel('Application password').fill(wordpress.login.password);
		await press(page, 'Connect');
	}
	await connect();
	await page.getByRole('link', { name: 'Go to “Blog”' }).click();
	await press(page, 'Discard');
	await press(page, 'More actions');
	await page.getByRole('menuitem', { name: 'Remove source' }).click();
	await press(dialog, 'Remove');
	await expect(dialog).toBeHidden();

	await connect();
	await expect(dialog.getByLabel('Take them over')).toBeChecked();
	await expect(figure(dialog, 'Items read')).toHaveText('1');
	await expectAccessible(page);
	await dialog.getByLabel('Keep them apart').check();
	await expect(figure(dialog, 'New items')).toHaveText('1');
	await dialog.getByLabel('Take them over').check();
	await expect(figure(dialog, 'New items')).toBeHidden();
	await confirm(page, 'Pull');
	expect(await api.get('/api/items')).toHaveLength(1);
});
