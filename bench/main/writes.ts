import type { Api } from '../../e2e/support/api';
import type { Operation } from '../../src/lib/contract/operation';
import type { OperationRequest } from '../../src/lib/contract/requests';
import type { Tag } from '../../src/lib/contract/tag';
import { counted } from '../../src/lib/contract/wording';
import { percentile, repeat, timed } from '../support/measure';
import type { Figure } from '../support/report';
import { measureEdits } from './edits';
import type { Floor } from './floor';

const RUNS = 5;

/** Each run is undone, so the next finds the same items. */
async function timeWithUndo(
	api: Api,
	request: OperationRequest
): Promise<{ doing: number[]; undoing: number[] }> {
	const runs = await repeat(RUNS, async () => {
		let done: Operation;
		const doing = await timed(async () => (done = await api.operate(request)));
		return [doing, await timed(() => api.operate({ kind: 'undo', operation_id: done.id }))];
	});
	return { doing: runs.map(([doing]) => doing), undoing: runs.map(([, undoing]) => undoing) };
}

export async function measureWrites(api: Api, floor: Floor, popular: Tag[]): Promise<Figure[]> {
	const [source, tagged] = popular;
	const target = popular.at(-1) as Tag;
	const merging: OperationRequest = {
		kind: 'merge_tags',
		source_ids: [source.id],
		target_id: target.id
	};
	const merge = await timeWithUndo(api, merging);
	const bulk = await timeWithUndo(api, {
		kind: 'tag_items',
		filter: { tag: [tagged.text] },
		add: ['bulk-added'],
		create_missing: true
	});
	const bareSql = async (time: () => Promise<number>): Promise<Figure> => ({
		name: '… as bare SQL',
		unit: 'ms',
		samples: await repeat(RUNS, time)
	});
	return [
		{ name: `Merge ${counted(source.usage_count, 'item')}`, unit: 'ms', samples: merge.doing },
		await bareSql(() => floor.merge(source.text, target.text)),
		{
			name: 'Undo that merge',
			unit: 'ms',
			samples: merge.undoing,
			target: 3 * percentile(merge.doing, 50),
			judgedAt: 50
		},
		{
			name: `Add a tag to ${counted(tagged.usage_count, 'item')}`,
			unit: 'ms',
			samples: bulk.doing
		},
		await bareSql(() => floor.tagItemsOf(tagged.text)),
		...(await measureEdits(api, merging, source))
	];
}
