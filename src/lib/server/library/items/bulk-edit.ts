import { sql } from 'kysely';
import { itemsOfTags, KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { Planning } from '$lib/server/engine/operations/kind';
import { keyArray, type Database } from '$lib/server/platform/database';
import { loadTaggingRules, requireMaySwitch, type TaggingRules } from './tagging-rules';

/** By tag keys. No tag is both given and taken. */
export interface BulkEdit {
	add: number[];
	remove: number[];
	replace: { from: number; to: number }[];
}

/** Works tag by tag rather than item by item, so that it reads only the links that it may change. */
export async function planBulkEdit(
	context: Planning,
	plan: Plan,
	itemKeys: number[],
	{ add, remove, replace }: BulkEdit
): Promise<void> {
	const given = [...new Set([...add, ...replace.map(({ to }) => to)])];
	const taken = [...new Set([...remove, ...replace.map(({ from }) => from)])];
	const rules = await loadTaggingRules(context);
	requireMaySwitch(rules, [...given, ...taken]);
	const held = await itemsOfTags(context.db, [...given, ...taken, rules.lockKey], itemKeys);

	const wanted = new KeyGroups();
	for (const tag of add) wanted.add(tag, itemKeys);
	for (const { from, to } of replace) wanted.add(to, held.of(from));
	const gains = (item: number): number[] =>
		given.filter((tag) => wanted.of(tag).has(item) && !held.of(tag).has(item));
	const losses = (item: number): number[] => taken.filter((tag) => held.of(tag).has(item));
	const counted = (tags: number[]): number =>
		tags.filter((tag) => !rules.uncounted.has(tag)).length;
	const growth = (item: number): number => counted(gains(item)) - counted(losses(item));

	// An edit that unlocks an item may change the rest of it too.
	const locked = new Set(taken.includes(rules.lockKey) ? [] : held.of(rules.lockKey));
	const crowded = await crowdedItems(context.db, rules, itemKeys, counted(given));
	const overfull = (counted(given) > rules.mostTags ? itemKeys : [...crowded.keys()]).filter(
		(item) => growth(item) > 0 && (crowded.get(item) ?? 0) + growth(item) > rules.mostTags
	);
	plan.skip(
		'locked',
		[...locked].filter((item) => gains(item).length + losses(item).length > 0)
	);
	plan.skip('too_many_tags', overfull);

	const leftAlone = new Set([...locked, ...overfull]);
	const open = (items: ReadonlySet<number>): number[] =>
		[...items].filter((item) => !leftAlone.has(item));
	for (const tag of given) {
		const items = open(wanted.of(tag));
		plan.link(
			'added',
			tag,
			items.filter((item) => !held.of(tag).has(item))
		);
		plan.link(
			'confirmed',
			tag,
			items.filter((item) => held.of(tag).has(item))
		);
	}
	for (const tag of taken) plan.link('removed', tag, open(held.of(tag)));
}

/** The items that could pass the limit on tags if they were given this many more, with their counts. */
async function crowdedItems(
	db: Database,
	{ mostTags, uncounted }: TaggingRules,
	itemKeys: number[],
	more: number
): Promise<Map<number, number>> {
	if (more === 0) return new Map();
	const { rows } = await sql<{ key: number; count: number }>`
		select item_key as key, count(*) from item__tag
		where item_key = any(${keyArray(itemKeys)}) and tag_key <> all(${keyArray([...uncounted])})
		group by item_key having count(*) > ${mostTags - more}`.execute(db);
	return new Map(rows.map(({ key, count }) => [key, count]));
}
