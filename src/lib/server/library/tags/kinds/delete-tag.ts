import type { InputOf } from '$lib/contract/requests';
import { quoted } from '$lib/contract/wording';
import { itemsOfTags } from '$lib/server/engine/changes/links';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import { AppError } from '$lib/server/platform/errors';
import { requireTag } from '../stored-tags';

/** The only operation that deletes in the TAG service, which is why it cannot be undone. */
export const deleteTag: Kind<InputOf<'delete_tag'>> = {
	...CURATION_KIND,
	redo: 'never',
	label: () => 'Deleting a tag permanently',
	async plan(context, { tag_id }) {
		const tag = await requireTag(context, tag_id);
		const name = quoted(tag.state.text);
		if (tag.state.status === 'active') throw new AppError('TAG_STILL_ACTIVE', { tag: name });

		const plan = new Plan();
		plan.link('removed', tag.key, [...(await itemsOfTags(context.db, [tag.key])).of(tag.key)]);
		plan.editTag(tag, { status: 'removed' });
		return { plans: [plan], summary: () => `Deleted ${name} permanently` };
	}
};
