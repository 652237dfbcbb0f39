import type { Effect } from '$lib/contract/operation';
import type { InputOf } from '$lib/contract/requests';
import { counted, quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/changes/plan';
import type { AtomicKind } from '$lib/server/operations/kind';
import { planSaves } from '../plan-saves';
import { wantedTags } from '../wanted-tags';

export const saveItem: AtomicKind<InputOf<'save_item'>> = {
	role: 'editor',
	label: ({ title, ref }) => `Saving ${quoted(title || ref)}`,
	async propose(context, { type, ref, title, url, tags, create_missing: createMissing }) {
		const plan = new Plan();
		const tagKeys =
			tags && (await wantedTags(context, plan, tags, { field: 'tags', createMissing }));
		const [itemKey] = await planSaves(
			context,
			plan,
			[{ type, ref, title, url, tagKeys }],
			'replace'
		);
		return { plans: [plan], itemKey, summary: (effect) => describe(title || ref, effect) };
	}
};

function describe(title: string, { items_created, tags_created }: Effect): string {
	const newTags = tags_created > 0 ? ` with ${counted(tags_created, 'new tag')}` : '';
	return `${items_created > 0 ? 'Added' : 'Saved'} ${quoted(title)}${newTags}`;
}
