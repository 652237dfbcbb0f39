import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { applySteps as applyInLibrary } from '$lib/server/library/tags/tidy/steps';
import { openConsole } from '../support/app';
import { expectSoundStore, visibleState } from '../support/invariants';

const USUAL = [{ strip_start: '#' }, { strip_end: ',' }, { case: 'lower' }, { separator: ' ' }];
// For the steps that do not read the library.
const applySteps = (steps, names) =>
	applyInLibrary(
		undefined,
		steps,
		names.map((text) => ({ text, uses: 1 }))
	);
const tidy = (steps, more) => ({ kind: 'tidy_tags', tag_filter: {}, steps, ...more });
const rowsOf = ({ tidy }) =>
	tidy.map(({ from, to, merges_into, problem }) => [
		from,
		problem ?? (merges_into ? `into ${merges_into}` : to)
	]);

test('the ready-made steps clean names, and leave alone what belongs to them', async () => {
	const names = [
		'## Web-Dev , ,',
		'C#',
		'c++_faq',
		'__init__',
		'c--',
		'.NET',
		'a - b',
		'e\u2011mail'
	];
	expect(await applySteps(USUAL, names)).toEqual([
		'web dev',
		'c#',
		'c++ faq',
		'__init__',
		'c--',
		'.net',
		'a b',
		'e mail'
	]);
});

test('find and replace is literal unless it is a pattern, and no pattern stalls', async () => {
	expect(await applySteps([{ find: '.', replace: '$&' }], ['a.b'])).toEqual(['a$&b']);
	expect(
		await applySteps(
			[{ find: '^(\\w+) (\\d+)$', replace: '$2 $1', regex: true }],
			['pycon 2020', 'x']
		)
	).toEqual(['2020 pycon', 'x']);
	const stubborn = `${'a'.repeat(200)}!`;
	expect(await applySteps([{ find: '^(a+)+$', replace: '', regex: true }], [stubborn])).toEqual([
		stubborn
	]);
	for (const find of ['(', '(?=a)', '(a?){900}'])
		await expect(applySteps([{ find, replace: '', regex: true }], [])).rejects.toMatchObject({
			code: 'INVALID_INPUT'
		});
});

test('a name that grows too long is cut, and goes through no further step', async () => {
	const grow = { find: '😀', replace: '😀'.repeat(100) };
	const steps = [grow, grow, grow, { find: '😀', replace: '' }];
	expect(await applySteps(steps, ['😀', 'a'])).toEqual([`${'😀'.repeat(255)}…`, 'a']);
});

test('other work gets in between the steps for one name', async () => {
	let now = 0;
	const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1_000));
	onTestFinished(() => clock.mockRestore());
	const other = vi.fn();
	setImmediate(other);
	await expect(applySteps(Array(20).fill({ case: 'lower' }), ['a'])).rejects.toThrow(
		'INVALID_INPUT'
	);
	expect([other.mock.calls.length, now < 20_000]).toEqual([1, true]);
});

test('a name is not tidied into the lookalike of another', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['redwood', 'o\u200Bak'], i2: ['#red\u200Bwood', '#oak', '#e\u200Blm'] });
	await api.operate(tidy(USUAL));
	await api.operate(tidy([{ find: '\u200B', replace: '' }]));
	expect(await api.counts()).toEqual({ redwood: 2, oak: 2, elm: 1 });
});

test('names that become equal merge, the table says so, and old names still lead there', async () => {
	const api = await openConsole();
	await api.seed({
		i1: ['#python', 'Web-Dev', '#js', '#', '#old'],
		i2: ['python', 'web_dev', 'javascript', 'old', '#spam'],
		i3: ['web_dev', '#kept', '$featured']
	});
	await api.operate({ kind: 'add_alias', tag_id: (await api.tag('javascript')).id, text: 'js' });
	await api.retire(['old']);
	await api.operate({ kind: 'set_policy', blocked_names: ['spam'] });
	const before = await visibleState(api);
	const request = tidy(USUAL, { except_ids: await api.ids(['#kept']) });
	const { tidy: rows, ...preview } = await api.preview(request);
	expect(rowsOf({ tidy: rows })).toEqual([
		['#', 'A tag name cannot be empty.'],
		['#js', 'into javascript'],
		['#old', 'The retired tag “old” has this name.'],
		['#python', 'into python'],
		['#spam', 'The policy blocks this name.'],
		['Web-Dev', 'into web dev'],
		['web_dev', 'web dev']
	]);
	const tidying = await api.operate(request);
	expect(tidying).toMatchObject({
		result: preview,
		summary: 'Tidied 4 names on 3 items, which merged 3 tags into others'
	});
	expect((await api.library()).i1).toEqual(['#', '#old', 'javascript', 'python', 'web dev']);
	expect(await api.tag('Web-Dev')).toMatchObject({
		text: 'web dev',
		usage_count: 3,
		aliases: ['Web-Dev', 'web_dev']
	});
	await api.undo(tidying);
	expect(await visibleState(api)).toEqual(before);
});

test('a name that its tag gives up goes to the tag that takes it, and nothing merges', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['v'], i2: ['vv'] });
	await api.operate(tidy([{ find: '^v', replace: 'vv', regex: true }]));
	expect(await api.library()).toEqual({ i1: ['vv'], i2: ['vvv'] });
});

test('with any steps, each item keeps a tag for each that it had, and the undo gives the start again', async () => {
	const text = fc.string({ unit: fc.constantFrom(...'aB#-'), minLength: 1, maxLength: 3 });
	const step = fc.oneof(
		fc.constantFrom(...USUAL),
		fc.record({ find: text, replace: fc.oneof(text, fc.constant('')) })
	);
	const rounds = fc.array(fc.array(step, { minLength: 1, maxLength: 3 }), {
		minLength: 2,
		maxLength: 2
	});
	const cases = fc.record({
		items: fc.array(fc.array(text, { minLength: 2, maxLength: 5 }), { minLength: 3, maxLength: 3 }),
		rounds
	});
	const console = await openConsole();
	for (const [at, { items, rounds }] of fc
		.sample(cases, { seed: 14, numRuns: Number(process.env.TEST_MODEL_RUNS ?? 15) })
		.entries()) {
		const api = console.as({ tenantId: `tenant ${at}` });
		await api.seed({ ...items });
		const [start, done] = [await visibleState(api), []];
		for (const steps of rounds) {
			const [before, { tidy: rows }] = [await api.library(), await api.preview(tidy(steps))];
			const names = new Map(
				rows.filter(({ problem }) => !problem).map((row) => [row.from, row.merges_into ?? row.to])
			);
			done.unshift(await api.operate(tidy(steps)));
			for (const [ref, tags] of Object.entries(await api.library()))
				expect(new Set(tags)).toEqual(new Set(before[ref].map((name) => names.get(name) ?? name)));
		}
		for (const operation of done) await api.undo(operation);
		expect(await visibleState(api)).toEqual(start);
	}
	await expectSoundStore(console);
});
