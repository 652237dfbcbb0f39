import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openConsole } from '../support/app';
import { importItems, openLibrary, saveRule } from './support';

test.each([
	['git', ['Git basics', 'git-flow', 'Using “git”', 'learn_git'], ['Digital', 'GitHub', 'gité']],
	['c', ['Plan C', 'C/Rust'], ['C++ today', 'C# today', 'abc']],
	['c++', ['C++ today', 'Modern C++20'], ['abc++', 'C']],
	['.net', ['ASP.NET', '.net core'], ['.network', 'a net']],
	['cafe', ['Le Café', 'CAFÉ🙂'], ['cafés']],
	['кот', ['Кот и пёс'], ['который']],
	['東京', ['東京タワー', '南東京'], ['京都']],
	['python', ['Pythonで始める'], ['pythonic']],
	['(a|b) [x', ['so (a|b) [x]'], ['a [x']]
])('the whole words %s', async (words, found, others) => {
	const titles = [...found, ...others];
	const api = await openLibrary(Object.fromEntries(titles.map((title, at) => [`r${at}`, [title]])));
	for (const field of ['words', 'title_words']) {
		const items = await api.read(`/api/items?${new URLSearchParams({ [field]: words })}`);
		expect(items.map(({ title }) => title).sort()).toEqual(found.toSorted());
	}
	const rule = { kind: 'save_rule', when: { words }, add: ['x'], create_missing: true };
	await api.operate({ ...rule, apply_now: false });
	await importItems(api, Object.fromEntries(titles.map((title, at) => [`n${at}`, [title]])));
	const tagged = await api.read('/api/items?tag=x');
	expect(tagged.map(({ title }) => title).sort()).toEqual(found.toSorted());
});

test('a rule tags just the arriving items that its filter then finds', async () => {
	const names = fc.uniqueArray(fc.constantFrom('a', 'b', 'c', '$archived'), { maxLength: 2 });
	const search = fc.constantFrom('one', 'on', 'two one', 'É', 'r1');
	const filters = fc.record(
		{
			...{ tag: names, any_tag: names, not_tag: names, query: search, title: search },
			...{ title_words: search, untagged: fc.boolean(), include_children: fc.boolean() },
			...{ include_archived: fc.boolean(), type: fc.constantFrom('item', 'talk') }
		},
		{ requiredKeys: [] }
	);
	const fewer = fc
		.tuple(filters, fc.nat(1023))
		.map(([filter, mask]) =>
			Object.fromEntries(Object.entries(filter).filter((_, at) => (mask >> at) % 2))
		);
	const titles = fc.constantFrom('One', 'One two', 'Money', 'Été', 'Two');
	const items = fc.sample(fc.tuple(titles, names), { seed: 22, numRuns: 40 });

	const api = await openConsole();
	for (const text of 'abc') await api.operate({ kind: 'create_tag', text });
	await api.operate({ kind: 'set_parent', tag_ids: await api.ids(['b']), parent_name: 'a' });
	const saved = [];
	for (const when of fc.sample(fewer, { seed: 22, numRuns: 40 })) {
		// System tags, so that what one rule adds does not make an item tagged for the next.
		const text = `$found${saved.length}`;
		const rule = { when, add: [text] };
		await api.attempt({ kind: 'create_tag', text });
		if ((await api.preview({ kind: 'save_rule', ...rule })) && (await saveRule(api, rule)))
			saved.push(rule);
	}
	await importItems(
		api,
		Object.fromEntries(items.map(([title, tags], at) => [`r${at}`, [title, ...tags]]))
	);
	let matches = 0;
	for (const { when, add } of saved) {
		const pairs = Object.entries(when).flatMap(([name, value]) =>
			[value].flat().map((each) => [name, each])
		);
		const found = await api.library(`${new URLSearchParams(pairs)}`);
		expect(await api.library(`include_archived=true&tag=${add}`), JSON.stringify(when)).toEqual(
			found
		);
		matches += Object.keys(found).length;
	}
	expect([saved.length > 20, matches > 100]).toEqual([true, true]);
});
