import { sql } from 'kysely';
import type { OperationKind } from '$lib/contract/operation';
import { counted } from '$lib/contract/wording';
import { hasRole } from '$lib/server/platform/actor';
import { AppError } from '$lib/server/platform/errors';
import type { Planning } from './kind';

/** Enough for an item with every tag new. Administrators have no limit. */
const NEW_TAGS_PER_MINUTE = 1_000;
const UNLIMITED_KINDS: OperationKind[] = ['import', 'undo'];

/** Counted from the history, so the limit is the same however many replicas there are. */
export async function requireUnderCreationLimit(
	{ db, tenantId, actor }: Planning,
	kind: OperationKind,
	more: number
): Promise<void> {
	if (more === 0 || UNLIMITED_KINDS.includes(kind) || hasRole(actor, 'administrator')) return;
	const { created } = await db
		.selectFrom('operation')
		.select(sql<number>`coalesce(sum((result ->> 'tags_created')::int), 0)`.as('created'))
		.where('tenant_id', '=', tenantId)
		.where('created_by', '=', actor.id)
		.where('created_at', '>', sql<Date>`now() - interval '1 minute'`)
		.where('kind', 'not in', UNLIMITED_KINDS)
		.executeTakeFirstOrThrow();
	if (created + more > NEW_TAGS_PER_MINUTE) {
		throw new AppError('RATE_LIMITED', { limit: counted(NEW_TAGS_PER_MINUTE, 'new tag') });
	}
}
