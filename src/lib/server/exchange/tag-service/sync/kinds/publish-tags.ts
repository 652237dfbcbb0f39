import type { InputOf } from '$lib/contract/requests';
import { counted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import { loadTags } from '$lib/server/library/tags/stored-tags';
import { IS_UNPUBLISHED } from '../status';

export const publishTags: Kind<InputOf<'publish_tags'>> = {
	...CURATION_KIND,
	redo: 'never',
	label: () => 'Publishing tags to the TAG service',
	async plan(context) {
		const { length } = await loadTags(context, IS_UNPUBLISHED);
		return {
			// The plan is empty. The TAG service's write hook sees the kind, and makes the calls.
			plans: [new Plan()],
			details: () => ({ tags_changed: length }),
			summary: ({ tags_changed }) => `Published ${counted(tags_changed, 'tag')} to the TAG service`
		};
	}
};
