import type { ImportOptions, ImportReport, ItemRow } from '$lib/contract/import';
import { DEFAULT_ITEM_TYPE } from '$lib/contract/item';
import { LIMITS } from '$lib/contract/limits';
import { counted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import type { Planning } from '$lib/server/engine/operations/kind';
import { planSaves } from '$lib/server/library/items/plan-saves';
import { plainlyNamedTags, usableNames } from './known-names';
import { addProblem } from './report';

export async function planItems(
	context: Planning,
	items: ItemRow[],
	report: ImportReport,
	mode: ImportOptions['mode'] = 'add'
): Promise<Plan> {
	const plan = new Plan();
	const named = new Set<string>();
	for (const { tags } of items) for (const name of tags) named.add(name);
	const names = [...named];
	const keys = await plainlyNamedTags(context, names);
	const others = names.filter((name) => !keys.has(name));
	for (const [name, tag] of await usableNames(context, others, report)) {
		keys.set(name, tag?.key ?? plan.createTagOnce(name));
	}
	const drafts = items.map(({ line, type = DEFAULT_ITEM_TYPE, ref, title, url, tags }) => {
		if (tags.length > LIMITS.tagsPerItem) {
			const limit = counted(LIMITS.tagsPerItem, 'tag');
			addProblem(report, line, `The item’s rows add up to more than the limit of ${limit}.`);
		}
		const tagKeys = tags.map((name) => keys.get(name)).filter((key) => key !== undefined);
		return { type, ref, title, url, tagKeys };
	});
	await planSaves(context, plan, drafts, mode);
	await context.check(plan);
	return plan;
}
