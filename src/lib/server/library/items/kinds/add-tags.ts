import { sql } from 'kysely';
import { distinctNames } from '$lib/contract/names';
import type { InputOf } from '$lib/contract/requests';
import { counted, listed } from '$lib/contract/wording';
import { itemsOfTags, KeyGroups } from '$lib/server/engine/changes/links';
import { Plan } from '$lib/server/engine/changes/plan';
import type { Kind } from '$lib/server/engine/operations/kind';
import { wantedTags } from '$lib/server/library/tags/wanted-tags';
import { isUuid, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { titleOfOnly } from '../stored-items';

/** Gives each item tags of its own. It takes none off, so it cannot undo anyone's edit meanwhile. */
export const addTags: Kind<InputOf<'add_tags'>> = {
	role: 'editor',
	checkOptions: { editsItems: true, skips: ['tag_limit'], chosenIn: 'bulk', nameField: 'items' },
	redo: { from: 'log', createsTags: () => false },
	label: () => 'Tagging items',
	async plan(context, { items }) {
		const plan = new Plan();
		const names = distinctNames(items.flatMap(({ add }) => add));
		const keysOf = await wantedTags(context, plan, names, { field: 'items' });
		const itemOf = await findItems(
			context,
			items.map(({ item_id }) => item_id)
		);

		const wanted = new KeyGroups();
		const live = new Set<number>();
		for (const { item_id, add } of items) {
			const { key, is_deleted } = itemOf(item_id);
			// One deleted item must not cost a person the rest of a long review.
			if (is_deleted) {
				plan.skip('changed_since', [key]);
				continue;
			}
			live.add(key);
			for (const tag of add.flatMap(keysOf)) wanted.add(tag, [key]);
		}
		const tagKeys = [...new Set(names.flatMap(keysOf))];
		const held = await itemsOfTags(context.db, tagKeys, [...live]);
		for (const tag of tagKeys) {
			plan.namedTags.add(tag);
			plan.give(tag, wanted.of(tag), held.of(tag));
		}

		const only = await titleOfOnly(context, [...live]);
		return {
			plans: [plan],
			summary: ({ items_changed }) => {
				if (items_changed === 0) return `Tried to add ${listed(names)}, but no item changed`;
				// By now the checks have taken out what may not be added.
				const added = plan.links.flatMap(({ effect, itemKeys }) =>
					effect === 'added' ? itemKeys : []
				).length;
				if (only && added === names.length) return `Added ${listed(names)} to ${only}`;
				return `Added ${counted(added, 'tag')} to ${counted(items_changed, 'item')}`;
			}
		};
	}
};

/** Deleted items are found too. An id that never led to an item is a 404. */
async function findItems(
	{ db, tenantId }: Scope,
	ids: string[]
): Promise<(id: string) => { key: number; is_deleted: boolean }> {
	const rows = await db
		.selectFrom('item')
		.select(['id', 'key', 'is_deleted'])
		.where('tenant_id', '=', tenantId)
		.where(sql<boolean>`id = any(${ids.filter(isUuid)}::uuid[])`)
		.execute();
	const byId = new Map(rows.map((row) => [row.id, row]));
	return (id) => {
		const item = byId.get(id.toLowerCase());
		if (!item) throw new AppError('ITEM_NOT_FOUND');
		return item;
	};
}
