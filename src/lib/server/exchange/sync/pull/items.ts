import { ITEM_FIELDS, type ItemFields } from '$lib/contract/item';
import type { PullReport } from '$lib/contract/sync-report';
import { tagsOfItems } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import { fieldOrigins, isLeftByPull } from '$lib/server/library/origin/fields';
import { tagsAtDeletion } from '$lib/server/library/origin/links';
import type { Scope } from '$lib/server/platform/database';
import { confirmFields, planFields } from '$lib/server/library/items/plan-item';
import { digested, remoteFields } from '../snapshot/fields';
import { knownItems, type KnownItem, type SnapshotRow } from '../snapshot/items';
import { agrees, idsThere, reconcile, type SyncedLink } from '../snapshot/links';
import { readSent } from '../snapshot/sent';
import type { Snapshot, SyncedItem } from '../snapshot/snapshot';
import { listSkippedItem } from './report';
import type { PulledItem } from './stage';

const NO_TAGS: ReadonlySet<number> = new Set();

/** An item of a batch, with its links as the source has them now. */
export interface IncomingItem extends SyncedItem {
	/**
	 * `taken_over` was here before this source had it. `closed` is deleted here or gone there, and its
	 * tags are not taken in.
	 */
	status: 'new' | 'known' | 'taken_over' | 'closed';
	/** For one that is taken over from a removed source, or an earlier mapping: the snapshot then. */
	earlier?: { links: SyncedLink[]; mayBeAnother: boolean };
	/** For one that comes back: the tags that it had when it left. */
	formerlyHeld?: number[];
	isPartial?: boolean;
	row: Omit<SnapshotRow, 'item_key' | 'links' | 'may_wait'>;
}

/** Plans which items exist, and their fields. Their tags are left outstanding. */
export async function planItems(
	snapshot: Snapshot,
	plan: Plan,
	items: PulledItem[],
	report: PullReport
): Promise<IncomingItem[]> {
	const { scope, source } = snapshot;
	const known = await knownItems(scope, items);
	const stored = known.flatMap((item) => item?.key ?? []);
	const [held, sent] = [await tagsOfItems(scope.db, stored), await readSent(scope.db, stored)];
	const revived = await revivedAmong(scope, known);
	const formerTags = await tagsAtDeletion(scope, [...revived]);
	const { retaken, edited } = await differingFields(scope, items, known);

	return items.flatMap((item, at): IncomingItem | [] => {
		const here = known[at];
		const before = here?.snapshot;
		const fields = fieldsOf(item);
		const theirs = digested(item);
		const row = { source_key: source.key, ...BLANK_ROW, ...theirs };
		const arriving = (): SyncedLink[] => item.tags.map((id) => ({ id, state: 'added' }));
		if (before && before.source_key !== source.key && before.source_key !== 0) {
			listSkippedItem(report, item.ref, 'Another source has an item of this type and id.');
			return [];
		}
		if (item.presence) return before ? planAbsence(plan, item, here, held.of(here.key)) : [];
		const comesBack = !!here && revived.has(here.key);
		const isAnother = !!before && comesBack && before.presence !== 'there' && !isSame(item, before);
		if (!here || (comesBack && !before) || isAnother) {
			const key = planFields(plan, item, fields, here);
			return { key, held: NO_TAGS, links: arriving(), status: 'new', row };
		}

		const { key, state } = here;
		const isOpen = comesBack || !state.is_deleted;
		const isTakenOver = !before || before.is_detached;
		const isDue = (field: keyof ItemFields): boolean => {
			if (isTakenOver || comesBack || retaken.has(`${key} ${field}`)) return true;
			// A source that has just gained the column has changed nothing.
			const isGained = before[field] === null && (field === 'description' || field === 'image_url');
			return theirs[field] !== before[field] && !(isGained && edited.has(`${key} ${field}`));
		};
		if (isOpen) planFields(plan, item, fieldsOf(item, isDue), here);
		if (isTakenOver) confirmFields(plan, fields, here);
		const links = before?.links ?? [];
		// A download that comes back lacks tags because they were taken off, whatever rows are unread.
		const isPartial = item.isPartial && !sent.get(key)?.some((each) => agrees(each, item.tags));
		const ids = isPartial ? [...new Set([...idsThere(links), ...item.tags])] : item.tags;
		return {
			key,
			held: held.of(key),
			links: isTakenOver ? arriving() : reconcile(links, ids, sent.get(key)),
			status: !isOpen ? 'closed' : isTakenOver ? 'taken_over' : 'known',
			earlier: before?.is_detached
				? { links, mayBeAnother: looksDifferent(item, before) }
				: undefined,
			formerlyHeld: comesBack && before?.presence === 'gone' ? formerTags.get(key) : undefined,
			isPartial,
			row: {
				...row,
				...remoteFields((field) => (isOpen ? theirs[field] : null) ?? before?.[field])
			}
		};
	});
}

const BLANK_ROW = { presence: 'there', is_detached: false } as const;
/** Many items can share a picture or a description. */
const IDENTIFYING = ['title', 'url'] as const;

/** A field that the source leaves empty says nothing. */
function fieldsOf(
	item: PulledItem,
	isWanted?: (field: keyof ItemFields) => boolean
): Partial<ItemFields> {
	const fields: Partial<ItemFields> = {};
	for (const field of ITEM_FIELDS) {
		const value = item[field];
		if (value && isWanted?.(field) !== false) fields[field] = value;
	}
	return fields;
}

/** Applications use ids again, so the id alone does not say that an item has come back. */
function isSame(item: PulledItem, before: SnapshotRow): boolean {
	if (IDENTIFYING.some((field) => item[field] && item[field] === before[field])) return true;
	return !looksDifferent(item, before) && item.tags.length > 0 && agrees(before.links, item.tags);
}

function looksDifferent(item: PulledItem, before: SnapshotRow): boolean {
	const known = IDENTIFYING.filter((field) => item[field] && before[field] !== null);
	return known.length > 0 && known.every((field) => item[field] !== before[field]);
}

/** The deleted items that a pull brings back: all but those that a person deleted. */
async function revivedAmong(scope: Scope, known: (KnownItem | undefined)[]): Promise<Set<number>> {
	const deleted = known.flatMap((item) => (item?.state.is_deleted ? item.key : []));
	const origins = await fieldOrigins(scope, 'item', 'is_deleted', deleted);
	return new Set(
		deleted.filter((key) => {
			const last = origins.get(key)?.findLast(({ stands }) => stands);
			return !last?.after || last.origin === 'pull';
		})
	);
}

/**
 * Each item's key with each field that differs from the source's: `retaken` if only because a pull was
 * undone, and `edited` if someone has set it here.
 */
async function differingFields(
	scope: Scope,
	items: PulledItem[],
	known: (KnownItem | undefined)[]
): Promise<Record<'retaken' | 'edited', Set<string>>> {
	const found = { retaken: new Set<string>(), edited: new Set<string>() };
	for (const field of ITEM_FIELDS) {
		const differing = known.flatMap((here, at) =>
			here && here.state[field] !== (items[at]?.[field] ?? here.state[field]) ? here.key : []
		);
		for (const [key, changes] of await fieldOrigins(scope, 'item', field, differing))
			if (isLeftByPull(changes)) found.retaken.add(`${key} ${field}`);
			else if (changes.findLast(({ stands }) => stands)?.after) found.edited.add(`${key} ${field}`);
	}
	return found;
}

function planAbsence(
	plan: Plan,
	{ presence = 'gone' }: PulledItem,
	here: KnownItem,
	held: ReadonlySet<number>
): IncomingItem {
	const { key, state } = here;
	const before = here.snapshot as SnapshotRow;
	if (presence === 'gone' && !state.is_deleted) {
		plan.editItem(here, { is_deleted: true });
		for (const tag of held) plan.link('removed', tag, [key]);
	}
	return {
		key,
		held,
		links: before.links,
		status: 'closed',
		row: { ...before, presence }
	};
}
