import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { EDITOR, openConsole, openOwnConsole } from '../support/app';

const counts = (tags) => tags.map(({ text, count }) => [text, count]);
const listed = async (api, set) =>
	(await api.read(`/api/tags?only=${set}`)).map(({ text }) => text);
const trending = async (api) => counts((await api.read('/api/overview')).trending.tags);

/** Moves everything so far into the past. */
function age(api, days) {
	return sql
		.raw(
			`alter table change_set disable trigger keep;
			update change_set set committed_at = committed_at - interval '${days} days';
			update tag set last_used_at = last_used_at - interval '${days} days';
			update duplicate_count set day = day - ${days},
				first_at = first_at - interval '${days} days', last_at = last_at - interval '${days} days'`
		)
		.execute(api.app.db);
}

test('each figure agrees with its list, and leaves out archived items and system tags', async () => {
	const api = await openOwnConsole();
	await api.seed({ i1: ['fax', 'mail'], i2: ['mail', 'gone'], i3: ['$featured'] });
	await age(api, 91);
	await api.seed({ i4: ['mail'], i5: ['$archived'] });
	await api.retire(['gone']);
	await api.operate({ kind: 'create_tag', text: 'spare' });

	const overview = await api.read('/api/overview');
	expect(overview).toMatchObject({
		items: { total: 4, untagged: 1 },
		tags: { total: 3, uses: 4, once: 1, pending: 0 },
		unused: { total: 1, tags: [{ text: 'spare' }] },
		stale: { total: 1, tags: [{ text: 'fax' }] }
	});
	expect(counts(overview.most_used)).toEqual([
		['mail', 3],
		['fax', 1]
	]);
	expect(await api.library('untagged=true')).toEqual({ i3: ['$featured'] });
	expect(await listed(api, 'unused')).toEqual(['spare']);
	expect(await listed(api, 'stale')).toEqual(['fax']);
	expect(await listed(api, 'once')).toEqual(['fax']);
	expect(await api.send('/api/tags?only=odd')).toMatchObject({ status: 400 });

	await api.retire(['mail']);
	expect((await api.read('/api/overview')).items).toEqual({ total: 4, untagged: 3 });

	expect(await api.as({ tenantId: 'other' }).read('/api/overview')).toMatchObject({
		items: { total: 0 },
		tags: { total: 0 },
		most_used: []
	});
});

test('imports, merges, undos and undone work are no trends', async () => {
	const api = await openConsole();
	const body = 'id,title,tags\n1,One,car\n2,Two,car\n3,Three,auto\n4,Four,auto\n';
	const started = await api.send('/api/imports?filename=a.csv', { method: 'POST', body });
	await api.finished(started.data);
	await api.undo(await api.merge(['auto'], 'car'));
	expect(await api.counts()).toEqual({ auto: 2, car: 2 });
	expect(await trending(api)).toEqual([]);

	const bulk = await api.operate({ kind: 'tag_items', filter: {}, add: ['car'] });
	expect(await trending(api)).toEqual([['car', 2]]);
	expect(await listed(api, 'trending')).toEqual(['car']);
	const undo = await api.undo(bulk);
	expect(await trending(api)).toEqual([]);
	expect((await api.read('/api/overview')).tagging.filter(({ count }) => count)).toEqual([]);
	await api.undo(undo);
	expect(await trending(api)).toEqual([['car', 2]]);
	expect(await trending(api.as({ tenantId: 'other' }))).toEqual([]);
});

test('a tag trends when it gains more than the week before, and days are the reader’s', async () => {
	const api = await openOwnConsole();
	await api.seed({ i1: ['steady', 'rising'], i2: ['steady'] });
	await age(api, 8);
	await api.seed({ i3: ['steady', 'rising', 'slip'], i4: ['steady', 'rising', 'slip'] });
	await api.save('i4', ['steady', 'rising']);
	expect(await trending(api)).toEqual([['rising', 2]]);

	const { tagging } = await api.read('/api/overview?utc_offset=480');
	expect(tagging).toHaveLength(30);
	expect(tagging.map(({ count }) => count).filter(Boolean)).toEqual([3, 6]);
	expect(tagging[0].at).toMatch(/T16:00:00.000Z$/);
});

test('the count of open duplicates is kept from day to day', async () => {
	const api = await openOwnConsole();
	await api.seed({ i1: ['web app', 'web-app', 'data set', 'data-set'] });
	await api.read('/api/overview/duplicates');
	await age(api, 2);
	await api.merge(['web-app'], 'web app');
	await api.read('/api/overview/duplicates');
	await api.merge(['data-set'], 'data set');

	const { open, trend } = await api.read('/api/overview/duplicates');
	expect(open).toBe(0);
	expect(trend.map(({ count }) => count)).toEqual([2, 1, 0]);
});

test('a person sees the changes to the tags that they follow, also after a merge', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['auto'], i2: ['car'], i3: ['bike'] });
	await api.send(`/api/tags/${(await api.tag('auto')).id}/marks/follow`, { method: 'PUT' });
	await api.merge(['auto'], 'car');
	await api.save('i2', ['bike']);
	await api.save('i4', ['bike']);

	const changes = await api.read('/api/overview/followed');
	expect(changes).toMatchObject([
		{ tag: { text: 'car' }, operation: { kind: 'save_item' }, added: 0, removed: 1 },
		{ tag: { text: 'car' }, operation: { kind: 'merge_tags' }, added: 1, removed: 0 },
		{ tag: { text: 'car' }, operation: { kind: 'save_item' }, added: 1, removed: 0 }
	]);
	expect(await api.as(EDITOR).read('/api/overview/followed')).toEqual([]);
});
