import { sql } from 'kysely';
import pLimit from 'p-limit';
import type { TagEdit } from '../../../tag-edit';
import type { Refusal, Writer } from '../../connector';
import { forbidden } from '../connection/failures';
import type { Session } from '../connection/session';
import { createReader, whyNotName } from '../read/reader';
import { findRowUses } from '../read/tag-rows';
import { hasTagRows, type Plan, type RowPlan } from '../schema/plan';
import { columnEditor } from './column-editor';
import { editItems } from './edit-items';
import { linkEditor, type Editor } from './link-editor';
import { lockItems } from './locks';
import { createRows, deleteUnusedRows, renameRows } from './tag-rows';

export async function createWriter(session: Session, plan: Plan): Promise<Writer> {
	requireRightToWrite(plan);
	await showSchemaToTriggers(session, plan);
	const reader = createReader(session, plan);
	const editor = await editorFor(session, plan);
	// Two calls at once would roll back to each other's savepoints.
	const inTurn = pLimit(1);
	const onRows =
		<Asked, Answer>(work: (session: Session, plan: RowPlan, asked: Asked[]) => Promise<Answer[]>) =>
		async (asked: Asked[]): Promise<Answer[]> =>
			hasTagRows(plan) && asked.length > 0 ? inTurn(work, session, plan, asked) : [];
	return {
		...reader,
		items: (refs) =>
			inTurn(async () => {
				if (refs.length > 0) await lockItems(session, plan, refs);
				return reader.items(refs);
			}),
		tagRows: (wanted) => inTurn(reader.tagRows, wanted),
		rowUses: async (ids) =>
			hasTagRows(plan) ? inTurn(findRowUses, session, plan, ids) : new Map(),
		whyNotName: (name) => whyNotName(plan, name),
		createRows: (rows) => onRows(createRows)(rows.map(({ name }) => name)),
		renameRows: onRows(renameRows),
		async deleteRows(ids) {
			const deleted = new Set(await onRows(deleteUnusedRows)(ids));
			const kept = { reason: 'Something in the database may still use it.' };
			return new Map(ids.filter((id) => !deleted.has(id)).map((id) => [id, kept]));
		},
		editItems: (edits) => inTurn(editItems, session, plan, editor, edits)
	};
}

export async function createPreviewWriter(session: Session, plan: Plan): Promise<Writer> {
	return {
		...createReader(session, plan),
		rowUses: async (ids) => (hasTagRows(plan) ? findRowUses(session, plan, ids) : new Map()),
		whyNotName: (name) => whyNotName(plan, name),
		createRows: async (rows) => rows.map((row) => ({ ...row, id: crypto.randomUUID() })),
		renameRows: async (rows) => rows,
		editItems: (edits) => whyNotEdits(session, plan, edits),
		deleteRows: async () => new Map()
	};
}

async function whyNotEdits(
	session: Session,
	plan: Plan,
	edits: Map<string, TagEdit>
): Promise<Map<string, Refusal>> {
	const editor = await editorFor(session, plan);
	const refusals = new Map<string, Refusal>();
	for (const [ref, edit] of edits) {
		const refusal = editor.whyNot(edit);
		if (refusal) refusals.set(ref, refusal);
	}
	return refusals;
}

async function editorFor(session: Session, plan: Plan): Promise<Editor> {
	return 'links' in plan ? linkEditor(session, plan) : columnEditor(session, plan);
}

function requireRightToWrite(plan: Plan): void {
	const { table } = 'links' in plan ? plan.links : plan.items;
	const mayWrite =
		'links' in plan
			? table.may.insert || table.may.delete || plan.links.tag.mayUpdate
			: plan.column.mayUpdate && !plan.column.isComputed;
	if (mayWrite) return;
	throw forbidden(
		`This account may read the tags in ${table.label} but not change them. To push, ask the database’s administrator to grant that, or use another account.`
	);
}

/** An application's triggers often name its tables without their schema. */
async function showSchemaToTriggers(session: Session, plan: Plan): Promise<void> {
	const { table } = 'links' in plan ? plan.links : plan.items;
	await session.query(
		'SET',
		table,
		sql`select set_config('search_path', concat_ws(', ', quote_ident(${table.schema}),
			nullif(current_setting('search_path'), '')), true)`
	);
}
