import type { Operation } from '../../src/lib/contract/operation';
import type { Tag } from '../../src/lib/contract/tag';
import { memoryDuring, timed } from '../support/measure';
import { printFigures, type Figure } from '../support/report';
import { readCorpus, withTagwright } from '../support/tagwright';
import { Floor } from './floor';
import { measureReads } from './reads';
import { measureUndoOfImport } from './undo-import';
import { measureWrites } from './writes';

/** Past this many items, a filtered page is allowed twice as long, and other pages have no target. */
const LARGE_LIBRARY = 100_000;

const corpus = readCorpus();
const figures = await withTagwright({}, async ({ api, pid, dataDir }): Promise<Figure[]> => {
	// The first request sets the tenant up, which is no part of an import.
	await api.get('/api/tags');
	const floor = await Floor.in(dataDir);
	const measured: Figure[] = [];
	const memory = await memoryDuring(pid, async () => {
		console.error(`Importing ${corpus.name}…`);
		let imported!: Operation;
		const importing = await timed(
			async () => (imported = await api.importFile(corpus.name, corpus.content))
		);
		const popular = await api.get<Tag[]>('/api/tags?size=100&system=false');
		console.error('Reading…');
		const reads = await measureReads(api, popular, imported.progress.total > LARGE_LIBRARY);
		const bare = await floor.importCorpus(corpus.content);
		console.error('Writing…');
		measured.push(
			{ name: 'Import', unit: 'ms', samples: [importing], target: 2.5 * bare },
			{ name: '… as bare SQL', unit: 'ms', samples: [bare] },
			...reads,
			...(await measureWrites(api, floor, popular)),
			...(await measureUndoOfImport(api, imported, importing))
		);
	}).finally(() => floor.close());
	return [
		...measured,
		{ name: 'Server memory at its peak', unit: 'MB', samples: [memory.peak], target: 500 }
	];
});
printFigures(figures);
