import type { RowOfSort } from '$lib/contract/inbox';
import {
	failureOfSource,
	latestOperations,
	storedSources
} from '$lib/server/exchange/sources/present';
import type { Scope } from '$lib/server/platform/database';
import { sectionOf, type Section } from './section';

export async function troubledSources(scope: Scope): Promise<Section<RowOfSort<'source'>>> {
	const rows: RowOfSort<'source'>[] = [];
	for (const source of await storedSources(scope)) {
		const { id, name, kind } = source;
		const error = failureOfSource(source, await latestOperations(scope, source));
		const open = source.questions.filter(({ answer }) => answer === null);
		if (!error && open.length === 0) continue;
		rows.push({
			sort: 'source',
			id: `source ${id}`,
			source: { id, name, kind },
			failure: error?.userMessage ?? null,
			questions: open.map(({ text }) => text)
		});
	}
	return sectionOf(rows);
}
