import type { Tag, TreeTag } from '$lib/contract/tag';
import type { TagFilter, TagSelection } from '$lib/contract/tag-filter';
import { counted, quoted } from '$lib/contract/wording';

/** All the tags that a filter matches, which may be far more than the browser has seen. */
export interface Matching {
	filter: TagFilter;
	exceptIds: string[];
	count: number;
}

/** With `matching`, there are no `tags`. */
export interface Chosen<Row extends TreeTag = Tag> {
	tags: Row[];
	matching?: Matching;
}

export function selectionOf({ tags, matching }: Chosen<TreeTag>): TagSelection {
	return matching
		? { tag_filter: matching.filter, except_ids: matching.exceptIds, at_most: matching.count }
		: { tag_ids: tags.map(({ id }) => id) };
}

/** “draft” for one tag, and "3 tags" for several. Of those that match, only the preview knows how many an action suits. */
export function nameOrCount({ tags, matching }: Chosen<TreeTag>): string {
	if (matching) return 'the tags that match';
	return tags[0] && tags.length === 1 ? quoted(tags[0].text) : counted(tags.length, 'tag');
}
