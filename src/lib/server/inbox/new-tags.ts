import { sql } from 'kysely';
import type { RowOfSort } from '$lib/contract/inbox';
import type { OperationRef } from '$lib/contract/operation-ref';
import type { SourceRef } from '$lib/contract/sync-report';
import { presentTag, tagsByKey } from '$lib/server/library/tags/stored-tags';
import { keyArray, selectKeys, type Scope } from '$lib/server/platform/database';
import { likelyAnswers } from './likely-answers';
import { TITLES, type Section } from './section';

type Row = RowOfSort<'new_tag'>;
type Background = Pick<Row, 'titles' | 'operation' | 'source'>;

/** Oldest first, so that later arrivals move no row. */
export async function newTags(scope: Scope): Promise<Section<Row>> {
	const keys = await selectKeys(
		scope.db,
		sql`select key from tag
			where tenant_id = ${scope.tenantId} and is_pending and status = 'active'`
	);
	return {
		total: keys.length,
		async read({ offset, limit }, finder) {
			const shown = keys.slice(offset, offset + limit);
			const [stored, backgrounds] = await Promise.all([
				tagsByKey(scope, shown),
				backgroundsOf(scope, shown)
			]);
			// A change may have been made since the keys were read.
			const tags = shown
				.flatMap((key) => stored.get(key) ?? [])
				.filter(({ state }) => state.status === 'active');
			const answers = await likelyAnswers(scope, finder, tags);
			return tags.map((tag) => ({
				sort: 'new_tag',
				id: `new_tag ${tag.id}`,
				tag: presentTag(tag),
				...(backgrounds.get(tag.key) as Background),
				likely: answers.get(tag.key) ?? null
			}));
		}
	};
}

async function backgroundsOf({ db }: Scope, keys: number[]): Promise<Map<number, Background>> {
	const { rows } = await sql<{
		key: number;
		titles: string[];
		operation: OperationRef | null;
		source: SourceRef | null;
	}>`
		select shown.key, to_json(made) as operation, to_json(pulled) as source, to_json(array(
			select title from item__tag join item on item.key = item_key
			where tag_key = shown.key and not is_deleted order by item_key desc limit ${TITLES}
		)) as titles
		from unnest(${keyArray(keys)}) as shown (key)
		left join operation on operation.key = (
			select operation_key from change_set
			where seq = (select min(seq) from tag_change where tag_key = shown.key))
		left join lateral (
			select id, kind, summary, created_by_name, created_at where id is not null) as made on true
		left join lateral (
			select source.id, name, source.kind from source
			where source.tenant_id = operation.tenant_id and source.id::text = input ->> 'source_id'
		) as pulled on true`.execute(db);
	return new Map(
		rows.map(({ key, titles, operation, source }) => {
			if (operation) operation.created_at = new Date(operation.created_at).toISOString();
			return [key, { titles, operation, source }];
		})
	);
}
