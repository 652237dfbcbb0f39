import type { TagFilter } from '$lib/contract/tag-filter';
import { counted } from '$lib/contract/wording';
import type { Kind } from '$lib/server/engine/operations/kind';
import { tagsMatching } from '$lib/server/library/tags/list';
import { exceptedKeys, type Selected } from '$lib/server/library/tags/selection';
import { selectKeys } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { isInSet } from './tag-sets';

/** Lets a kind take a `tag_filter`. Its matches are stored with the request, so a redo is about the same tags. */
export function selectingTags<Input extends Selected>(
	kind: Kind<Input>,
	usualStatus: TagFilter['status'] = 'active'
): Kind<Input> {
	return {
		...kind,
		async accept(acting, request) {
			const input = (await kind.accept?.(acting, request)) ?? request;
			if (!input.tag_filter) return input;
			const { only, status = usualStatus, ...filter } = input.tag_filter;
			const matches = await tagsMatching(
				acting,
				{ ...filter, status },
				only && isInSet(acting, only)
			);
			const excepted = await exceptedKeys(acting, input);
			const keys = await selectKeys(acting.db, matches.select('key'));
			const matched = keys.filter((key) => !excepted.has(key));
			const { at_most = Infinity } = input;
			if (matched.length > at_most)
				throw new AppError('SELECTION_GREW', {
					before: counted(at_most, 'tag'),
					now: counted(matched.length, 'tag')
				});
			return { ...input, matched };
		}
	};
}
