import { ITEM_TABLE } from '../../src/lib/contract/msr';
import { repeat, timed } from '../support/measure';
import type { Figure } from '../support/report';

export interface Times {
	start: string;
	imported: string;
	merged: string;
	mergedItems: number;
}

const TAGS_ONLY = `filter_tables=${ITEM_TABLE}&filter_min_timestamp=2999-01-01T00:00:00Z`;

/** The server's share: each reply from the change log, read to its last byte. */
export async function measureQueries(url: string, times: Times): Promise<Figure[]> {
	const { start, imported, merged, mergedItems } = times;
	await fetch(`${url}/api/msr/session`, { method: 'POST' });

	async function read(path: string): Promise<void> {
		const response = await fetch(`${url}/api/msr/replay/${path}`);
		if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
		await response.body?.pipeTo(new WritableStream());
	}

	const figures: Figure[] = [];
	for (const [name, path] of [
		['State of the tags', `state?timestamp=${imported}&${TAGS_ONLY}`],
		['State of the tags and items', `state?timestamp=${imported}`],
		['Tag events across the import', `events?start=${start}&end=${imported}&${TAGS_ONLY}`],
		['All events across the import', `events?start=${start}&end=${imported}`],
		[
			`All events across a merge of ${mergedItems.toLocaleString('en')} items`,
			`events?start=${imported}&end=${merged}`
		]
	])
		figures.push({ name, unit: 'ms', samples: await repeat(3, () => timed(() => read(path))) });
	return figures;
}
