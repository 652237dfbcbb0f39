import type { PullReport } from '$lib/contract/source';
import { tagsOfItems } from '$lib/server/engine/changes/links';
import type { ItemState } from '$lib/server/platform/tables';
import type { Pair } from '../snapshot/base';
import { lastEdits } from '../snapshot/causes';
import { idsThere, meet } from '../snapshot/entries';
import { knownItems, type BaseRow, type KnownItem } from '../snapshot/rows';
import { readSent } from '../snapshot/sent';
import type { Linking } from './links';
import { listSkippedItem } from './report';
import type { PulledItem } from './stage';

const FIELDS = ['title', 'url'] as const;
const NO_TAGS: ReadonlySet<number> = new Set();

/** An item of a batch, whose entries have met the source. */
export interface Arrival extends Pair {
	/** `new` is also an item that the source has again. `adopted` was here before it had a source. */
	origin: 'new' | 'adopted' | 'base';
	/** Whether its tags are to be taken in. */
	isOpen: boolean;
	isPartial?: boolean;
	row: Omit<BaseRow, 'item_key' | 'entries' | 'may_wait'>;
}

/** Plans which items exist, and their titles. Their tags are left outstanding. */
export async function planItems(
	linking: Linking,
	items: PulledItem[],
	report: PullReport
): Promise<Arrival[]> {
	const { scope, source } = linking.base;
	const known = await knownItems(scope, items);
	const keysWhere = (isWanted: (item: KnownItem) => boolean): number[] =>
		known.flatMap((item) => (item && isWanted(item) ? item.key : []));
	const stored = keysWhere(() => true);
	const [held, sent] = [await tagsOfItems(scope.db, stored), await readSent(scope.db, stored)];
	const deleted = keysWhere(({ state }) => state.is_deleted);
	const deleters = await lastEdits(scope, 'item', deleted, ['is_deleted']);
	const doubted = keysWhere(({ base }) => linking.base.wasTakenBack(base?.titled_by));
	const retitlers = await lastEdits(scope, 'item', doubted, [...FIELDS]);

	return items.flatMap((item, at): Arrival | [] => {
		const here = known[at];
		if (here?.base && here.base.source_key !== source.key) {
			listSkippedItem(report, item.ref, 'Another source has an item of this type and id.');
			return [];
		}
		if (item.presence) return here?.base ? planAbsence(linking, item, here, held.of(here.key)) : [];
		const comesBack = here?.state.is_deleted && deleters.get(here.key)?.cause !== 'deletion';
		if (!here || (comesBack && here.base?.presence !== 'there'))
			return planNew(linking, item, here);

		const { key, state, base } = here;
		const entries = base?.entries ?? [];
		const before = base ?? { source_key: source.key, title: null, url: null, titled_by: null };
		const isRetitled = base && !['edit', undefined].includes(retitlers.get(key)?.cause);
		const isOpen = comesBack || !state.is_deleted;
		const row = isOpen
			? {
					...before,
					...planFields(linking, item, here, isRetitled || comesBack ? undefined : before)
				}
			: before;
		return {
			key,
			held: held.of(key),
			entries: meet(
				entries,
				item.isPartial ? [...new Set([...idsThere(entries), ...item.tags])] : item.tags,
				sent.get(key)
			),
			isPartial: item.isPartial,
			origin: base ? 'base' : 'adopted',
			isOpen,
			row: { ...row, presence: 'there' }
		};
	});
}

function planNew({ plan, base, pull }: Linking, item: PulledItem, here?: KnownItem): Arrival {
	const { type, ref, title, url, tags } = item;
	const values = { type, ref, title: title ?? ref, url };
	if (here) plan.editItem(here, { ...values, is_deleted: false });
	return {
		key: here?.key ?? plan.createItem(values),
		held: NO_TAGS,
		entries: tags.map((id) => ({ id, state: 'added' })),
		origin: 'new',
		isOpen: true,
		row: { source_key: base.source.key, title, url, titled_by: pull ?? null, presence: 'there' }
	};
}

/** Takes what differs from `before`. With none, it takes both fields again. */
function planFields(
	{ plan, pull }: Linking,
	item: PulledItem,
	here: KnownItem,
	before: Pick<BaseRow, 'title' | 'url'> | undefined
): Partial<Arrival['row']> {
	const changed = FIELDS.filter((field) => item[field] !== null && item[field] !== before?.[field]);
	const values: Partial<ItemState> = Object.fromEntries(
		changed.map((field) => [field, item[field]])
	);
	plan.editItem(here, { ...values, is_deleted: false });
	if (!here.base) {
		const same = changed.filter((field) => item[field] === here.state[field]);
		plan.confirm({ subject: 'item', fields: ['is_deleted', ...same] }, here.key);
	}
	return changed.length > 0
		? {
				title: values.title ?? here.base?.title ?? null,
				url: values.url ?? here.base?.url ?? null,
				titled_by: pull ?? null
			}
		: {};
}

function planAbsence(
	{ plan }: Linking,
	{ presence = 'gone' }: PulledItem,
	here: KnownItem,
	held: ReadonlySet<number>
): Arrival {
	const { key, state } = here;
	const base = here.base as BaseRow;
	if (presence === 'gone' && !state.is_deleted) {
		plan.editItem(here, { is_deleted: true });
		for (const tag of held) plan.link('removed', tag, [key]);
	}
	return {
		key,
		held,
		entries: base.entries,
		origin: 'base',
		isOpen: false,
		row: { ...base, presence }
	};
}
