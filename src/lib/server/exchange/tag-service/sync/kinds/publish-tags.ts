import type { InputOf } from '$lib/contract/requests';
import { counted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import type { AtomicKind } from '$lib/server/engine/operations/kind';
import { loadTags } from '$lib/server/library/tags/stored-tags';
import { AppError } from '$lib/server/platform/errors';
import { IS_UNPUBLISHED } from '../status';

export const publishTags: AtomicKind<InputOf<'publish_tags'>> = {
	role: 'administrator',
	label: () => 'Publishing tags to the TAG service',
	async propose(context) {
		if (!context.sharesTags) throw new AppError('TAG_SERVICE_NOT_SET');
		const plan = new Plan();
		for (const tag of await loadTags(context, IS_UNPUBLISHED)) plan.publishTag(tag);
		return {
			plans: [plan],
			summary: ({ tags_changed }) => `Published ${counted(tags_changed, 'tag')} to the TAG service`
		};
	}
};
