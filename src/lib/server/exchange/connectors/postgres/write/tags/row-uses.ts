import { groupBy } from '$lib/server/platform/group-by';
import type { RowUse } from '../../../connector';
import { asDeleted } from '../../inference/deletion-marks';
import { isVisible, readLinkUses, rowsWithUse } from '../../read/uses';
import { isAnyOf } from '../../schema/fragments';
import type { RowPlan } from '../../schema/plan';
import { isLinks, usesOf, type TagUse } from '../../schema/uses';
import { type Push } from '../push/push';
import { selectRows } from '../push/rows';
import { tagRecords } from '../push/tag-records';
import { ownColumns } from './companion-rows';

export async function findRowUses(
	push: Push<RowPlan>,
	asked: string[]
): Promise<Map<string, RowUse>> {
	const { session, plan } = push;
	const { links, tags } = plan;
	const rows = await selectRows(session, tags, isAnyOf(tags, tags.id, asked), [tags.id]);
	const ids = rows.map((row) => row[tags.id.name]!);
	if (ids.length === 0) return new Map();
	const records = await tagRecords(push).get(ids);
	const linkUses = await readLinkUses(session, plan, ids);
	const found = new Map<string, RowUse>();
	for (const id of ids) {
		const { items = 0, hasOtherItems, deleted = 0, hasDeletedItems } = linkUses.get(id) ?? {};
		const { companions, revival } = records.get(id) ?? {};
		// A tag that is only marked as deleted can keep its deleted links, and all that it had before a push revived it.
		const isNeeded =
			asDeleted(tags) && !companions
				? hasDeletedItems && !revival
				: deleted + (push.unwritten.markedLinks.get(id) ?? 0) > 0;
		const usedBy = [
			...(links.table.hidesRows
				? [`any rows of ${links.table.label} that this account cannot see`]
				: []),
			...(isNeeded ? [`deleted links or items in ${links.table.label}`] : [])
		];
		found.set(id, { items, isShared: hasOtherItems || links.table.hidesRows, usedBy });
	}
	for (const use of usesOf(plan).filter((each) => !isLinks(plan, each))) {
		const words = describe(plan, use);
		// What referred to a row while it was marked as deleted does not keep it from being marked again.
		const open = ids.filter((id) => !records.get(id)?.revival?.usedBy.includes(words));
		for (const some of groupBy(
			open,
			(id) => ownColumns(use.table, records.get(id)).length
		).values()) {
			const own = ownColumns(use.table, records.get(some[0]!));
			for (const id of isVisible(use) ? await rowsWithUse(session, plan, use, some, own) : some) {
				const { usedBy } = found.get(id)!;
				if (!usedBy.includes(words)) usedBy.push(words);
			}
		}
	}
	return found;
}

function describe({ tags }: RowPlan, use: TagUse): string {
	const { table, pairs } = use;
	if (!isVisible(use)) return `any rows of ${table.label} that this account cannot see`;
	return table === tags.table ? `other tags’ ${pairs[0]!.column.name}` : `rows of ${table.label}`;
}
