import { sql } from 'kysely';
import type { Failure } from '$lib/contract/envelope';
import { MOST_LISTED } from '$lib/contract/import';
import { isUnfinished } from '$lib/contract/operation';
import type { Source } from '$lib/contract/source';
import type { SourceRef } from '$lib/contract/sync-report';
import { referTo, type OperationRow } from '$lib/server/engine/changes/operation-rows';
import { retiredInUse } from '$lib/server/library/tags/retired-in-use';
import { hasRole, type Acting } from '$lib/server/platform/actor';
import type { Scope } from '$lib/server/platform/database';
import { RETIRED } from '../sync/pull/report';
import type { WaitingItems } from '../sync/push/waiting';
import { isAbout, type StoredSource } from '../sync/stored-source';

export function storedSources({ db, tenantId }: Scope): Promise<StoredSource[]> {
	return db
		.selectFrom('source')
		.selectAll()
		.where('tenant_id', '=', tenantId)
		.orderBy('name_key')
		.execute();
}

export async function listSources(acting: Acting, waiting: WaitingItems): Promise<Source[]> {
	const stored = await storedSources(acting);
	const sources: Source[] = [];
	for (const source of stored) sources.push(await presentSource(acting, waiting, source));
	return sources;
}

export async function presentSource(
	acting: Acting,
	waiting: WaitingItems,
	source: StoredSource
): Promise<Source> {
	const latest = await latestOperations(acting, source);
	const running = latest.find(({ status }) => isUnfinished(status));
	const lastDone = (wanted: string): Source['last_pull'] => {
		const row = latest.find(({ kind, status }) => kind === wanted && status === 'done');
		return row ? referTo(row) : null;
	};
	const { id, name, kind, item_type, carries_system_tags, pull_every_minutes, file } = source;
	const due = await waiting.count(acting, source, { isBusy: !!running });
	const login = hasRole(acting.actor, 'administrator') ? source.settings : undefined;
	return {
		...{ id, name, kind, item_type, carries_system_tags, pull_every_minutes },
		url: login?.url ?? null,
		user: login?.user ?? null,
		mapping: login?.mapping ?? null,
		with_content: kind === 'wordpress' ? !!source.settings.with_content : null,
		file: file && {
			filename: file.filename,
			bytes: file.bytes,
			layout: file.layout,
			received_at: file.received_at,
			downloaded_at: file.downloaded_at
		},
		items: source.item_count,
		items_waiting: due.items,
		tags_waiting: due.tags,
		takes_over: source.takes_over,
		skipped_tags: [...skippedTags(latest), ...(await retiredNames(acting, source))],
		running: running ? referTo(running) : null,
		waiting_until:
			source.waiting_until && source.waiting_until > new Date()
				? source.waiting_until.toISOString()
				: null,
		// Their sample values come from tables that only an administrator may see.
		questions: (login ? source.questions : []).map(({ id, text, choices, proposed, answer }) => ({
			id,
			text,
			choices,
			proposed,
			answer
		})),
		last_pull: lastDone('pull_source'),
		last_push: lastDone('push_source'),
		checked_at: source.checked_at?.toISOString() ?? null,
		error: failureOfSource(source, latest),
		created_at: source.created_at.toISOString()
	};
}

/** Less the retired names, which can be decided on between two pulls. */
export function skippedTags(latest: OperationRow[]): Source['skipped_tags'] {
	const pull = latest.find(({ kind, status }) => kind === 'pull_source' && status === 'done');
	return (pull?.result?.pull?.skipped_tags ?? []).filter(({ reason }) => reason !== RETIRED);
}

async function retiredNames(scope: Scope, { key }: StoredSource): Promise<Source['skipped_tags']> {
	return (await retiredInUse(scope))
		.filter(({ sourceKeys }) => sourceKeys.includes(key))
		.slice(0, MOST_LISTED)
		.map(({ tag }) => ({ name: tag.state.text, reason: RETIRED }));
}

/** The last of each kind in each status, the newest first. */
export function latestOperations({ db }: Scope, source: StoredSource): Promise<OperationRow[]> {
	return db
		.selectFrom('operation')
		.selectAll()
		.where(
			sql<boolean>`key in (select max(key) from operation where ${isAbout(source)} group by kind, status)`
		)
		.orderBy('key', 'desc')
		.execute();
}

export function failureOfSource(
	{ check_error, checked_at, questions }: StoredSource,
	latest: OperationRow[]
): Failure | null {
	if (check_error) return check_error;
	const last = latest.find(({ status }) => status === 'done' || status === 'failed');
	const isPulledSince =
		last?.kind === 'pull_source' && checked_at && checked_at > (last.finished_at as Date);
	const code = last?.error?.errorCode;
	const isAnswered =
		code === 'SOURCE_HAS_QUESTIONS' && questions.every(({ answer }) => answer !== null);
	return isPulledSince || isAnswered || code === 'SOURCE_IS_FILE' ? null : (last?.error ?? null);
}

export async function sourceOfItem({ db }: Scope, itemId: string): Promise<SourceRef | null> {
	const source = await db
		.selectFrom('item')
		.innerJoin('source_item', 'source_item.item_key', 'item.key')
		.innerJoin('source', 'source.key', 'source_item.source_key')
		.select(['source.id', 'source.name', 'source.kind'])
		.where('item.id', '=', itemId)
		.executeTakeFirst();
	return source ?? null;
}
