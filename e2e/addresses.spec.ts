import type { Page } from '@playwright/test';
import { expect, test } from './support';
import { mergeSpellings } from './support/replay';

/** Every name under which a list keeps its order or a filter. */
const NAMES = `sort query title tag any_tag not_tag type source_id untagged include_archived
	include_children view status only confidence difference item person kind from to at since code
	hours day tenant source q table entity panel rule parent_id pattern unplaced text words
	layout by`.split(/\s+/);

const WRONG = ['nonsense', '-1', '\0', 'x'.repeat(300), '9999-99-99', '('];

async function expectUsable(page: Page): Promise<void> {
	await page.getByRole('heading', { level: 1 }).waitFor();
	await expect(page.locator('main [aria-busy=true], main [aria-label=Loading]')).toHaveCount(0);
	await expect(page.getByText('could not be loaded'), page.url()).toHaveCount(0);
	await expect(page.locator('[data-sonner-toast]'), page.url()).toHaveCount(0);
}

/** Follows a link as the console's own are followed, which is quicker than a new load. */
async function follow(page: Page, href: string): Promise<void> {
	await page.evaluate((href) => {
		const link = document.body.appendChild(Object.assign(document.createElement('a'), { href }));
		link.click();
		link.remove();
	}, href);
	await page.waitForURL(href);
}

function numbered(count: number, row: (number: number) => string): string {
	return ['id,title,tags', ...Array.from({ length: count }, (_, at) => row(at + 100))].join('\n');
}

const manyTags = (api, options = {}) =>
	api.importFile(
		'items.csv',
		numbered(60, (n) => `${n},Item ${n},"all,topic ${n},topic-${n}"`),
		options
	);

const plain = (path: string) => async (api) => (await manyTags(api), path);

/** Each fills its list and gives its address. `last` is the page to end on, if the address holds one. */
const LISTS: Record<string, { fill: (api, server) => Promise<string>; last?: number }> = {
	items: { fill: plain('/aoh/items'), last: 2 },
	'the grid of items': { fill: plain('/aoh/items?layout=grid'), last: 2 },
	tags: { fill: plain('/aoh/tags'), last: 3 },
	'the tree': { fill: plain('/aoh/tags/tree'), last: 2 },
	'the queue of duplicates': { fill: plain('/aoh/duplicates') },
	duplicates: { fill: plain('/aoh/duplicates?view=list'), last: 2 },
	history: { fill: plain('/aoh/history'), last: 1 },
	'system tags': { fill: async () => '/aoh/system-tags', last: 1 },
	rules: {
		async fill(api) {
			await manyTags(api);
			for (let n = 100; n < 126; n++)
				await api.operate({ kind: 'save_rule', when: { tag: [`topic ${n}`] }, add: ['all'] });
			return '/aoh/rules';
		},
		last: 2
	},
	inbox: {
		async fill(api, server) {
			await manyTags(api);
			await server.sql(`update tag set is_pending = true where text like 'topic %'`);
			return '/aoh/inbox';
		},
		last: 2
	},
	proposals: { fill: async () => '/aoh/proposals', last: 1 },
	'a proposal’s steps': {
		async fill(api) {
			const steps = Array.from({ length: 101 }, (_, n) => ({ kind: 'create_tag', text: `t${n}` }));
			return `/aoh/proposals/${(await api.post('/api/proposals', { steps })).id}`;
		},
		last: 2
	},
	'an operation’s changes': { fill: async (api) => `/aoh/history/${(await manyTags(api)).id}` },
	'a tag’s items': {
		fill: async (api) => (await manyTags(api), `/aoh/tags/${(await api.tag('all')).id}`)
	},
	sources: { fill: async (api) => (await manyTags(api, { source: 'Shop' }), '/aoh/sources') },
	'a source’s waiting changes': {
		async fill(api) {
			await manyTags(api, { source: 'Shop' });
			await api.operate({ kind: 'retire_tags', tag_ids: [(await api.tag('all')).id] });
			return `/aoh/sources/${(await api.get('/api/sources'))[0].id}`;
		},
		last: 3
	},
	support: { fill: (api) => api.tag('unknown').catch(() => '/aoh/support'), last: 1 },
	'my errors': { fill: async () => '/aoh/my-errors' },
	'replay sessions': {
		async fill(_, server) {
			await server.sql(`insert into replay_session (tenant_id, created_by, updated_by, user_name)
				select 'local', n, n, 'Viewer ' || n from generate_series(1, 30) as n`);
			return '/aoh/msr/sessions';
		},
		last: 2
	},
	'replayed entities': {
		async fill(api) {
			const { finished_at } = await mergeSpellings(api);
			return `/aoh/msr?view=entities&from=${encodeURIComponent(finished_at!)}`;
		},
		last: 1
	}
};

for (const [list, { fill, last }] of Object.entries(LISTS)) {
	test(`${list}: a wrong page, sort or filter in the address does no harm`, async ({
		page,
		api,
		server
	}) => {
		const start = new URL(await fill(api, server), server.url);
		const withAll = (names: string[], value: string) => {
			const url = new URL(start);
			for (const name of names) if (!url.searchParams.has(name)) url.searchParams.set(name, value);
			return url.href;
		};

		await page.goto(withAll(['page'], '99999999999999999999'));
		if (last) await expect(page).toHaveURL(last > 1 ? withAll(['page'], `${last}`) : start.href);
		await expectUsable(page);

		// On Items, `item` names the record that is open, and is no filter.
		const names = [
			'page',
			...NAMES.filter((name) => name !== 'item' || start.pathname !== '/aoh/items')
		];
		for (const value of WRONG) {
			await follow(page, withAll(names, value));
			await expectUsable(page);
		}
	});
}

test('tags: a pattern that is not valid, or a parent that is gone, is explained and can be cleared', async ({
	page,
	api
}) => {
	await api.seed({ Intro: ['python'] });
	await page.goto('/aoh/tags?pattern=py(thon');
	await expect(page.getByRole('alert')).toHaveText(
		'That regular expression cannot be used: a “(” is never closed.'
	);
	await expect(page.getByRole('searchbox')).toHaveValue('py(thon');
	await expectUsable(page);
	await follow(page, new URL('/aoh/tags?parent_id=gone', page.url()).href);
	await expect(page.getByText('No active tags under this parent')).toBeVisible();
	await page.getByRole('button', { name: 'Clear filters' }).click();
	await expect(page.getByRole('link', { name: 'python' })).toBeVisible();
});

test('Back leaves a list that was opened past its end', async ({ page, api }) => {
	await manyTags(api);
	await page.goto('/aoh/tags');
	await page.goto('/aoh/history?page=7');
	await expect(page).toHaveURL('/aoh/history');
	await page.goBack();
	await expect(page).toHaveURL('/aoh/tags');
});
