import type { Api } from '../../e2e/support/api';
import type { Item } from '../../src/lib/contract/item';
import type { OperationRequest } from '../../src/lib/contract/requests';
import type { Tag } from '../../src/lib/contract/tag';
import { repeat, timed } from '../support/measure';
import type { Figure } from '../support/report';

const SINGLE_EDITS = 500;
const EDITORS = 50;
const EDITS_EACH = 20;

/** Each edit adds one tag to one item. `merging` takes `source` off the items that the crowd edits. */
export async function measureEdits(
	api: Api,
	merging: OperationRequest,
	source: Tag
): Promise<Figure[]> {
	const items = await api.get<Item[]>(
		`/api/items?size=${SINGLE_EDITS}&tag=${encodeURIComponent(source.text)}`
	);
	const edit = ({ id }: Item, tag: string): Promise<number> =>
		timed(() =>
			api.operate({ kind: 'tag_items', item_ids: [id], add: [tag], create_missing: true })
		);
	const alone = await repeat(items.length, (at) => edit(items[at], 'edited alone'));

	const shared = items.slice(0, EDITS_EACH);
	let waits: number[] = [];
	const crowdMs = await timed(async () => {
		const editors = Array.from({ length: EDITORS }, (_, editor) =>
			repeat(shared.length, (at) => edit(shared[at], `editor ${editor}`))
		);
		await api.operate(merging);
		waits = (await Promise.all(editors)).flat();
	});
	await requireEveryEdit(api, shared);
	return [
		{ name: 'One small edit', unit: 'ms', samples: alone, target: 16, judgedAt: 50 },
		{ name: `An edit, among ${EDITORS} editors and a merge`, unit: 'ms', samples: waits },
		{
			name: '… and their edits',
			unit: 'a second',
			samples: [(1000 * waits.length) / crowdMs],
			target: 80
		}
	];
}

async function requireEveryEdit(api: Api, items: Item[]): Promise<void> {
	for (const { id } of items) {
		const { tags } = await api.get<Item>(`/api/items/${id}`);
		const kept = tags.filter(({ text }) => text.startsWith('editor '));
		if (kept.length !== EDITORS) throw new Error(`${EDITORS - kept.length} edits were lost`);
	}
}
