import type { SkipReason, TagSkipReason } from '$lib/contract/operation';

export const ITEM_SKIP_REASONS: Record<SkipReason, string> = {
	changed_since: 'Skipped, because it was changed again later.',
	locked: 'Skipped, because it is locked.',
	not_allowed: 'Skipped, because only administrators may switch that option.',
	too_many_tags: 'Skipped, because it would have too many tags.',
	group: 'A tag was not added, because its group allows only one on an item.',
	wanted_since: 'Kept, because a later change also included this item or its tag.',
	tag_gone: 'A tag could not be added, because that tag has been retired or deleted.'
};

export const TAG_SKIP_REASONS: Record<TagSkipReason, string> = {
	changed_since: 'Skipped, because it was changed again later.',
	wanted_since: 'Kept, because a later change uses it.',
	not_allowed: 'Skipped, because its name is taken or the current rules do not allow it.',
	distinct: 'Skipped, because it would join a tag that is marked as not the same.',
	only_tag: 'Skipped, because an item would have been left with no tag.',
	permanent: 'Skipped, because a later change to it is permanent.'
};
