import { strictEqual } from 'node:assert';
import type { Source } from '../../src/lib/contract/source';
import type { MappingProposal } from '../../src/lib/contract/source-mapping';
import { memoryDuring, percentile, repeat, timed } from '../support/measure';
import type { Figure } from '../support/report';
import type { Corpus, Tagwright } from '../support/tagwright';
import { Application } from './application';
import { mergeMostUsed } from './merge';

const RUNS = 5;

export async function measureDatabase(
	{ api, pid, dataDir }: Tagwright,
	corpus: Corpus,
	{ importMs, isLarge }: { importMs: number; isLarge: boolean }
): Promise<Figure[]> {
	const application = await Application.holding(dataDir, corpus.content);
	const login = { kind: 'postgres', url: application.url };
	const [{ mapping }] = await api.post<MappingProposal[]>('/api/sources/inspect', login);
	const { id: source_id } = await api.post<Source>('/api/sources', {
		name: 'Blog',
		...login,
		mapping
	});
	const pull = (): Promise<number> => timed(() => api.operate({ kind: 'pull_source', source_id }));
	const push = (): Promise<number> => timed(() => api.operate({ kind: 'push_source', source_id }));
	const figures: Figure[] = [];

	const memory = await memoryDuring(pid, async () => {
		figures.push({
			name: 'First pull',
			unit: 'ms',
			samples: [await pull()],
			target: 1.3 * importMs
		});
		const idle = await repeat(RUNS, pull);
		const runs = await repeat(RUNS, async () => {
			const { merge, source, target } = await mergeMostUsed(api);
			const bare = await application.bareMerge(source.text, target.text);
			const forth = await push();
			strictEqual(await application.uses(target.text), merge.result?.resulting_count);
			await api.operate({ kind: 'undo', operation_id: merge.id });
			const back = await push();
			strictEqual(await application.uses(source.text), source.usage_count);
			return { bare, forth, back, items: source.usage_count };
		});
		const [bare, forth, back] = (['bare', 'forth', 'back'] as const).map((name) =>
			runs.map((run) => run[name])
		);
		const name = `Push a merge of ${runs[0].items.toLocaleString('en')} items`;
		const aim = { target: 9 * percentile(bare, 50), judgedAt: 50 } as const;
		figures.push(
			{
				name: 'A pull that finds nothing',
				unit: 'ms',
				samples: idle,
				target: isLarge ? undefined : 3000
			},
			{ name, unit: 'ms', samples: forth, ...aim },
			{ name: '… as bare SQL', unit: 'ms', samples: bare },
			{ name: 'Push its undo', unit: 'ms', samples: back, ...aim }
		);
	}).finally(() => application.close());
	return [
		...figures,
		{ name: 'Server memory at its peak', unit: 'MB', samples: [memory.peak], target: 400 }
	];
}
