import { listed, quoted } from '$lib/contract/wording';
import type { CheckOptions } from '$lib/server/engine/changes/check-options';
import { itemsOfTags, KeyGroups } from '$lib/server/engine/changes/links';
import type { LinkChange, Plan } from '$lib/server/engine/changes/plan';
import { groupsAround, headingNames, membersOf, type Group } from '$lib/server/library/tags/groups';
import { tagsByKey } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import type { TagState } from '$lib/server/platform/tables';
import { skipItems } from './skip-items';

/** What a person chose within one group that allows one tag. */
interface Choices {
	group: Group;
	members: number[];
	byItem: KeyGroups;
}

/** Refuses a heading on an item, and has a chosen tag replace the others of a group that allows one. */
export async function checkGroups(
	scope: Scope,
	plan: Plan,
	{ chosenIn, nameField: field }: CheckOptions
): Promise<void> {
	const chosen = plan.links.filter(
		({ tagKey, effect }) =>
			tagKey > 0 && (effect === 'added' || (effect === 'confirmed' && chosenIn === 'bulk'))
	);
	const groups = await groupsAround(
		scope,
		chosen.map(({ tagKey }) => tagKey)
	);
	const heading = groups.find(({ key }) => plan.linksOf('added', key).length > 0);
	if (heading)
		throw new AppError('GROUP_ON_ITEM', { group: quoted(heading.text) }, [
			{ field, name: heading.text }
		]);

	const all: Choices[] = [];
	for (const group of groups.filter(({ at_most_one }) => at_most_one))
		all.push(await choicesIn(scope, group, chosen));
	const undecided = new Set<number>();
	for (const choices of all)
		for (const key of await undecidedItems(scope, choices, field)) undecided.add(key);
	skipItems(plan, 'group', undecided);
	for (const choices of all) await removeOthers(scope, plan, choices, undecided);
}

/** Names the groups that a plan ends or puts on items. Curation and imports may, but not without a word. */
export async function noteAffectedGroups(
	scope: Scope,
	plan: Plan,
	{ chosenIn }: CheckOptions
): Promise<void> {
	plan.groupsEnded = plan.tags.flatMap(({ before, after }) =>
		before && isHeading(before) && ['merged', 'retired'].includes(after.status) ? before.text : []
	);
	const added = plan.addedTags;
	// `checkGroups` has refused any heading that a person chose.
	if (added.size === 0 || (chosenIn && plan.rootKey === undefined)) return;
	const headings = await headingNames(scope);
	for (const { key, after } of plan.tags)
		if (isHeading(after)) headings.set(key, after.text);
		else headings.delete(key);
	plan.groupsOnItems = [...headings].flatMap(([key, text]) => (added.has(key) ? text : []));
}

function isHeading({ status, group_flags }: TagState): boolean {
	return status === 'active' && group_flags > 0;
}

async function choicesIn(scope: Scope, group: Group, chosen: LinkChange[]): Promise<Choices> {
	const members = await membersOf(scope, group.key);
	const [isMember, byItem] = [new Set(members), new KeyGroups()];
	for (const { tagKey, itemKeys } of chosen)
		if (isMember.has(tagKey)) for (const key of itemKeys) byItem.add(key, [tagKey]);
	return { group, members, byItem };
}

/** The items that are given two of the tags at once. If that is all of them, the request is at fault. */
async function undecidedItems(
	scope: Scope,
	{ group, byItem }: Choices,
	field: string | undefined
): Promise<number[]> {
	const items = [...byItem];
	const undecided = items.filter(([, tags]) => tags.size > 1);
	const [first] = undecided;
	if (!first || undecided.length < items.length) return undecided.map(([key]) => key);
	const names = [...(await tagsByKey(scope, [...first[1]])).values()].map(
		({ state }) => state.text
	);
	throw new AppError(
		'GROUP_ALLOWS_ONE',
		{ group: quoted(group.text), names: listed(names.sort()) },
		names.map((name) => ({ field, name }))
	);
}

async function removeOthers(
	{ db }: Scope,
	plan: Plan,
	{ members, byItem }: Choices,
	skipped: ReadonlySet<number>
): Promise<void> {
	const items = [...byItem].map(([key]) => key).filter((key) => key > 0 && !skipped.has(key));
	const others = new KeyGroups();
	for (const [tag, holders] of await itemsOfTags(db, members, items)) {
		const leaving = new Set(plan.linksOf('removed', tag));
		const keys = [...holders].filter((key) => !byItem.of(key).has(tag) && !leaving.has(key));
		others.add(tag, keys);
		plan.link('removed', tag, keys);
		for (const key of keys) plan.switched.add(key);
	}
	plan.dropLinks((tag, key) => others.of(tag).has(key), ['confirmed']);
}
