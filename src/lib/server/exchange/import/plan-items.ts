import { SAMPLE_SIZE, type ImportReport, type ItemRow } from '$lib/contract/import';
import { DEFAULT_ITEM_TYPE, itemFieldsOf } from '$lib/contract/item';
import { listed } from '$lib/contract/wording';
import { tagsOfItems } from '$lib/server/engine/changes/links';
import { Plan } from '$lib/server/engine/changes/plan';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { planSaves, type ItemDraft } from '$lib/server/library/items/plan-saves';
import { tagsInBulk } from '$lib/server/library/tags/stored-tags';
import { planItemTags, type ItemTags, type KnownTags } from './item-tags';
import {
	addExample,
	addOverwrite,
	addProblem,
	noteOnce,
	TOO_MANY_TAGS
} from '../connectors/file/report';
import type { StagedImport } from './staged-import';

const PARENTS_LEFT =
	'Existing tags were not given a parent, because only an administrator can move a tag.';
const SHORT_ROWS = 'An item whose tags could not be read keeps the tags that it has.';

/** Also gives the first items, with their tags' names as they were read. */
export async function planItems(
	context: PlanContext,
	items: ItemRow[],
	known: KnownTags,
	report: ImportReport,
	{ mode = 'add', mayLackTags, reading }: Pick<StagedImport, 'mode' | 'mayLackTags' | 'reading'>
): Promise<{ plan: Plan; sample: ItemRow[]; record?: ItemTags['record'] }> {
	const plan = new Plan();
	const { keysOf, nameOf, record } = await planItemTags(context, plan, items, {
		known,
		reading,
		report
	});
	const drafts = items.map((item) => {
		const { type = DEFAULT_ITEM_TYPE, ref, tags } = item;
		const tagKeys: number[] = [];
		for (const spelling of tags) for (const key of keysOf(spelling)) tagKeys.push(key);
		return { type, ref, tagKeys, ...itemFieldsOf(item) };
	});
	const replaces = (at: number): boolean =>
		mode === 'replace' && !mayLackTags && !items[at]?.is_short;
	const itemKeys: number[] = [];
	for (const tagging of ['replace', 'add'] as const) {
		const places = [...drafts.keys()].filter((at) => replaces(at) === (tagging === 'replace'));
		const part = places.map((at) => drafts[at] as ItemDraft);
		const keys = part.length > 0 ? await planSaves(context, plan, part, tagging) : [];
		places.forEach((at, place) => (itemKeys[at] = keys[place] as number));
	}
	if (mode === 'replace' && items.some(({ is_short }) => is_short)) noteOnce(report, SHORT_ROWS);
	for (const [at, { tags }] of plan.tidiedNames.size > 0 ? items.entries() : [])
		for (const spelling of tags)
			plan.tidiedNames.get(spelling)?.itemKeys?.push(itemKeys[at] as number);
	await context.check(plan);
	if (plan.objections.some(({ part }) => part === 'parent')) noteOnce(report, PARENTS_LEFT);
	reportOverwrites(plan, report);
	if (mode === 'add') await reportKeptTags(context, drafts, itemKeys, report);
	for (const [at, item] of plan.surplusTags.size > 0 ? items.entries() : []) {
		const surplus = plan.surplusTags.get(itemKeys[at] as number);
		const left = item.tags.filter((tag) => keysOf(tag).some((key) => surplus?.includes(key)));
		if (left.length === 0) continue;
		addProblem(report, item.line, `${TOO_MANY_TAGS} Left out: ${listed(left.map(nameOf))}.`);
		items[at] = { ...item, tags: item.tags.filter((tag) => !left.includes(tag)) };
	}
	const sample = items.slice(0, SAMPLE_SIZE);
	return {
		plan,
		record,
		sample: sample.map((item) => ({ ...item, tags: [...new Set(item.tags.map(nameOf))] }))
	};
}

function reportOverwrites({ items }: Plan, report: ImportReport): void {
	for (const { before, after } of items) {
		if (!before || before.is_deleted) continue;
		// An item that came with no title shows its id, which is nothing to lose.
		if (before.title !== before.ref)
			addOverwrite(report, before.ref, 'title', before.title, after.title);
		const gains =
			(!before.description && after.description) || (!before.image_url && after.image_url);
		if (gains && before.title === after.title && before.title !== before.ref)
			report.items_described = (report.items_described ?? 0) + 1;
		addOverwrite(report, before.ref, 'URL', before.url, after.url);
		addOverwrite(report, before.ref, 'description', before.description, after.description);
		addOverwrite(report, before.ref, 'picture', before.image_url, after.image_url);
	}
}

async function reportKeptTags(
	context: PlanContext,
	drafts: ItemDraft[],
	itemKeys: number[],
	report: ImportReport
): Promise<void> {
	const stored = itemKeys.filter((key) => key > 0);
	if (stored.length === 0) return;
	const held = await tagsOfItems(context.db, stored);
	const unnamed = drafts.map(({ tagKeys }, at) =>
		[...held.of(itemKeys[at] as number)].filter((key) => !tagKeys?.includes(key))
	);
	const ordinary = new Map(
		(await tagsInBulk(context, [...new Set(unnamed.flat())]))
			.filter(({ state, isSystem }) => state.status === 'active' && !isSystem)
			.map(({ key, state }) => [key, state.text])
	);
	for (const [at, { ref, title }] of drafts.entries()) {
		const tags = unnamed[at]?.flatMap((key) => ordinary.get(key) ?? []) ?? [];
		if (tags.length > 0) report.kept = addExample(report.kept, { of: title ?? ref, tags });
	}
}
