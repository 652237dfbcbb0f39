import { sql } from 'kysely';
import { counted } from '$lib/contract/wording';
import type { Plan } from '$lib/server/engine/changes/plan';
import { isNewTag } from '$lib/server/engine/changes/states';
import type { CheckOptions } from '$lib/server/engine/changes/check-options';
import { hasRole, type Acting } from '$lib/server/platform/actor';
import { AppError } from '$lib/server/platform/errors';

/** Enough for an item with every tag new. */
const NEW_TAGS_PER_MINUTE = 1_000;

/** Administrators have no limit, and neither has a file, whose names are taken as they come. */
export function countsTowardsLimit(
	{ actor }: Acting,
	plan: Plan,
	checkOptions: CheckOptions
): string[] {
	if (hasRole(actor, 'administrator') || checkOptions.skips.includes('names')) return [];
	return plan.tags.filter(isNewTag).map(({ after }) => after.text);
}

/** Counted from the history, so the limit is the same however many replicas there are. */
export async function requireUnderCreationLimit(
	{ db, tenantId, actor }: Acting,
	more: number
): Promise<void> {
	const { created } = await db
		.selectFrom('operation')
		.select(sql<number>`coalesce(sum(limited_tags), 0)`.as('created'))
		.where('tenant_id', '=', tenantId)
		.where('created_by', '=', actor.id)
		.where('created_at', '>', sql<Date>`now() - interval '1 minute'`)
		.executeTakeFirstOrThrow();
	if (created + more > NEW_TAGS_PER_MINUTE) {
		throw new AppError('RATE_LIMITED', { limit: counted(NEW_TAGS_PER_MINUTE, 'new tag') });
	}
}
