import type { RetirementView } from '$lib/contract/tag';
import { counted } from '$lib/contract/wording';
import type { Plan } from '$lib/server/engine/changes/plan';
import { planTakeOffs, retirementsOf } from '$lib/server/library/origin/retirements';
import type { Scope } from '$lib/server/platform/database';
import { notActive } from './preconditions';
import { retiredInUse } from './retired-in-use';
import { splitParts } from './stored-graph';
import { requireTag, tagsByKey, type BulkTag, type StoredTag } from './stored-tags';

/** By tag: the items that sources have given it since, and whether later ones are to lose it too. */
type Again = Map<number, { itemKeys: number[]; always: boolean }>;

/** By each of these tags that is retired and leads to no other, whether later uses are taken off. */
async function alwaysTakenOff(scope: Scope, tags: BulkTag[]): Promise<Map<number, boolean>> {
	const keys = tags.flatMap(({ key, state }) =>
		state.status === 'retired' && !state.successor_key ? key : []
	);
	const [parts, retirements] = [await splitParts(scope, keys), await retirementsOf(scope, keys)];
	return new Map(
		keys.filter((key) => !parts.has(key)).map((key) => [key, !!retirements.get(key)?.always])
	);
}

export async function readRetirement(scope: Scope, id: string): Promise<RetirementView> {
	const tag = await requireTag(scope, id);
	const use = (await retiredInUse(scope)).find((each) => each.tag.key === tag.key);
	return {
		always: (await alwaysTakenOff(scope, [tag])).get(tag.key) ?? null,
		items_in_use: use?.itemKeys.length ?? 0
	};
}

/** Those of these tags that are retired already. Each must be in use again, or have its setting changed. */
export async function retiredAgain(
	scope: Scope,
	tags: BulkTag[],
	always: boolean | undefined
): Promise<Again> {
	const again: Again = new Map();
	const retired = tags.filter(({ state }) => state.status === 'retired');
	if (retired.length === 0) return again;
	const settings = await alwaysTakenOff(scope, retired);
	const uses = new Map((await retiredInUse(scope)).map(({ tag, itemKeys }) => [tag.key, itemKeys]));
	for (const { key } of retired) {
		const [setting, itemKeys = []] = [settings.get(key), uses.get(key)];
		if (setting === undefined || (itemKeys.length === 0 && (always ?? setting) === setting))
			throw notActive((await tagsByKey(scope, [key])).get(key) as StoredTag);
		again.set(key, { itemKeys, always: always ?? setting });
	}
	return again;
}

export async function planTakingOff(
	scope: Scope,
	plan: Plan,
	tags: BulkTag[],
	again: Again,
	always = false
): Promise<void> {
	const decided = tags.filter(({ key }) => always || again.has(key));
	if (decided.length === 0) return;
	const settings = decided.map(({ key }) => [key, again.get(key)?.always ?? always] as const);
	await planTakeOffs(scope, plan, new Map(settings));
	// No link changes here, but the preview and history name the items.
	for (const [key, { itemKeys }] of again) plan.link('relabelled', key, itemKeys);
}

export function describeTakingOff(names: string, items: number, always?: boolean): string {
	if (items > 0)
		return `Chose to take ${names} off ${counted(items, 'item')}${always ? ', and off any later ones' : ''}`;
	return always
		? `Chose to take ${names} off whenever a source uses it`
		: `Chose to be asked when a source uses ${names}`;
}
