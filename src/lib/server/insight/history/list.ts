import { sql, type RawBuilder } from 'kysely';
import type { Page } from '$lib/contract/envelope';
import type { HistoryFilter } from '$lib/contract/history-filter';
import type { Operation } from '$lib/contract/operation';
import type { Person } from '$lib/contract/operation-ref';
import { VISIBLE_EFFECTS } from '$lib/server/engine/changes/effect';
import { presentOperation } from '$lib/server/engine/changes/operation-rows';
import { countRows, isAnyText, isUuid, type Scope } from '$lib/server/platform/database';
import { pageOf, type Paging, type Sort } from '$lib/server/platform/paging';

export async function listHistory(
	scope: Scope,
	filter: HistoryFilter,
	[sort]: Sort<'created_at'>[],
	paging: Paging
): Promise<Page<Operation>> {
	const matches = scope.db.selectFrom('operation').where(matchesHistory(scope, filter));
	const [rows, total] = await Promise.all([
		matches
			.selectAll()
			.orderBy('key', sort?.direction)
			.limit(paging.size)
			.offset(paging.offset)
			.execute(),
		countRows(matches)
	]);
	return pageOf(rows.map(presentOperation), paging, total);
}

export function matchesHistory({ tenantId }: Scope, filter: HistoryFilter): RawBuilder<boolean> {
	const { tag_id, item_id, correlation_id, reversed_by, created_by, kind, status, from, to } =
		filter;
	const conditions = [
		sql`tenant_id = ${tenantId}`,
		tag_id && changed(tagChanges(tenantId, tag_id)),
		item_id && (isUuid(item_id) ? changed(itemChanges(item_id)) : sql`false`),
		correlation_id &&
			(isUuid(correlation_id) ? sql`correlation_id = ${correlation_id}` : sql`false`),
		reversed_by && (isUuid(reversed_by) ? reversedBy(reversed_by) : sql`false`),
		created_by && sql`created_by = ${created_by}`,
		kind && isAnyText('kind', kind),
		status && isAnyText('status', status),
		from && sql`created_at >= ${from}`,
		to && sql`date_trunc('milliseconds', created_at) <= ${to}`,
		// A refused request changed nothing, so it is history only for those who ask for it.
		!status && !correlation_id && sql`(coalesce(error_status, 500) >= 500 or result is not null)`
	];
	return sql<boolean>`${sql.join(conditions.filter(Boolean), sql` and `)}`;
}

function changed(seqs: RawBuilder<unknown>): RawBuilder<unknown> {
	return sql`key in (select operation_key from change_set where seq in (${seqs}))`;
}

function reversedBy(id: string): RawBuilder<unknown> {
	return sql`key in (select root_key from reversal
		where operation_key = (select key from operation where id = ${id}))`;
}

function tagChanges(tenantId: string, id: string): RawBuilder<unknown> {
	const isIt = sql`tenant_id = ${tenantId} and id = ${id}`;
	const key = sql`(select key from tag where ${isIt}
		union all select tag_key from tag_former_id where ${isIt} limit 1)`;
	return sql`select seq from tag_change where tag_key = ${key}
		union select seq from link_change where tag_key = ${key} and effect = any(${VISIBLE_EFFECTS})`;
}

function itemChanges(id: string): RawBuilder<unknown> {
	const key = sql`(select key from item where id = ${id})`;
	return sql`select seq from item_change where item_key = ${key}
		union select seq from link_change where item_keys @> array[${key}] and effect = any(${VISIBLE_EFFECTS})`;
}

/** Everyone who has made a change, under the name that they last used. */
export async function listPeople({ db, tenantId }: Scope): Promise<Person[]> {
	const { rows } = await sql<Person>`
		select created_by as id, created_by_name as name from operation
		where key in (select max(key) from operation where tenant_id = ${tenantId} group by created_by)
		order by name`.execute(db);
	return rows;
}
