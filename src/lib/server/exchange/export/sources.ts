import { sql, type Expression } from 'kysely';
import type { z } from 'zod';
import { historyFilter } from '$lib/contract/history-filter';
import { ITEM_FIELDS } from '$lib/contract/item';
import { exportOptions, type ExportSubject } from '$lib/contract/export';
import { itemFilter } from '$lib/contract/item-filter';
import {
	ITEM_EXPORT_COLUMNS,
	REDIRECT_EXPORT_COLUMNS,
	VOCABULARY_EXPORT_COLUMNS
} from '$lib/contract/spreadsheet';
import { matchesHistory } from '$lib/server/insight/history/list';
import { matchesFilter } from '$lib/server/library/items/filter';
import { selectSuccessors } from '$lib/server/library/tags/stored-graph';
import type { Scope } from '$lib/server/platform/database';
import { selectVocabulary } from './vocabulary';

export const exportQuery = exportOptions.safeExtend({
	...itemFilter.shape,
	...historyFilter.shape
});
export type ExportQuery = z.output<typeof exportQuery>;

const HISTORY_COLUMNS = [
	'id',
	'created_at',
	'finished_at',
	'kind',
	'status',
	'summary',
	'reason',
	'created_by',
	'created_by_name',
	'items_changed',
	'items_skipped',
	'correlation_id',
	'undoes',
	'undone_by',
	'error'
];

export interface Source {
	columns: readonly string[];
	/** A query that has at least those columns, in the order of the file's rows. */
	select(snapshot: Scope): Expression<unknown> | Promise<Expression<unknown>>;
}

function items(query: ExportQuery): Source {
	const given = itemFilter.parse(query);
	const filter = Object.keys(given).length > 0 ? given : { include_archived: true };
	return {
		columns: ITEM_EXPORT_COLUMNS,
		select: async (snapshot) => sql`
			select type, ref, ${sql.join(ITEM_FIELDS.map(sql.ref))}, (
				select coalesce(json_agg(tag.text order by tag.sort_key), '[]')
				from item__tag join tag on tag.key = tag_key
				where item_key = item.key and tag.status = 'active') as tags
			from item where ${await matchesFilter(snapshot, filter)} order by key`
	};
}

/** A renamed or merged name is an alias. A retired tag's names lead to its replacement, if it has one. */
function redirects(): Source {
	return {
		columns: REDIRECT_EXPORT_COLUMNS,
		select({ tenantId }) {
			const starts = sql`select key from tag where tenant_id = ${tenantId} and not is_system
				and (status = 'retired' or (status = 'active' and aliases <> '{}'))`;
			return sql`
				select name as "from", tag.text as "to"
				from (${selectSuccessors(starts, ['retired', 'merged', 'removed'])}) as chain
				join tag using (key) join tag as start on start.key = start_key,
					unnest(case start.status when 'active' then start.aliases else start.text || start.aliases end) as name
				where tag.status = 'active' order by tag.sort_key, tag.key, name collate "C"`;
		}
	};
}

function history(filter: ExportQuery): Source {
	// An import that is running or was rolled back has a tally, which is no result.
	const outcome = sql`(case when status = 'done' then result end)`;
	return {
		columns: HISTORY_COLUMNS,
		select: (snapshot) => sql`
			select id, created_at, finished_at, kind, status, summary, reason, created_by,
				created_by_name, correlation_id, undoes, undone_by, error ->> 'userMessage' as error,
				${outcome} -> 'items_changed' as items_changed,
				${outcome} -> 'items_skipped' as items_skipped
			from operation where ${matchesHistory(snapshot, filter)} order by key desc`
	};
}

/** Each reads its own filters from the request's address. */
export const SOURCES: Record<ExportSubject, (query: ExportQuery) => Source> = {
	items,
	vocabulary: () => ({ columns: VOCABULARY_EXPORT_COLUMNS, select: selectVocabulary }),
	redirects,
	history
};
