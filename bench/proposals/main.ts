import type { Api } from '../../e2e/support/api';
import type { Proposal, ProposalFile } from '../../src/lib/contract/proposal';
import type { Tag } from '../../src/lib/contract/tag';
import { repeat, timed } from '../support/measure';
import { printFigures, type Figure } from '../support/report';
import { readCorpus, withTagwright, type Tagwright } from '../support/tagwright';

const PREVIEW_TARGET_MS = 3_000;

/** The most used tags, so that the merges move many links. */
async function mostUsed(api: Api, count: number): Promise<Tag[]> {
	const pages = await repeat(Math.ceil(count / 1_000), (at) =>
		api.get<Tag[]>(`/api/tags?system=false&sort=usage_count,desc&size=1000&page=${at + 1}`)
	);
	return pages.flat().slice(0, count);
}

function fromToFile(tags: Tag[]): string {
	const rows = tags.flatMap(({ text }, at) =>
		at % 2 ? { from: text, to: tags[at - 1].text } : []
	);
	return JSON.stringify(rows);
}

async function measure({ api, url }: Tagwright, merges: number): Promise<Figure[]> {
	const figures: Figure[] = [];
	async function add<Result>(
		name: string,
		runs: number,
		work: () => Promise<Result>
	): Promise<Result> {
		let result: Result | undefined;
		const samples = await repeat(runs, () => timed(async () => (result = await work())));
		const target = merges === 500 && name === 'preview' ? PREVIEW_TARGET_MS : undefined;
		figures.push({
			name: `${merges.toLocaleString('en')} merges: ${name}`,
			unit: 'ms',
			samples,
			target
		});
		return result as Result;
	}
	const body = fromToFile(await mostUsed(api, merges * 2));
	const { steps } = await add('read the file', 3, async (): Promise<ProposalFile> => {
		const reply = await fetch(`${url}/api/proposals/read-file`, { method: 'POST', body });
		return (await reply.json()).data;
	});
	if (steps.length !== merges) throw new Error(`The file gave ${steps.length} steps.`);
	const { id } = await add('propose', 3, () =>
		api.post<Proposal>('/api/proposals', { title: crypto.randomUUID(), steps })
	);
	await add('check each step', 5, () => api.get(`/api/proposals/${id}`));
	const apply = { kind: 'apply_proposal', proposal_id: id } as const;
	await add('preview', 5, () => api.post('/api/operations/preview', apply));
	const applied = await add('apply', 1, () => api.operate(apply));
	await add('undo', 1, () => api.operate({ kind: 'undo', operation_id: applied.id }));
	console.error(`${merges} merges changed ${applied.result?.items_changed} items.`);
	return figures;
}

await withTagwright({}, async (tagwright) => {
	const corpus = readCorpus();
	console.error(`Importing ${corpus.name}…`);
	await tagwright.api.importFile(corpus.name, corpus.content);
	printFigures([...(await measure(tagwright, 500)), ...(await measure(tagwright, 5_000))]);
});
