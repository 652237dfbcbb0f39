import type { LinkPlan, Row, RowPlan } from '../../schema/plan';
import type { Push } from './push';
import { UndoRecords } from './records';

/** What pushes did to one tag row. */
export interface TagRecord {
	/** The row as it was when a push deleted it. */
	copy?: Row;
	/** Only if a push made it: the tables where it has rows of its own, and what those held at its deletion. */
	companions?: { table: string; own: string[]; copies?: Row[] }[];
	/** Only if a push revived it: what it changed, the items whose links it removed, and its other uses. */
	revival?: { found: Row; wrote: Row; refs: string[]; usedBy: string[] };
	/** The columns that held its earlier names, where the name alone does not say what they held. */
	namings?: Row[];
	/** The id of the deleted row that this one restores, where that id had been taken. */
	formerId?: string;
}

export function tagRecords(push: Push<LinkPlan>): UndoRecords<TagRecord> {
	return new UndoRecords<TagRecord>(push, 'tag', push.plan.tags?.table.label);
}

/** The records of deleted rows. Another source of the same tag table may have been the one to delete them. */
export async function recordsOfDeleted(
	push: Push<RowPlan>,
	ids: string[]
): Promise<Map<string, TagRecord>> {
	const records = await tagRecords(push).get(ids);
	const lacking = ids.filter((id) => !records.get(id)?.copy);
	for (const [id, record] of await tagRecords(push).ofNeighbours(lacking))
		if (record.copy && !records.get(id)?.copy) records.set(id, record);
	return records;
}
