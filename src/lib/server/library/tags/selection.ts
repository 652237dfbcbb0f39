import type { TagSelection } from '$lib/contract/tag-filter';
import { counted, listed } from '$lib/contract/wording';
import type { Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { requireActive, requireNotBuiltin } from './preconditions';
import { requireTags, tagsById, tagsInBulk, type BulkTag, type StoredTag } from './stored-tags';

const MOST_NAMED = 20;

export interface Selected extends TagSelection {
	/** The keys of the tags that the filter matched when the request was made. */
	matched?: number[];
}

interface Fitness {
	/** Which of a filter's matches the operation can apply to. The rest are passed over. */
	suits(tag: BulkTag): boolean;
	/** A tag that was named must be fit, or the whole is refused. */
	require(tag: StoredTag): void;
}

export async function selectedTags(
	scope: Scope,
	selection: Selected,
	{ suits, require }: Fitness
): Promise<BulkTag[]> {
	const { tag_ids, matched = [] } = selection;
	if (!tag_ids) return (await tagsInBulk(scope, matched)).filter(suits);
	const excepted = await exceptedKeys(scope, selection);
	const tags = (await requireTags(scope, tag_ids)).filter(({ key }) => !excepted.has(key));
	for (const tag of tags) require(tag);
	return tags;
}

/** Other systems know options by name, so a filter takes them in only when it asks for them. */
export function editableTags(
	scope: Scope,
	selection: Selected,
	passedOver?: BulkTag,
	requireStatus = requireActive
): Promise<BulkTag[]> {
	const wantsSystem = !!selection.tag_filter?.system;
	return selectedTags(scope, selection, {
		suits: ({ key, state, isBuiltin, isSystem }) =>
			state.status === 'active' &&
			!isBuiltin &&
			isSystem === wantsSystem &&
			key !== passedOver?.key,
		require(tag) {
			requireNotBuiltin(tag);
			requireStatus(tag);
		}
	});
}

/** A mistyped exception would widen the selection, so it is refused. */
export async function exceptedKeys(
	scope: Scope,
	{ except_ids = [] }: TagSelection
): Promise<Set<number>> {
	if (except_ids.length === 0) return new Set();
	const known = await tagsById(scope, except_ids);
	if (except_ids.every((id) => known.has(id)))
		return new Set([...known.values()].map(({ key }) => key));
	const problem = 'One of the tags to leave out does not exist.';
	throw new AppError('UNSAFE_FILTER', { problem }, [{ field: 'except_ids' }]);
}

/** Names a few tags, and counts many. */
export function tagsInWords(tags: BulkTag[]): string {
	return tags.length === 0 || tags.length > MOST_NAMED
		? counted(tags.length, 'tag')
		: listed(tags.map(({ state }) => state.text));
}
