import type { InputOf } from '$lib/contract/requests';
import { counted, quoted } from '$lib/contract/wording';
import { tagsOfItems } from '$lib/server/engine/changes/links';
import { Plan } from '$lib/server/engine/changes/plan';
import type { AtomicKind, Planning } from '$lib/server/engine/operations/kind';
import { selectItems } from '../filter';
import { itemsByKey } from '../stored-items';
import { loadTaggingRules } from '../tagging-rules';

/** The log takes each item's values, so a large deletion is planned in parts to bound memory. */
const ITEMS_PER_PLAN = 10_000;

export const deleteItems: AtomicKind<InputOf<'delete_items'>> = {
	role: 'editor',
	label: () => 'Deleting items',
	async propose(context, selection) {
		const keys = await selectItems(context, selection);
		const [only] = (await itemsByKey(context, keys.length === 1 ? keys : [])).values();
		return {
			plans: deletions(context, keys),
			extent: { plans: Math.ceil(keys.length / ITEMS_PER_PLAN), items: keys.length },
			summary: ({ items_changed }) =>
				`Deleted ${only && items_changed > 0 ? quoted(only.state.title) : counted(items_changed, 'item')}`
		};
	}
};

async function* deletions(context: Planning, itemKeys: number[]): AsyncGenerator<Plan> {
	const { lockKey } = await loadTaggingRules(context);
	for (let start = 0; start < itemKeys.length; start += ITEMS_PER_PLAN) {
		const keys = itemKeys.slice(start, start + ITEMS_PER_PLAN);
		const tags = await tagsOfItems(context.db, keys);
		const plan = new Plan();
		for (const item of (await itemsByKey(context, keys)).values()) {
			if (tags.of(item.key).has(lockKey)) {
				plan.skip('locked', [item.key]);
				continue;
			}
			plan.editItem(item, { is_deleted: true });
			for (const tag of tags.of(item.key)) plan.link('removed', tag, [item.key]);
		}
		yield plan;
	}
}
