import { sql } from 'kysely';
import { ITEM_TABLE, TAG_TABLE, type ChangeEvent } from '$lib/contract/msr';
import { readChangeSet } from '$lib/server/engine/changes/change-log';
import { seqAt } from '$lib/server/engine/changes/clock';
import { VISIBLE_EFFECTS } from '$lib/server/engine/changes/effect';
import type { Scope } from '$lib/server/platform/database';
import { inParts } from './in-parts';
import { ItemsAt, linksAt } from './items-at';
import { cutOffFor, type TableFilter } from './table-filter';
import { tagsAt, type Past } from './tags-at';

interface Commit {
	seq: number;
	committed_at: Date;
}

/**
 * The events from `start` to `end`, both included, in order. Each holds its entity's whole state, so
 * applying one on a boundary twice is harmless.
 */
export async function* eventsBetween(
	scope: Scope,
	start: Date,
	end: Date,
	filter: TableFilter
): AsyncGenerator<ChangeEvent[]> {
	const commits = await scope.db
		.selectFrom('change_set')
		.select(['seq', 'committed_at'])
		.where('tenant_id', '=', scope.tenantId)
		.where('committed_at', '>=', start)
		.where('seq', '<=', await seqAt(scope, end))
		.orderBy('seq')
		.execute();
	const itemsAt = new ItemsAt(scope, 0);
	for (const commit of commits) {
		const isKept = (table: string): boolean =>
			commit.committed_at >= (cutOffFor(table, filter) ?? start);
		if (isKept(TAG_TABLE)) yield* tagEvents(scope, commit);
		if (isKept(ITEM_TABLE)) yield* itemEvents(scope, commit, itemsAt);
	}
}

/** Without `created`, they are the reads of a state. */
export function eventsOf(
	table_name: string,
	time: Date,
	past: Past[],
	created?: Set<number>
): ChangeEvent[] {
	const event_timestamp = time.toISOString();
	return past.map(({ key, id, entity }) => ({
		entity_id: id,
		table_name,
		op: !entity ? 'd' : !created ? 'r' : created.has(key) ? 'c' : 'u',
		entity_state: entity,
		event_timestamp
	}));
}

async function* tagEvents(scope: Scope, commit: Commit): AsyncGenerator<ChangeEvent[]> {
	const { seq } = commit;
	const { rows } = await sql<{ key: number; is_new: boolean }>`
		select tag_key as key, coalesce(before ->> 'status', 'removed') = 'removed' as is_new
		from tag_change where seq = ${seq}
		union select tag_key, false from link_change where seq = ${seq} and effect in ('added', 'removed')
	`.execute(scope.db);
	const created = new Set(rows.filter(({ is_new }) => is_new).map(({ key }) => key));
	yield* inParts([...new Set(rows.map(({ key }) => key))], async (keys) =>
		eventsOf(TAG_TABLE, commit.committed_at, await tagsAt(scope, seq, keys), created)
	);
}

async function* itemEvents(
	scope: Scope,
	commit: Commit,
	itemsAt: ItemsAt
): AsyncGenerator<ChangeEvent[]> {
	const changeSet = await readChangeSet(scope.db, commit.seq);
	const { items, links, seq } = changeSet;
	itemsAt.advanceTo(changeSet);
	const visible = links.filter(({ effect }) => VISIBLE_EFFECTS.includes(effect));
	const touched = new Set([
		...items.map(({ key }) => key),
		...visible.flatMap(({ itemKeys }) => itemKeys)
	]);
	const created = new Set(items.filter(({ isNew }) => isNew).map(({ key }) => key));
	yield* inParts([...touched], async (keys) => {
		// A new item's links are all in this change set, which spares an import a search of later history.
		const tags = await linksAt(
			scope,
			seq,
			keys.filter((key) => !created.has(key))
		);
		for (const { tagKey, itemKeys } of links.filter(({ effect }) => effect === 'added')) {
			for (const key of itemKeys) if (created.has(key)) tags.add(key, [tagKey]);
		}
		return eventsOf(ITEM_TABLE, commit.committed_at, await itemsAt.read(keys, tags), created);
	});
}
