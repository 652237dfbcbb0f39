import { quoted } from '$lib/contract/wording';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { AppError, invalidField } from '$lib/server/platform/errors';
import { append } from '$lib/server/platform/group-by';
import { itemsOf, tagsInBulk, type BulkTag } from '../stored-tags';
import { transferLinks } from '../transfer-links';
import { wantedTags } from '../wanted-tags';

/**
 * Gives each tag's items the tags that its `names` stand for, and creates those that are missing. The
 * tag is retired and keeps its links, hidden, as in any retirement. Returns the parts that exist.
 */
export async function planSplits(
	context: PlanContext,
	plan: Plan,
	splits: { tag: BulkTag; names: string[] }[],
	field: string
): Promise<BulkTag[]> {
	// A new part is spelt as in the most used tag that has it.
	const wanted = splits
		.toSorted((one, other) => other.tag.usageCount - one.tag.usageCount)
		.flatMap(({ names }) => names);
	const keysOf = await wantedTags(context, plan, wanted, { field, createMissing: true });
	const sources = new Map<number, BulkTag[]>();
	for (const { tag, names } of splits) {
		const partKeys = [...new Set(names.flatMap(keysOf))];
		if (partKeys.includes(tag.key))
			throw invalidField(field, `${quoted(tag.state.text)} cannot be split into itself.`);
		for (const key of partKeys) append(sources, key, tag);
		plan.editTag(tag, { status: 'retired', successor_key: null });
		if (partKeys.length === 1) plan.joins.set(tag.key, partKeys[0] as number);
		plan.splits.push({ tagKey: tag.key, partKeys });
	}

	// A new part goes where its tags were, unless they were in different places.
	for (const [key, tags] of sources) {
		const [parent_key, ...others] = new Set(tags.map(({ state }) => state.parent_key));
		if (key < 0 && others.length === 0) plan.amendNewTag(key, { parent_key });
	}

	const existing = await tagsInBulk(context, [...sources.keys()]);
	const heading = existing.find(({ state }) => state.group_flags)?.state.text;
	if (heading)
		throw new AppError('GROUP_ON_ITEM', { group: quoted(heading) }, [{ field, name: heading }]);
	const itemsByTag = await itemsOf(context, [...splits.map(({ tag }) => tag), ...existing]);
	for (const [key, tags] of sources) transferLinks(plan, itemsByTag, tags, { key });
	return existing;
}
