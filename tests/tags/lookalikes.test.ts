import { expect, test } from 'vitest';
import { confidenceOf } from '$lib/contract/duplicates';
import { nameKey } from '$lib/contract/names';
import { compareNames } from '$lib/server/insight/duplicates/compare-names';
import { LOCAL_ADMINISTRATOR } from '$lib/server/platform/actor';
import { MIGRATIONS } from '$lib/server/platform/migration-files';
import { connectTo, newSchema } from '../durability/support';
import { openConsole } from '../support/app';
import { expectSoundStore } from '../support/invariants';

const [CLEAN, MARKED, OTHERWISE_MARKED] = ['redwood', 'red\u200bwood', 'Redwood\u200e'];

async function importFile(api, body, query = '') {
	const reply = await api.send(`/api/imports?filename=a.csv&${query}`, { method: 'POST', body });
	return api.finished(reply.data);
}

/** Schema 10 told lookalikes apart, and its search keys ignored only case and accents. */
async function releasedStoreWith(names, titles = []) {
	const store = newSchema();
	const client = await connectTo(store);
	await client.query(`create schema ${store.DATABASE_SCHEMA}`);
	for (const statements of MIGRATIONS.slice(0, 10)) await client.query(statements);
	await client.query(
		`insert into module_info (key, value) values ('CURRENT_SCHEMA_VERSION', '10')`
	);
	const { tenantId } = LOCAL_ADMINISTRATOR;
	for (const name of names) {
		await client.query(
			`with made as (
				insert into tag (tenant_id, created_by, updated_by, text, description, status, aliases, search_text, is_system)
				values ($1, '', '', $2, '', 'active', '{}', $3, false) returning key
			) insert into tag_name select $1, $3, key from made`,
			[tenantId, name, nameKey(name)]
		);
	}
	for (const title of titles) {
		await client.query(
			`insert into item (tenant_id, created_by, updated_by, type, ref, title, is_deleted, search_text)
			values ($1, '', '', 'item', $2, $2, false, $3)`,
			[tenantId, title, `${nameKey(title)}\n${nameKey(title)}`]
		);
	}
	return openConsole(store);
}

const textsOf = (tags) => tags.map(({ text }) => text);

test.each([
	[CLEAN, MARKED],
	[MARKED, CLEAN],
	[MARKED, OTHERWISE_MARKED]
])('with the tag %j, typing or importing %j uses it', async (stored, typed) => {
	const api = await openConsole();
	await api.seed({ i1: [stored, 'oak'], i2: [typed], i3: [] });
	await api.operate({ kind: 'tag_items', filter: { ref: 'i3' }, add: [typed, stored] });
	await importFile(api, `id,tags\ni4,${typed}\n`);
	await importFile(api, `name,description\n${typed},A tree\n`);
	expect(await api.counts()).toEqual({ [stored]: 4, oak: 1 });
	expect(await api.tag(typed)).toMatchObject({ text: stored, description: 'A tree' });

	const { id: tag_id, occ_lock } = await api.tag('oak');
	for (const request of [
		{ kind: 'create_tag' },
		{ kind: 'add_alias', tag_id },
		{ kind: 'rename_tag', tag_id, occ_lock }
	]) {
		expect(await api.attempt({ ...request, text: typed })).toMatchObject({
			errorCode: 'TAG_NAME_TAKEN',
			details: [{ tag: { text: stored } }]
		});
	}
	await api.rename(stored, typed);
	await expectSoundStore(api);
});

test('lookalikes that arrive together make one tag', async () => {
	const api = await openConsole();
	await api.save('i1', ['oak', 'o\u200bak']);
	await importFile(api, `id,tags\ni2,${CLEAN}|${MARKED}\ni3,${OTHERWISE_MARKED}\n`);
	await importFile(api, 'name,aliases\nelm,ulmus\nelm\u200e,wych\n');
	expect(await api.counts()).toEqual({ oak: 1, [CLEAN]: 2, elm: 0 });
	expect(await api.tag('elm')).toMatchObject({ aliases: ['ulmus', 'wych'] });
});

test('a source keeps its own lookalikes, and has nothing waiting for their sake', async () => {
	const api = await openConsole();
	await api.save('i1', ['oak']);
	const file = `id,tags\n1,${CLEAN}|o\u200bak\n2,${MARKED}\n3,${MARKED}|${CLEAN}\n`;
	const { id } = (await importFile(api, file, 'source=Park')).result.source;
	expect(await api.counts()).toEqual({ oak: 2, [CLEAN]: 3 });
	expect(await (await api.fetch(`/api/sources/${id}/file`)).text()).toBe(file);
});

test('an invisible character does not get a name past the policy', async () => {
	const api = await openConsole();
	const policy = await api.read('/api/policy');
	await api.operate({ ...policy, kind: 'set_policy', blocked_names: [CLEAN] });
	expect(await api.attempt({ kind: 'create_tag', text: MARKED })).toMatchObject({
		errorCode: 'NAME_BLOCKED'
	});
});

test('a search for an invisible character alone does not select every item', async () => {
	const api = await openConsole();
	await api.seed({ i1: [], i2: [] });
	const request = { kind: 'delete_items', filter: { query: '\u200b' } };
	expect(await api.preview(request)).toMatchObject({ items_changed: 0 });
});

test('an upgrade keeps lookalikes apart, and proposes them, and their merge can be undone', async () => {
	const api = await releasedStoreWith([MARKED, CLEAN, 'blue eyes\u200e']);
	await api.seed({ i1: [MARKED], i2: [CLEAN], i3: [MARKED, 'blue eyes'] });
	const apart = { [MARKED]: 2, [CLEAN]: 1, 'blue eyes\u200e': 1 };
	expect(await api.counts()).toEqual(apart);
	expect(await api.read('/api/tags/duplicates')).toMatchObject([
		{ tags: [{ text: CLEAN }, { text: MARKED }], reason: expect.stringContaining('invisible') }
	]);
	await api.undo(await api.merge([MARKED], CLEAN));
	expect(await api.counts()).toEqual(apart);
});

test('an upgrade rebuilds the search and the order of tags and titles', async () => {
	const names = ['kid’s corner', 'part 1', 'part 2', 'part 10', 'Straße', 'ｓｙｎｔｈ', 'zoo'];
	const api = await releasedStoreWith(names.toReversed(), names.toReversed());
	expect(textsOf(await api.read('/api/tags?system=false&sort=text,asc'))).toEqual(names);
	expect(Object.keys(await api.library('sort=title,asc'))).toEqual(names);
	for (const [typed, name] of [
		["kid's", 'kid’s corner'],
		['STRASSE', 'Straße'],
		['synth', 'ｓｙｎｔｈ']
	]) {
		const query = encodeURIComponent(typed);
		expect(textsOf(await api.read(`/api/tags?query=${query}`))).toEqual([name]);
		expect(textsOf(await api.read(`/api/tags/suggest?query=${query}`))[0]).toBe(name);
		expect(Object.keys(await api.library(`title=${query}`))).toEqual([name]);
	}
});

test.each([
	['sure', [CLEAN, MARKED]],
	['sure', ['blue eyes', 'blue eyes\u200e']],
	['sure', ['synth', 'ｓｙｎｔｈ']],
	['sure', ['café', 'cafe']],
	['sure', ['kid’s corner', "kid's corner"]],
	['likely', ['Straße', 'STRASSE']],
	['sure', ['télévision', 'television']],
	['likely', ['año', 'ano']],
	['likely', ['peña', 'pena']],
	['likely', ['campaña', 'campana']],
	['likely', ['schön', 'schon']],
	['likely', ['tiếng việt', 'tieng viet']],
	['possible', ['bàn', 'bán']],
	['possible', ['bàn ghế', 'bán-ghế']],
	['possible', ['pêche', 'péché']],
	['possible', ['мой', 'мои']],
	['possible', ['👩\u200d💻', '👩💻']]
])('it is %s that %j are one tag', async (confidence, names) => {
	const pairs = await compareNames(names.map((text, key) => ({ key, text })));
	expect(pairs.map(({ score }) => confidenceOf(score))).toEqual([confidence]);
});

test('a plain spelling that two words share does not make them a sure group', async () => {
	const pairs = await compareNames(['peche', 'pêche', 'péché'].map((text, key) => ({ key, text })));
	expect(pairs.map(({ score }) => confidenceOf(score))).toEqual(['likely', 'likely', 'possible']);
});
