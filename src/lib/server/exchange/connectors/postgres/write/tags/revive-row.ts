import { counted, quoted } from '$lib/contract/wording';
import type { TagEdit } from '../../../../tag-edit';
import type { Refusal, TagRow } from '../../../connector';
import { asLive, marksIn } from '../../inference/deletion-marks';
import { readItems } from '../../read/items';
import { toTagRow } from '../../read/tag-rows';
import { hasItem } from '../../schema/fragments';
import type { Row, RowPlan } from '../../schema/plan';
import { editItems } from '../items/edit-items';
import { linkedRefs } from '../items/link-statements';
import { lockItems } from '../push/locks';
import type { Push } from '../push/push';
import { applyOrRefuse, NotApplied, whyNotSet } from '../push/refusals';
import { updateRows } from '../push/rows';
import { tagRecords } from '../push/tag-records';
import { findRowUses } from './row-uses';

/**
 * Brings back a tag row that is marked as deleted, under the name in `named`. Its old links are removed
 * first, or it would reappear on items that nobody has given it to.
 */
export async function reviveRow(
	push: Push<RowPlan>,
	row: Row,
	named: Row
): Promise<TagRow | Refusal> {
	const { session, plan } = push;
	const { tags } = plan;
	const id = row[tags.id.name]!;
	const record = (await tagRecords(push).get([id])).get(id) ?? {};
	const wanted = { ...asLive(tags, row), ...marksIn(tags, record.copy ?? {}), ...named };
	const wrote = Object.fromEntries(
		Object.entries(wanted).filter(([name, value]) => row[name] !== value)
	);
	const revived = toTagRow(tags, { ...row, ...wrote });
	const refs = await linkedRefs(session, withDeletedTags(plan), [id], hasItem(plan));
	const revive = async (): Promise<void> => {
		const [refusal] = (await editOldLinks(push, refs, 'remove', id)).values();
		if (refusal)
			throw new NotApplied(
				`The deleted tag of that name has links that cannot be removed. ${refusal.reason}`
			);
		if (!push.isPreview) await updateRows(session, tags, [tags.id], [{ row, set: wrote }]);
	};
	const refusal =
		whyNotSet(tags.table, wrote) ?? (await applyOrRefuse(session, [id], revive)).get(id);
	if (refusal) return refusal;
	// Where the mark was a push's own, there is nothing of the application's to go back to.
	if (!record.copy || record.revival) {
		const found = Object.fromEntries(Object.keys(wrote).map((name) => [name, row[name]!]));
		const uses = (await findRowUses(push, [id])).get(id)?.usedBy ?? [];
		const usedBy = [...new Set([...(record.revival?.usedBy ?? []), ...uses])];
		await tagRecords(push).set(
			new Map([[id, { ...record, revival: { found, wrote, refs, usedBy } }]])
		);
	}
	if (refs.length > 0) {
		session.context.warn(
			`The deleted tag ${quoted(revived.name)} comes back, without its old links to ${counted(refs.length, 'item')}.`
		);
	}
	return revived;
}

/** No item shows a deleted tag, so their lists, and most of their counts, stay as they are. */
export async function editOldLinks(
	push: Push<RowPlan>,
	refs: string[],
	change: 'add' | 'remove',
	id: string
): Promise<Map<string, Refusal>> {
	if (refs.length === 0) return new Map();
	const plan = withDeletedTags(push.plan);
	if (!push.isPreview) await lockItems(push.session, plan, refs);
	const items = await readItems(push.session, plan, refs);
	const edits = items
		.filter(({ tags }) => tags.includes(id) === (change === 'remove'))
		.map(({ ref, tags }): [string, TagEdit] => {
			const order = change === 'add' ? [...tags, id] : tags.filter((tag) => tag !== id);
			return [ref, { add: [], remove: [], replace: [], order, [change]: [id] }];
		});
	const counters = push.counters.filter(({ countsDeletedTags }) => countsDeletedTags);
	return editItems({ ...push, plan, counters, cachedLists: [] }, new Map(edits));
}

function withDeletedTags(plan: RowPlan): RowPlan {
	return { ...plan, tags: { ...plan.tags, marks: [] } };
}
