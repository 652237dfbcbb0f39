import type { Api } from '../../e2e/support/api';
import type { Item } from '../../src/lib/contract/item';
import type { OperationRequest } from '../../src/lib/contract/requests';
import type { Tag } from '../../src/lib/contract/tag';
import { memoryDuring, percentile, repeat, timed } from '../support/measure';
import { printFigures, type Figure } from '../support/report';
import { readCorpus, withTagwright } from '../support/tagwright';
import { describer, WORDS } from './descriptions';

const length = Number(process.argv[4] ?? 1_000);
const describe = describer(length);
const [header, ...rows] = readCorpus().content.trimEnd().split(/\r?\n/);
const isLarge = rows.length * length > 500_000_000;
const BYTES_IN_A_FILE = 25_000_000;
/** Two runs of the same writes differ by this much. */
const NOISE = 1.25;

async function importCorpus(api: Api, isDescribed: boolean): Promise<void> {
	console.error(`Importing ${isDescribed ? 'with' : 'without'} descriptions…`);
	const rowsInAFile = Math.floor(BYTES_IN_A_FILE / length);
	for (let start = 0; start < rows.length; start += rowsInAFile) {
		const part = rows.slice(start, start + rowsInAFile);
		const lines = isDescribed
			? [`${header},description`, ...part.map((row) => `${row},${describe()}`)]
			: [header, ...part];
		await api.importFile(`items-${start}.csv`, lines.join('\n'));
	}
}

async function figure(
	name: string,
	runs: number,
	work: (run: number) => Promise<unknown>,
	target?: number
): Promise<Figure> {
	const samples = await repeat(runs, (run) => timed(() => work(run)));
	return { name, unit: 'ms', samples, target };
}

async function measureWrites(api: Api): Promise<Figure[]> {
	const tags = await api.get<Tag[]>('/api/tags?system=false&sort=usage_count,desc&size=3');
	const items = await api.get<Item[]>('/api/items?size=200');
	const adding = { kind: 'tag_items' as const, add: ['added'], create_missing: true };
	const undone = async (name: string, request: OperationRequest): Promise<Figure> => {
		const samples = await repeat(21, async () => {
			let operation_id = '';
			const ms = await timed(async () => (operation_id = (await api.operate(request)).id));
			await api.operate({ kind: 'undo', operation_id });
			return ms;
		});
		return { name, unit: 'ms', samples };
	};
	return [
		await undone('A merge', {
			kind: 'merge_tags',
			source_ids: [tags[0].id],
			target_id: tags[2].id
		}),
		await undone('A bulk edit', { ...adding, filter: { tag: [tags[1].text] } }),
		await figure('One small edit', items.length, (at) =>
			api.operate({ ...adding, item_ids: [items[at].id] })
		)
	];
}

async function measureSearches(api: Api): Promise<Figure[]> {
	const searches = {
		'a common word': WORDS[5],
		'a rare word': WORDS[50_000],
		'an absent word': 'zzyzx',
		'two words': `${WORDS[50]} ${WORDS[500]}`,
		'four words': `${WORDS[5]} ${WORDS[20]} ${WORDS[50]} ${WORDS[500]}`
	};
	const figures: Figure[] = [];
	for (const [name, words] of Object.entries(searches)) {
		for (const filter of ['words', 'text']) {
			const search = () =>
				api.get(`/api/items?${new URLSearchParams({ [filter]: words, size: '50' })}`);
			await search();
			figures.push(
				await figure(`A search for ${name}, by ${filter}`, 10, search, isLarge ? undefined : 200)
			);
		}
	}
	return figures;
}

async function measureSuggestions(api: Api): Promise<Figure[]> {
	const items = await api.get<Item[]>('/api/items?size=100');
	const suggest = (at: number) =>
		api.post('/api/items/suggest-tags', { title: items[at].title, description: describe() });
	const afterEdit = async (at: number): Promise<number> => {
		await api.operate({ kind: 'tag_items', item_ids: [items[at].id], remove: ['added'] });
		return timed(() => suggest(at));
	};
	const suggestForAll = () =>
		api.post('/api/items/suggestions', { item_ids: items.map(({ id }) => id) });
	const editsMeanwhile = async (): Promise<number[]> => {
		let isDone = false;
		const batch = suggestForAll().finally(() => (isDone = true));
		const samples: number[] = [];
		while (!isDone) {
			const item_ids = [items[samples.length % items.length].id];
			samples.push(await timed(() => api.operate({ kind: 'tag_items', item_ids, add: ['added'] })));
		}
		await batch;
		return samples;
	};
	const target = isLarge ? undefined : 50;
	return [
		await figure('First suggestion, which builds the index', 1, suggest),
		await figure('A suggestion', items.length, suggest, target),
		{
			name: '… just after an edit',
			unit: 'ms',
			samples: await repeat(items.length, afterEdit),
			target
		},
		await figure('Suggestions for 100 items', 1, suggestForAll),
		{ name: '… a small edit meanwhile', unit: 'ms', samples: await editsMeanwhile() }
	];
}

const plain = await withTagwright({}, async ({ api }) => {
	await importCorpus(api, false);
	return measureWrites(api);
});
const figures: Figure[] = [];
await withTagwright({}, async ({ api, pid }) => {
	const { peak } = await memoryDuring(pid, async () => {
		await importCorpus(api, true);
		for (const [at, write] of (await measureWrites(api)).entries())
			figures.push(
				{ ...write, target: NOISE * percentile(plain[at].samples, 50), judgedAt: 50 },
				{ ...plain[at], name: '… without descriptions' }
			);
		figures.push(...(await measureSearches(api)), ...(await measureSuggestions(api)));
	});
	const target = isLarge ? 1_000 : 700;
	figures.push({ name: 'The server’s peak memory', unit: 'MB', samples: [peak], target });
});
printFigures(figures);
