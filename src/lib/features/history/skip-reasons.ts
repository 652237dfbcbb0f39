import type { SkipReason, TagSkipReason } from '$lib/contract/operation';

export const ITEM_SKIP_REASONS: Record<SkipReason, string> = {
	changed_since: 'Left alone, because it has been changed since.',
	locked: 'Left alone, because it is locked.',
	not_allowed: 'Left alone, because only administrators may switch that option.',
	too_many_tags: 'Left alone, because it would have too many tags.',
	wanted_since: 'Kept, because a later change also asked for this item or its tag.',
	tag_gone: 'A tag could not be put on it, because that tag has been retired or deleted.',
	maybe_wanted:
		'Kept to be safe: a later import may have included it, and that import is too old to tell.'
};

export const TAG_SKIP_REASONS: Record<TagSkipReason, string> = {
	changed_since: 'Left alone, because it has been changed since.',
	wanted_since: 'Kept, because later work uses it.',
	not_allowed: 'Left alone, because its name is taken or today’s rules do not allow it.',
	permanent: 'Left alone, because a later change to it is permanent.'
};
