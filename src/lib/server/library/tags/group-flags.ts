import { sql, type RawBuilder } from 'kysely';
import { PLAIN_GROUP, type TagGroup } from '$lib/contract/tag';

/** The bits of a tag's `group_flags`. They are in the change log, so none may change its meaning. */
export const GROUP_FLAGS = { group: 1, atMostOne: 2, required: 4, unsuggested: 8 } as const;

export function groupOf(flags: number): TagGroup | null {
	if (!flags) return null;
	return {
		at_most_one: !!(flags & GROUP_FLAGS.atMostOne),
		required: !!(flags & GROUP_FLAGS.required),
		suggest: !(flags & GROUP_FLAGS.unsuggested)
	};
}

/** The flags once `change` is made. Null ends a group, and what is left out stays. */
export function withGroup(flags: number, change: Partial<TagGroup> | null | undefined): number {
	if (!change) return change === null ? 0 : flags;
	const now = groupOf(flags) ?? PLAIN_GROUP;
	return (
		GROUP_FLAGS.group |
		((change.at_most_one ?? now.at_most_one) ? GROUP_FLAGS.atMostOne : 0) |
		((change.required ?? now.required) ? GROUP_FLAGS.required : 0) |
		((change.suggest ?? now.suggest) ? 0 : GROUP_FLAGS.unsuggested)
	);
}

/** A condition on the `tag` table. Its first test lets the planner use the index of groups. */
export function isGroup(flag: keyof typeof GROUP_FLAGS = 'group'): RawBuilder<boolean> {
	return sql`(tag.group_flags > 0 and tag.group_flags & ${sql.lit(GROUP_FLAGS[flag])} > 0 and tag.status = 'active')`;
}
