import { isDeepStrictEqual } from 'node:util';
import { chunks } from '$lib/server/platform/chunks';
import type { Refusal, TagRow } from '../../../connector';
import { isDeleted } from '../../inference/deletion-marks';
import { findNameColumns } from '../../inference/tag-columns';
import { tagRowColumns, toTagRow } from '../../read/tag-rows';
import { isAnyOf } from '../../schema/fragments';
import type { Row, RowPlan } from '../../schema/plan';
import { prepareCachedLists } from '../items/cached-lists';
import { linkedRefs } from '../items/link-statements';
import { lockRows } from '../push/locks';
import type { Push } from '../push/push';
import { applyOrRefuse, ignoredBy, NotApplied, whyNotSet } from '../push/refusals';
import { updateRows } from '../push/rows';
import { tagRecords, type TagRecord } from '../push/tag-records';
import { nameIsTaken, TagNameIndex } from './name-index';

const ITEMS_AT_A_TIME = 20_000;
const NAME_IS_ID = { reason: 'Its name is its id, which cannot change.', needsNewRow: true };

/** A row keeps its id, its slug and all that refers to it. */
export async function renameRows(
	push: Push<RowPlan>,
	asked: TagRow[]
): Promise<(TagRow | Refusal)[]> {
	const { session, plan } = push;
	const { tags } = plan;
	if (tags.id === tags.name) return asked.map(() => NAME_IS_ID);
	const ids = asked.map(({ id }) => id);
	const index = await TagNameIndex.read(push, asked, ids);
	const named = await findNameColumns(push.inference, tags);
	const answers = new Map<TagRow, TagRow | Refusal>();
	const possible = new Map<TagRow, Row>();
	const records = await tagRecords(push).get(ids);
	const respelled = new Map<string, TagRecord>();
	for (const wanted of asked) {
		const { id, name } = wanted;
		const row = index.byId(id);
		const other = row && index.conflictWith(row, name);
		const refusal = index.whyNotName(name) ?? whyNotSet(tags.table, named(name));
		if (refusal) answers.set(wanted, refusal);
		else if (!row || isDeleted(tags, row)) answers.set(wanted, { reason: ignoredBy(tags.table) });
		else if (other) {
			const needsNewRow = index.mayRevive(other, toTagRow(tags, row).scope);
			answers.set(wanted, { ...nameIsTaken(tags, name), needsNewRow });
		} else {
			const [old, record] = [row[tags.name.name]!, records.get(id)];
			const namings = [...(record?.namings ?? []), named(old, row)];
			if (!isDeepStrictEqual(named(old, row), named(old)))
				respelled.set(id, { ...record, namings });
			index.reserve(row, name);
			possible.set(wanted, row);
		}
	}
	if (respelled.size > 0) await tagRecords(push).set(respelled);
	const formerly = ({ id, name }: TagRow): Row | undefined =>
		records.get(id)?.namings?.findLast((each) => each[tags.name.name] === name);
	const refused = await applyOrRefuse(session, [...possible.keys()], async (some) => {
		await renameInCachedLists(push, some);
		const updates = some.map((each) => ({
			row: { [tags.id.name]: each.id },
			set: named(each.name, formerly(each))
		}));
		const stored = push.isPreview
			? some.map((each) => possible.get(each)!)
			: await updateRows(session, tags, [tags.id], updates, tagRowColumns(tags));
		const byId = new Map(stored.map((row) => [row[tags.id.name], toTagRow(tags, row)]));
		for (const each of some) answers.set(each, byId.get(each.id)!);
	});
	return asked.map((each) => refused.get(each) ?? answers.get(each)!);
}

async function renameInCachedLists(push: Push<RowPlan>, rows: TagRow[]): Promise<void> {
	const { session, plan } = push;
	const { items } = plan;
	if (!push.cachedLists.some(({ holds }) => holds === 'names')) return;
	const newNames = new Map(rows.map(({ id, name }) => [id, name]));
	for (const refs of chunks(await linkedRefs(session, plan, newNames.keys()), ITEMS_AT_A_TIME)) {
		if (!push.isPreview)
			await lockRows(session, items, isAnyOf(items, items.id, refs), 'no key update');
		for (const change of await prepareCachedLists(push, refs, { newNames })) {
			const [refusal] = change.refusals.values();
			if (refusal) throw new NotApplied(refusal.reason);
			if (!push.isPreview) await Promise.all([change.remember(), change.apply(refs)]);
		}
	}
}
