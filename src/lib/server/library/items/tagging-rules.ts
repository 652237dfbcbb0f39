import { sql } from 'kysely';
import { LIMITS } from '$lib/contract/limits';
import { LOCKED } from '$lib/contract/tag';
import { listed } from '$lib/contract/wording';
import type { Planning } from '$lib/server/engine/operations/kind';
import { readPolicy } from '$lib/server/library/policy/policy';
import { activeSystemTags } from '$lib/server/library/tags/stored-tags';
import { hasRole } from '$lib/server/platform/actor';
import { selectKeys } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';

/** What system tags and the policy demand of anyone who edits items. */
export interface TaggingRules {
	lockKey: number;
	/** The names of the tags that this person may not switch, by key. */
	forbidden: Map<number, string>;
	mostTags: number;
	/** Tags that do not count towards the policy's limit: system tags and retired ones. */
	uncounted: Set<number>;
}

export async function loadTaggingRules(context: Planning): Promise<TaggingRules> {
	const tags = await activeSystemTags(context);
	const forbidden = tags.filter(({ state }) => !hasRole(context.actor, state.toggle_role));
	const { most_tags_per_item: most } = await readPolicy(context);
	const retired = sql`select key from tag where tenant_id = ${context.tenantId} and status = 'retired'`;
	return {
		lockKey: tags.find(({ state }) => state.text === LOCKED)?.key as number,
		forbidden: new Map(forbidden.map(({ key, state }) => [key, state.text])),
		mostTags: most ?? LIMITS.tagsPerItem,
		uncounted: new Set(
			most ? [...tags.map(({ key }) => key), ...(await selectKeys(context.db, retired))] : []
		)
	};
}

export function requireMaySwitch({ forbidden }: TaggingRules, tagKeys: number[]): void {
	const names = tagKeys.flatMap((key) => forbidden.get(key) ?? []);
	if (names.length > 0) throw new AppError('TOGGLE_NOT_ALLOWED', { names: listed(names) });
}
