import type { Api } from '../../e2e/support/api';
import type { RowOfSort } from '../../src/lib/contract/inbox';
import type { OperationRequest } from '../../src/lib/contract/requests';
import { repeat, timed } from '../support/measure';
import type { Figure } from '../support/report';

const ROWS = 5_000;
const SAMPLES = 20;
const TARGET_MS = 200;
const PAGE = '/api/inbox?size=50';

type Row = RowOfSort<'new_tag'>;

/** Untidy spellings, plurals and compounds of the library's own names, so that every answer occurs. */
function newNames(tags: string[]): string[] {
	const names = tags.flatMap((tag) => [`#${tag}`, `${tag}s,`]);
	for (let at = 0; names.length < 2 * ROWS; at++) {
		const [one, other] = [at, at + 1 + Math.floor(at / tags.length)].map(
			(place) => tags[place % tags.length]
		);
		names.splice((at * 3) % names.length, 0, `${one} ${other}`);
	}
	return names;
}

/** A source's later pulls bring new tags until the inbox is full. */
async function fill(api: Api, tags: string[]): Promise<void> {
	const names = newNames(tags);
	const pull = (size: number): Promise<unknown> => {
		const items = names
			.slice(0, size)
			.map((name, at) => ({ id: `talk ${at}`, title: `Talk ${at}`, tags: [name] }));
		const columns = { ref: 'id', title: 'title', tags: 'tags' };
		return api.importFile('talks.json', JSON.stringify(items), { source: 'Talks', ...columns });
	};
	for (let size = 1, waiting = 0; waiting < ROWS; size += ROWS - waiting) {
		if (size > names.length) throw new Error('The library has too few tags to fill the inbox.');
		await pull(size);
		waiting = (await api.get<{ total: number }>('/api/inbox/count')).total;
	}
}

async function answered(api: Api): Promise<Row[]> {
	for (;;) {
		const rows = await api.get<Row[]>(PAGE);
		if (rows.every(({ likely }) => likely)) return rows;
		await new Promise((resolve) => setTimeout(resolve, 300));
	}
}

export async function measureInbox(api: Api, tags: string[]): Promise<Figure[]> {
	await fill(api, tags);
	const open = (): Promise<number> => timed(() => api.get(PAGE));
	const figure = (name: string, samples: number[]): Figure => ({
		name,
		unit: 'ms',
		samples,
		target: TARGET_MS
	});
	const afterEach = (change: (id: string) => OperationRequest): Promise<number[]> =>
		repeat(SAMPLES, async () => {
			const [{ tag }] = await answered(api);
			await api.operate(change(tag.id));
			return open();
		});

	const first = await open();
	const complete = first + (await timed(() => answered(api)));
	const steps = [{ find: '$', replace: ' again', regex: true }];
	return [
		figure('Open an inbox of 5,000 rows, just after the pull', [first]),
		{ name: '… until each row has its likely answer', unit: 'ms', samples: [complete] },
		figure('… again', await repeat(SAMPLES, open)),
		figure(
			'… after retiring a tag',
			await afterEach((id) => ({ kind: 'retire_tags', tag_ids: [id] }))
		),
		figure(
			'… after renaming one',
			await afterEach((id) => ({ kind: 'tidy_tags', tag_ids: [id], steps }))
		),
		{
			name: 'Count the inbox',
			unit: 'ms',
			samples: await repeat(SAMPLES, () => timed(() => api.get('/api/inbox/count')))
		}
	];
}
