import { notStrictEqual } from 'node:assert';
import type { Operation } from '../../src/lib/contract/operation';
import { repeat, timed } from '../support/measure';
import { printFigures, type Figure } from '../support/report';
import { readCorpus, withTagwright } from '../support/tagwright';
import { measureDatabase } from './database';
import { mergeMostUsed } from './merge';

/** Past this many items, a pull that finds nothing has no target. */
const LARGE_LIBRARY = 100_000;

const corpus = readCorpus();

console.error(`Importing ${corpus.name}…`);
let imported!: Operation;
const importMs = await withTagwright({}, async ({ api }) => {
	// The first request sets the tenant up, which is no part of an import.
	await api.get('/api/tags');
	return timed(async () => (imported = await api.importFile(corpus.name, corpus.content)));
});

console.error('Pulling from a database, and pushing to it…');
const isLarge = imported.progress.total > LARGE_LIBRARY;
const database = await withTagwright({}, (tagwright) =>
	measureDatabase(tagwright, corpus, { importMs, isLarge })
);

console.error('Rewriting the file…');
const file = await withTagwright({}, async ({ api, url }): Promise<Figure[]> => {
	let pull!: Operation;
	const keeping = await timed(
		async () => (pull = await api.importFile(corpus.name, corpus.content, { source: 'File' }))
	);
	await mergeMostUsed(api);
	const download = async (): Promise<void> => {
		const response = await fetch(`${url}/api/sources/${pull.result?.source?.id}/file`);
		if (!response.ok) throw new Error(await response.text());
		notStrictEqual(await response.text(), corpus.content);
	};
	return [
		{ name: 'Keep the file as a source', unit: 'ms', samples: [keeping] },
		{
			name: 'Download it after that merge',
			unit: 'ms',
			samples: await repeat(3, () => timed(download)),
			target: importMs
		}
	];
});

printFigures([{ name: 'Import the file', unit: 'ms', samples: [importMs] }, ...database, ...file]);
