import type { Tag } from '../../src/lib/contract/tag';
import { withPage } from '../support/browser';
import { repeat } from '../support/measure';
import type { Figure } from '../support/report';
import { withTagwright, type Corpus, type Tagwright } from '../support/tagwright';
import { open } from './player';
import { measureQueries, type Times } from './queries';

const now = () => new Date().toISOString();

/** Imports the corpus, then merges its most used tag into the next. */
async function makeHistory({ api }: Tagwright, { name, content }: Corpus): Promise<Times> {
	const start = now();
	await api.importFile(name, content);
	const [first, second] = await api.get<Tag[]>('/api/tags?sort=usage_count,desc&size=2');
	const imported = now();
	await api.operate({ kind: 'merge_tags', source_ids: [first.id], target_id: second.id });
	return { start, imported, merged: now(), mergedItems: first.usage_count };
}

export function measureHistory(corpus: Corpus): Promise<Figure[]> {
	return withTagwright({}, async (tagwright) => {
		const times = await makeHistory(tagwright, corpus);
		const figures: Figure[] = [];
		for (const [where, query, content] of [
			['at its start', `?from=${times.start}`, '[aria-label="Vocabulary"]'],
			['after the import', `?from=${times.imported}`, '[aria-label="Most used tags"] li']
		]) {
			const samples = await repeat(3, () =>
				withPage((page) => open(page, `${tagwright.url}/aoh/msr${query}`, content))
			);
			figures.push({ name: `Tag history opens ${where}`, unit: 'ms', target: 2000, samples });
		}
		return [...figures, ...(await measureQueries(tagwright.url, times))];
	});
}
