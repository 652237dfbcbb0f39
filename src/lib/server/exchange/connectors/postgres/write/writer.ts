import { sql } from 'kysely';
import pLimit from 'p-limit';
import type { Refusal, TagRow, Writer } from '../../connector';
import { forbidden, READ_ONLY } from '../connection/failures';
import { CATALOGUE } from '../connection/session';
import { createReader } from '../read/reader';
import { hasTagRows, taggingTable, type Plan, type RowPlan } from '../schema/plan';
import { editItems } from './items/edit-items';
import { withScopes } from './items/item-scopes';
import { lockItems } from './push/locks';
import { nameCheck } from './push/names';
import type { Push, Transaction } from './push/push';
import { createRows } from './tags/create-rows';
import { deleteRows } from './tags/delete-rows';
import { renameRows } from './tags/rename-rows';
import { findRowUses } from './tags/row-uses';

export async function withWriter<Result>(
	tx: Transaction,
	{ isPreview }: { isPreview: boolean },
	work: (writer: Writer) => Promise<Result>
): Promise<Result> {
	requireRightToWrite(tx.plan);
	await requireWritableDatabase(tx);
	await setSearchPath(tx);
	const unwritten = { tagRows: new Map(), markedLinks: new Map<string, number>() };
	const push = { ...tx, isPreview, unwritten, whyNotName: await nameCheck(tx) };
	try {
		return await work(createWriter(push));
	} finally {
		// Also when a question has refused the push, so that it is asked the same way next time.
		await tx.inference.verdicts.save();
	}
}

function createWriter(push: Push): Writer {
	const { session, plan, isPreview } = push;
	const reader = createReader(session, plan);
	const ofRows = hasTagRows(plan) ? { ...push, plan } : undefined;
	// Two calls at once would roll back to each other's savepoints.
	const serially = pLimit(1);
	const onRows = async <Asked, Answer>(
		work: (push: Push<RowPlan>, asked: Asked[]) => Promise<Answer>,
		asked: Asked[]
	): Promise<Answer | undefined> =>
		ofRows && asked.length > 0 ? serially(work, ofRows, asked) : undefined;
	const noted = (answers: (TagRow | Refusal)[] = []): typeof answers => {
		for (const answer of isPreview ? answers : []) {
			if ('id' in answer) push.unwritten.tagRows.set(answer.id, answer);
		}
		return answers;
	};
	return {
		...reader,
		items: (refs) =>
			serially(async () => {
				if (refs.length > 0 && !isPreview) await lockItems(session, plan, refs);
				const found = await reader.items(refs);
				return ofRows ? withScopes(ofRows, found) : found;
			}),
		tagRows: (wanted) => serially(reader.tagRows, wanted),
		rowUses: async (ids) => (await onRows(findRowUses, ids)) ?? new Map(),
		whyNotName: push.whyNotName,
		createRows: async (rows) => noted(await onRows(createRows, rows)),
		renameRows: async (rows) => noted(await onRows(renameRows, rows)),
		deleteRows: async (ids) => (await onRows(deleteRows, ids)) ?? new Map(),
		editItems: (edits) => serially(editItems, push, edits)
	};
}

function requireRightToWrite(plan: Plan): void {
	const table = taggingTable(plan);
	const mayWrite =
		'links' in plan
			? table.may.insert || table.may.delete || table.may.update || plan.tags?.name.mayUpdate
			: plan.column.mayUpdate && !plan.column.isComputed;
	if (mayWrite) return;
	throw forbidden(
		`This account may read the tags in ${table.label} but not change them. To push, ask the database’s administrator to grant that, or use another account.`
	);
}

async function requireWritableDatabase({ session }: Transaction): Promise<void> {
	const readOnly = await session.select(
		CATALOGUE,
		sql`select where pg_is_in_recovery() or current_setting('default_transaction_read_only')::bool`
	);
	if (readOnly.length > 0) throw forbidden(READ_ONLY);
}

/** An application's triggers often name its tables without their schema. */
async function setSearchPath({ session, plan }: Transaction): Promise<void> {
	const table = taggingTable(plan);
	await session.query(
		'SET',
		table,
		sql`select set_config('search_path', concat_ws(', ', quote_ident(${table.schema}),
			nullif(current_setting('search_path'), '')), true)`
	);
}
