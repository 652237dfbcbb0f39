import type { InputOf } from '$lib/contract/requests';
import { listed, onItems, quoted } from '$lib/contract/wording';
import { itemsOfTags } from '$lib/server/engine/changes/links';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION } from '$lib/server/engine/changes/terms';
import type { Kind } from '$lib/server/engine/operations/kind';
import { invalidField } from '$lib/server/platform/errors';
import { handOverItems } from '../hand-over';
import { requireActive, requireNotBuiltin, requireSameSort } from '../preconditions';
import { requireTag, requireTags, type StoredTag } from '../stored-tags';

export const retireTags: Kind<InputOf<'retire_tags'>> = {
	role: 'administrator',
	terms: CURATION,
	redo: { from: 'request' },
	label: () => 'Retiring tags',
	async propose(context, { tag_ids, replacement_id }) {
		const tags = await requireTags(context, tag_ids);
		const replacement = replacement_id ? await requireTag(context, replacement_id) : undefined;
		tags.forEach(requireNotBuiltin);
		tags.forEach(requireActive);
		if (replacement) requireReplaceable(tags, replacement);

		// The retired tags keep their links, hidden, so that a restore brings them back.
		const plan = new Plan();
		for (const tag of tags) {
			plan.editTag(tag, { status: 'retired', successor_key: replacement?.key ?? null });
		}
		const keys = replacement ? [...tags, replacement].map(({ key }) => key) : [];
		const itemsByTag = await itemsOfTags(context.db, keys);
		const resulting_count = replacement && handOverItems(plan, itemsByTag, tags, replacement);

		const names = listed(tags.map(({ state }) => state.text));
		const instead = replacement ? ` in favour of ${quoted(replacement.state.text)}` : '';
		return {
			plans: [plan],
			details: () => (replacement ? { resulting_count } : {}),
			summary: ({ items_changed }) => `Retired ${names}${instead}${onItems(items_changed)}`
		};
	}
};

function requireReplaceable(tags: StoredTag[], replacement: StoredTag): void {
	if (tags.some(({ key }) => key === replacement.key)) {
		throw invalidField(
			'replacement_id',
			'The replacement cannot be one of the tags being retired.'
		);
	}
	requireActive(replacement);
	for (const { state } of tags)
		requireSameSort(state.text, replacement.state.text, 'replacement_id');
}
