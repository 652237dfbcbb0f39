import { expect, test } from 'vitest';
import { openConsole } from '../support/app';
import { migratedStore } from '../support/store';

async function consoleWith(usage, environment) {
	const api = await openConsole(environment);
	for (let n = 0; n < Math.max(...Object.values(usage)); n++) {
		await api.save(
			`i${n}`,
			Object.keys(usage).filter((name) => usage[name] > n)
		);
	}
	const suggest = (query) =>
		api.read(`/api/tags/suggest?system=false&query=${encodeURIComponent(query)}`);
	return { api, suggest, names: async (query) => (await suggest(query)).map(({ text }) => text) };
}

test('the exact name leads, then prefixes, words and substrings, each by use', async () => {
	const { names } = await consoleWith({
		go: 1,
		golang: 2,
		google: 3,
		'pokemon go': 4,
		django: 6,
		mongo: 5
	});
	expect(await names('GO')).toEqual(['go', 'google', 'golang', 'pokemon go', 'django', 'mongo']);
});

test('accents are ignored, but only the same name is called exact', async () => {
	const { suggest } = await consoleWith({ résumé: 1, resume: 3, resumes: 5 });
	expect(await suggest('résumé')).toMatchObject([
		{ text: 'résumé', match: 'exact' },
		{ text: 'resume', match: 'prefix' },
		{ text: 'resumes' }
	]);
});

test('typos are corrected when little else matches', async () => {
	const { names } = await consoleWith({
		javascript: 2,
		java: 3,
		python: 1,
		'python-3': 2,
		rust: 1
	});
	expect(await names('javscript')).toEqual(['javascript']);
	expect(await names('pyhton')).toEqual(['python', 'python-3']);
	expect(await names('zebra')).toEqual([]);
});

test('with many true matches there are ten suggestions and no guesses', async () => {
	const many = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`test ${n}`, 1]));
	const { names } = await consoleWith({ ...many, text: 2 });
	expect(await names('test')).toHaveLength(10);
	expect(await names('test')).not.toContain('text');
});

test('suggestions follow every change at once, on another replica too', async () => {
	const { api, suggest } = await consoleWith({ js: 1, javascript: 2 }, await migratedStore());
	expect(await suggest('js')).toMatchObject([{ text: 'js', matched_alias: null }]);
	await (await api.openAgain()).merge(['js'], 'javascript');
	expect(await suggest('js')).toMatchObject([
		{ text: 'javascript', matched_alias: 'js', match: 'exact' }
	]);
});

test('a look-up tells known, retired and new names apart, with near matches for the new', async () => {
	const { api } = await consoleWith({ python: 1, draft: 1 });
	await api.retire(['draft']);
	expect(
		(await api.post('/api/tags/lookup', { names: ['Python', 'draft', 'pyhton'] })).data
	).toMatchObject([
		{ tag: { text: 'python' }, near: [] },
		{ tag: { status: 'retired' } },
		{ name: 'pyhton', tag: null, near: [{ text: 'python' }] }
	]);
});

test('a long look-up seeks near matches only as far as that is cheap, and says where it stopped', async () => {
	const api = await openConsole();
	const numbered = (from, length) =>
		Array.from({ length }, (_, at) => `customer project reference ${from + at}`);
	const importNames = async (names) => {
		const init = { method: 'POST', body: ['name', ...names].join('\n') };
		await api.finished((await api.send('/api/imports?content=vocabulary', init)).data);
	};
	const names = [...numbered(20_000, 999), ...numbered(10_000, 1)];
	const lookUp = async () => (await api.post('/api/tags/lookup', { names })).data;

	await importNames(numbered(10_000, 100));
	expect((await lookUp()).filter(({ near_skipped }) => near_skipped)).toEqual([]);

	await importNames(numbered(10_100, 2_000));
	const found = await lookUp();
	expect(found.map(({ name }) => name)).toEqual(names);
	expect(found[0].near[0].text).toBe('customer project reference 10000');
	expect(found[500]).toEqual({ name: names[500], tag: null, near: [], near_skipped: true });
	expect(found[999].tag.text).toBe(names[999]);
});
