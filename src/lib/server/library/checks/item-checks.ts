import { sql } from 'kysely';
import { LIMITS } from '$lib/contract/limits';
import { isSystemName } from '$lib/contract/names';
import type { Policy } from '$lib/contract/policy';
import { LOCKED } from '$lib/contract/tag';
import { counted, listed } from '$lib/contract/wording';
import { itemsOfTags, KeyGroups } from '$lib/server/engine/changes/links';
import { CHANGES, type LinkChange, type Plan } from '$lib/server/engine/changes/plan';
import { lastChangeOfDecision, lastEditOfTag } from '$lib/server/engine/changes/provenance';
import type { CheckOptions } from '$lib/server/engine/changes/check-options';
import { POLICY } from '$lib/server/library/policy/policy';
import { hasRole, type Acting } from '$lib/server/platform/actor';
import { keyArray, selectJson, selectKeys, lookupArray } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import type { Constraints, Option } from './constraints';
import { skipItems } from './skip-items';
import { Violation } from './violation';

/** What system tags and the policy demand of anyone who edits items. */
export async function checkItems(
	acting: Acting,
	plan: Plan,
	checkOptions: CheckOptions,
	constraints: () => Promise<Constraints>
): Promise<void> {
	if (plan.links.length === 0 && plan.namedTags.size === 0) return;
	const { options, policy } = await constraints();
	const forbidden = options.filter(({ toggle_role }) => !hasRole(acting.actor, toggle_role));
	if (!checkOptions.skips.includes('options')) refuseOptions(acting, plan, forbidden);
	await skipLocked(
		acting,
		plan,
		checkOptions,
		options.find(({ text }) => text === LOCKED) as Option
	);
	skipOptions(plan, forbidden);
	if (plan.links.some(({ effect }) => effect === 'added'))
		await checkTagLimit(acting, plan, checkOptions, options, policy);
}

function changesOf(plan: Plan, tag?: Option): LinkChange[] {
	return plan.links.filter(
		({ effect, tagKey }) => CHANGES.includes(effect) && (!tag || tag.key === tagKey)
	);
}

function deletedBy({ items }: Plan): Set<number> {
	return new Set(items.filter(({ after }) => after.is_deleted).map(({ key }) => key));
}

function refuseOptions(acting: Acting, plan: Plan, forbidden: Option[]): void {
	const switched = forbidden.filter(
		(tag) => plan.namedTags.has(tag.key) || changesOf(plan, tag).length > 0
	);
	const [first] = switched;
	if (!first) return;
	const names = listed(switched.map(({ text }) => text));
	throw new Violation(new AppError('TOGGLE_NOT_ALLOWED', { names }), () =>
		lastEditOfTag(acting, first.key, 'toggle_role')
	);
}

/** Deleting an item takes its options off, so one that may not be switched keeps the item. */
function skipOptions(plan: Plan, forbidden: Option[]): void {
	const switched = forbidden.flatMap(({ key }) => plan.dropLinksOf(key));
	if (switched.length === 0) return;
	const deleted = deletedBy(plan);
	skipItems(plan, 'not_allowed', new Set(switched.filter((key) => deleted.has(key))));
	plan.skip('not_allowed', switched);
}

/** An edit that unlocks an item may change the rest of it too. A deletion is no way to unlock. */
async function skipLocked(
	{ db, actor }: Acting,
	plan: Plan,
	checkOptions: CheckOptions,
	lock: Option
): Promise<void> {
	if (lock.usage_count === 0) return;
	const changed = new Set(changesOf(plan).flatMap(({ itemKeys }) => itemKeys));
	const locked = new Set((await itemsOfTags(db, [lock.key], [...changed])).of(lock.key));
	const deleted = checkOptions.isUndo ? new Set() : deletedBy(plan);
	if (hasRole(actor, lock.toggle_role)) {
		for (const { itemKeys } of changesOf(plan, lock))
			for (const key of itemKeys) if (!deleted.has(key)) locked.delete(key);
	}
	skipItems(plan, 'locked', locked);
}

/** An item over the limit may shrink or swap tags. The policy's limit counts active, ordinary ones. */
async function checkTagLimit(
	acting: Acting,
	plan: Plan,
	checkOptions: CheckOptions,
	options: Option[],
	{ most_tags_per_item: policyLimit }: Policy
): Promise<void> {
	const { db, tenantId } = acting;
	const retired = sql`select key from tag where tenant_id = ${tenantId} and status = 'retired'`;
	const newOptions = plan.tags.filter(({ after }) => isSystemName(after.text));
	const uncounted = new Set(
		policyLimit
			? [...[...options, ...newOptions].map(({ key }) => key), ...(await selectKeys(db, retired))]
			: []
	);
	const most = policyLimit ?? LIMITS.tagsPerItem;
	const growth = new Map<number, number>();
	for (const { tagKey, effect, itemKeys } of changesOf(plan)) {
		const step = uncounted.has(tagKey) ? 0 : effect === 'added' ? 1 : -1;
		for (const key of itemKeys) growth.set(key, (growth.get(key) ?? 0) + step);
	}
	const [growing, overfull]: [number[], Set<number>] = [[], new Set()];
	let steepest = 0;
	for (const [key, more] of growth) {
		if (more > most) overfull.add(key);
		else if (more > 0 && key > 0) {
			growing.push(key);
			steepest = Math.max(steepest, more);
		}
	}
	const crowded = sql`
		select item_key as key, count(*) from item__tag
		where item_key = any(${lookupArray(growing)}) and tag_key <> all(${keyArray([...uncounted])})
		group by item_key having count(*) > ${most - steepest}`;
	for (const { key, count } of growing.length > 0
		? await selectJson<{ key: number; count: number }>(db, crowded)
		: [])
		if (count + (growth.get(key) ?? 0) > most) overfull.add(key);

	if (overfull.size > 0 && !checkOptions.skips.includes('tag_limit')) {
		const error = new AppError('TOO_MANY_TAGS', { limit: counted(most, 'tag') }, [
			{ field: checkOptions.nameField }
		]);
		throw new Violation(error, () => lastChangeOfDecision(acting, POLICY));
	}
	const untagged = [...overfull].filter((key) => plan.firstTags.has(key));
	keepFirstTags(plan, untagged, most, uncounted);
	for (const key of untagged) overfull.delete(key);
	skipItems(plan, 'too_many_tags', overfull);
}

/** Gives these items only their first few tags. Tags that are `uncounted` take up no room. */
function keepFirstTags(plan: Plan, keys: number[], most: number, uncounted: Set<number>): void {
	if (keys.length === 0) return;
	const [added, surplus] = [plan.addedTags, new KeyGroups()];
	for (const key of keys) {
		const tags = plan.firstTags.get(key) as number[];
		const past = tags.filter((tag) => added.has(tag) && !uncounted.has(tag)).slice(most);
		plan.surplusTags.set(key, past);
		surplus.add(key, past);
	}
	plan.dropLinks((tag, item) => surplus.of(item).has(tag), ['added']);
	plan.dropUnusedNewTags(added);
}
