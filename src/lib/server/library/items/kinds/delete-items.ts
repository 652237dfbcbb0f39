import type { InputOf } from '$lib/contract/requests';
import { counted } from '$lib/contract/wording';
import { tagsOfItems } from '$lib/server/engine/changes/links';
import { Plan } from '$lib/server/engine/changes/plan';
import type { Kind, PlanContext } from '$lib/server/engine/operations/kind';
import { selectItems } from '../filter';
import { itemsByKey, titleOfOnly } from '../stored-items';

/** The log takes each item's values, so a large deletion is planned in parts to bound memory. */
const ITEMS_PER_PLAN = 10_000;

export const deleteItems: Kind<InputOf<'delete_items'>> = {
	role: 'editor',
	checkOptions: { editsItems: true, skips: ['options'] },
	redo: { from: 'log', createsTags: () => false },
	label: () => 'Deleting items',
	async plan(context, selection) {
		const keys = await selectItems(context, selection);
		const only = await titleOfOnly(context, keys);
		return {
			plans: deletions(context, keys),
			total: keys.length,
			summary: ({ items_changed }) =>
				only && items_changed === 0
					? `Tried to delete ${only}, but it was skipped`
					: `Deleted ${only ?? counted(items_changed, 'item')}`
		};
	}
};

async function* deletions(context: PlanContext, itemKeys: number[]): AsyncGenerator<Plan> {
	for (let start = 0; start < itemKeys.length; start += ITEMS_PER_PLAN) {
		const keys = itemKeys.slice(start, start + ITEMS_PER_PLAN);
		const tags = await tagsOfItems(context.db, keys);
		const plan = new Plan();
		for (const item of (await itemsByKey(context, keys)).values()) {
			plan.editItem(item, { is_deleted: true });
			for (const tag of tags.of(item.key)) plan.link('removed', tag, [item.key]);
		}
		yield plan;
	}
}
