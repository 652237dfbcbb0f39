import { LOCKED } from '$lib/contract/tag';
import { listed } from '$lib/contract/wording';
import type { Planning } from '$lib/server/operations/kind';
import { hasRole } from '$lib/server/platform/actor';
import { AppError } from '$lib/server/platform/errors';
import { activeSystemTags } from '$lib/server/tags/stored-tags';

/** What system tags demand of anyone who edits items. */
export interface TaggingRules {
	lockKey: number;
	/** The names of the tags that this person may not switch, by key. */
	forbidden: Map<number, string>;
}

export async function loadTaggingRules(context: Planning): Promise<TaggingRules> {
	const tags = await activeSystemTags(context);
	const forbidden = tags.filter(({ state }) => !hasRole(context.actor, state.toggle_role));
	return {
		lockKey: tags.find(({ state }) => state.text === LOCKED)?.key as number,
		forbidden: new Map(forbidden.map(({ key, state }) => [key, state.text]))
	};
}

export function requireMaySwitch({ forbidden }: TaggingRules, tagKeys: number[]): void {
	const names = tagKeys.flatMap((key) => forbidden.get(key) ?? []);
	if (names.length > 0) throw new AppError('TOGGLE_NOT_ALLOWED', { names: listed(names) });
}
