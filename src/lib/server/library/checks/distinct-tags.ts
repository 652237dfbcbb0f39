import { nameKey } from '$lib/contract/names';
import type { TagRef } from '$lib/contract/tag';
import { KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import { namesHeld } from '$lib/server/engine/changes/write-rows';
import { readDistinctPairs } from '$lib/server/library/tags/distinct';
import { tagsByKey, type StoredTag } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';

/**
 * Names the tags marked as not the same that a plan would join, directly or in a third tag. Unless
 * the plan overrides the marks, both stay as they are: nothing says which belongs with that third.
 */
export async function checkDistinctTags(scope: Scope, plan: Plan): Promise<void> {
	if (plan.joins.size === 0) return;
	const survivorOf = (key: number): number => plan.joins.get(key) ?? key;
	const pairs = (await readDistinctPairs(scope)).filter(
		([one, other]) => survivorOf(one) === survivorOf(other)
	);
	if (pairs.length === 0) return;
	const tags = await tagsByKey(scope, pairs.flat());
	const refOf = (key: number): TagRef => {
		const { id, state } = tags.get(key) as StoredTag;
		return { id, text: state.text };
	};
	plan.distinctPairs = pairs.map(([one, other]) => [refOf(one), refOf(other)]);
	if (plan.overridesDistinct) return;

	const leftOut = [...tags.values()].filter(({ key }) => plan.joins.has(key));
	leaveJoins(plan, new Set(leftOut.map(({ key }) => key)));
	for (const { key } of leftOut) plan.skipTag('distinct', key);
	withholdNames(
		plan,
		leftOut.flatMap(({ state }) => namesHeld(state))
	);
}

/** Leaves these tags unmerged, and their successors without the items that only they gave. */
function leaveJoins(plan: Plan, keys: ReadonlySet<number>): void {
	const ungiven = new KeyGroups();
	for (const { fromKey, toKey, itemKeys } of plan.replacements)
		if (keys.has(fromKey)) ungiven.add(toKey, itemKeys);
	plan.replacements = plan.replacements.filter(({ fromKey }) => !keys.has(fromKey));
	for (const { toKey, itemKeys } of plan.replacements)
		for (const key of itemKeys) ungiven.remove(toKey, key);
	plan.dropLinks((tag, item) => keys.has(tag) || ungiven.of(tag).has(item));
	for (const key of keys) plan.joins.delete(key);
	// A new tag that was to be a part of these tags alone is not created.
	const unneeded = new Set(plan.splits.flatMap(({ partKeys }) => partKeys));
	plan.splits = plan.splits.filter(({ tagKey }) => !keys.has(tagKey));
	for (const key of plan.splits.flatMap(({ partKeys }) => partKeys)) unneeded.delete(key);
	plan.dropTagEdits(({ key, before }) => keys.has(key) || (!before && unneeded.has(key)));
}

/** No tag gets a name that a skipped tag keeps. One that was to be renamed to it keeps its own in turn. */
function withholdNames(plan: Plan, names: string[]): void {
	const kept = new Set(names.map(nameKey));
	const unrenamed: string[] = [];
	for (const edit of plan.tags) {
		const { before, after } = edit;
		const aliases = after.aliases.filter((alias) => !kept.has(nameKey(alias)));
		edit.after = { ...after, aliases };
		if (!before || before.text === after.text || !kept.has(nameKey(after.text))) continue;
		edit.after.text = before.text;
		unrenamed.push(before.text);
		plan.skipTag('not_allowed', edit.key);
	}
	if (unrenamed.length > 0) return withholdNames(plan, unrenamed);
	// This drops the edits that no longer change anything.
	plan.dropTagEdits(() => false);
}
