import { expect } from 'vitest';
import { follow, has, holder, isLive, lineOf, namesOf } from './state';

// `works` are the operations that stand, oldest first, each with its `intents`: {ref, key, isGiven}.

const linksOf = ({ items }) =>
	Object.values(items).flatMap(({ ref, tags }) => tags.map((key) => ({ ref, key })));

export function lastIntent(works, ref, key) {
	for (const work of works.toReversed()) {
		const intent = work.intents.findLast((intent) => intent.ref === ref && intent.key === key);
		if (intent) return { ...intent, work };
	}
}

export const gives = ({ intents }, ref, key) =>
	intents.some((intent) => intent.ref === ref && intent.key === key && intent.isGiven);

const showsAsOrIn = (state, ref, key) => lineOf(state, key).some((each) => has(state, ref, each));
const called = (state, { ref, key }) => `${state.tags[key].text} on ${ref}`;

/** Promise 1. `others` are the works that still stand. */
export function expectNothingLost({ before, after, others, isHeldUp }) {
	for (const link of linksOf(before)) {
		if (lastIntent(others, link.ref, link.key)?.isGiven && !isHeldUp(link.ref, link.key))
			expect(showsAsOrIn(after, link.ref, link.key), `${called(before, link)} was lost`).toBe(true);
	}
}

/** Promise 1: an item that showed the new tag still shows one of the two, if the old one is wanted. */
function expectNeverNeither({ before, after, others, undone, isHeldUp }) {
	for (const { ref, key, inPlaceOf } of undone.flatMap(({ intents }) => intents)) {
		const isOldWanted =
			inPlaceOf &&
			others.some(({ intents }) =>
				intents.some((intent) => intent.ref === ref && intent.key === inPlaceOf)
			);
		const last =
			isOldWanted &&
			lastIntent(
				others.filter(({ kind }) => kind !== 'deleteTag'),
				ref,
				inPlaceOf
			);
		if (
			!last?.isGiven ||
			isHeldUp(ref, inPlaceOf) ||
			!has(before, ref, key) ||
			before.tags[key].status !== 'active'
		)
			continue;
		// Whoever took the new tag off did not want the old one either.
		if (lastIntent(others, ref, key)?.isGiven === false) continue;
		// A tag that was retired when it was merged is hidden again, as it was.
		const wasHidden = undone.some((work) => work.before.tags[inPlaceOf]?.status === 'retired');
		// A retirement stands again once its restore is undone, and the link waits under it.
		const isRetired =
			has(after, ref, inPlaceOf) &&
			after.tags[inPlaceOf].status === 'retired' &&
			others.some(({ kind, keys }) => kind === 'retire' && keys[0] === inPlaceOf);
		const shows = (each) => has(after, ref, follow(after, after.tags[each])?.key);
		if (!wasHidden && !isRetired && isLive(after, ref))
			expect(shows(key) || shows(inPlaceOf) || has(after, ref, key), `${ref} has neither tag`).toBe(
				true
			);
	}
}

/** Promise 3. */
export function expectRulesKept({ before, after, isAdmin, editsItems }) {
	const lock = holder(before, '$locked').key;
	const counted = (state, ref) =>
		(state.items[ref]?.tags ?? []).filter(
			(key) =>
				[before, after].some(({ tags }) => tags[key]?.status === 'active') &&
				!after.tags[key].text.startsWith('$')
		).length;
	for (const ref of Object.keys(after.items)) {
		const changed = Object.values(after.tags).filter(
			({ key }) => has(before, ref, key) !== has(after, ref, key)
		);
		if (!isAdmin)
			expect(
				changed.filter((tag) => tag.status === 'active' && tag.toggle_role !== 'editor'),
				`options on ${ref}`
			).toEqual([]);
		if (!editsItems) continue;
		if (has(before, ref, lock) && has(after, ref, lock))
			expect(changed, `locked ${ref}`).toEqual([]);
		expect(counted(after, ref), `tags on ${ref}`).toBeLessThanOrEqual(
			Math.max(counted(before, ref), before.policy.most_tags_per_item ?? 1000)
		);
	}
	const blocked = before.policy.blocked_names.filter((name) =>
		after.policy.blocked_names.includes(name)
	);
	expect(
		blocked.filter((name) => holder(after, name) && !holder(before, name)),
		'blocked names'
	).toEqual([]);
	const created = Object.values(after.tags).filter(
		({ key, status }) =>
			status === 'active' && (before.tags[key]?.status ?? 'removed') === 'removed'
	);
	if (!isAdmin && before.policy.creation === 'administrators') expect(created).toEqual([]);
	if (!isAdmin && before.policy.creation === 'review')
		expect(created.filter((tag) => !tag.is_pending)).toEqual([]);
}

/** Promises 4 and 5: each link is put back, unless there is a reason, and then its item is listed. */
function expectPutBackOrListed({ before, after, others, undone, skipped, isHeldUp, isRestored }) {
	for (const work of undone) {
		const later = others.filter(({ at }) => at > work.at);
		for (const intent of work.intents.filter(({ isChange }) => isChange)) {
			const { ref, key, isGiven } = intent;
			const isWanted = !!lastIntent(others, ref, key)?.isGiven;
			if (isHeldUp(ref, key) || isGiven === isWanted) {
				const isKeptForLater =
					isGiven &&
					lastIntent([work], ref, key).isGiven &&
					isWanted &&
					!isRestored(ref, key) &&
					has(after, ref, key) &&
					lastIntent(later, ref, key) &&
					undone.length === 1;
				if (isKeptForLater) expect(skipped, called(before, intent)).toHaveProperty(ref);
			} else if (isGiven && has(after, ref, key)) {
				// It may stay for the sake of a tag that leads to it, or that it replaced and is hidden.
				const isSurvivor = Object.values(after.tags).some(
					(tag) => tag.key !== key && lineOf(after, tag.key).includes(key)
				);
				const hasLostForerunner = undone.some(({ intents }) =>
					intents.some(({ inPlaceOf }) => inPlaceOf && after.tags[inPlaceOf].status !== 'active')
				);
				// Or for a removed tag that is wanted again, and whose name it held at the time.
				const hasTakenName = others.some(({ intents }) =>
					intents.some(
						(each) =>
							each.ref === ref &&
							each.isGiven &&
							before.tags[each.key].status === 'removed' &&
							holder(before, before.tags[each.key].text)?.key === key
					)
				);
				const isUnmerged = others.some(({ intents }) =>
					intents.some((each) => each.ref === ref && each.waitsFor === key)
				);
				expect(
					isSurvivor || hasLostForerunner || hasTakenName || isUnmerged,
					`${called(before, intent)} stayed`
				).toBe(true);
			} else if (
				!isGiven &&
				!showsAsOrIn(after, ref, key) &&
				!showsAsOrIn(after, ref, holder(after, after.tags[key].text)?.key)
			) {
				const standIns = undone
					.flatMap(({ intents }) => intents)
					.filter((each) => each.ref === ref && each.inPlaceOf === key);
				const isOverruled = standIns.some(
					(each) => lastIntent(others, ref, each.key)?.isGiven === false || isHeldUp(ref, each.key)
				);
				const isDeleted = others.some(
					(other) => other.remade.includes(ref) && other.at > lastIntent(others, ref, key).work.at
				);
				const isGone = lineOf(after, key).some((each) => after.tags[each].status === 'removed');
				expect(isOverruled || isDeleted || isGone, `${called(before, intent)} is not back`).toBe(
					true
				);
				if (undone.length === 1) expect(skipped, called(before, intent)).toHaveProperty(ref);
			}
		}
	}
}

/** Promise 5: no link appears that no one asked for. */
function expectNoGuess({ before, after, others, isHeldUp }) {
	for (const link of linksOf(after).filter(({ ref, key }) => !has(before, ref, key))) {
		const isAskedFor = others.some(({ intents }) =>
			intents.some(({ ref, key, isGiven, waitsFor }) => {
				const leadsTo = [key, holder(after, after.tags[key].text)?.key].flatMap((each) =>
					lineOf(after, each)
				);
				return ref === link.ref && (isGiven ? leadsTo.includes(link.key) : waitsFor === link.key);
			})
		);
		expect(isAskedFor || isHeldUp(link.ref, link.key), `${called(after, link)} appeared`).toBe(
			true
		);
	}
}

/** No name that led somewhere leads nowhere, unless the undone work brought it. */
function expectNamesKept({ before, after, others }) {
	const given = others.flatMap((work) => (work.kind === 'addAlias' ? [work.step.name] : []));
	const held = (state) => Object.values(state.tags).flatMap(namesOf);
	const mayGo = others.some(({ kind }) => ['removeAlias', 'rewind', 'deleteTag'].includes(kind));
	if (!mayGo)
		expect(held(after)).toEqual(
			expect.arrayContaining(given.filter((name) => held(before).includes(name)))
		);
}

/** An item that had lost a survivor when a tag was unmerged from it gets that tag back in its place. */
function expectUnmergeKept({ before, after, others, undone, skipped }) {
	for (const unmerge of others.filter(({ kind }) => kind === 'unmerge')) {
		for (const { ref, key, waitsFor } of unmerge.intents.filter((intent) => intent.waitsFor)) {
			const later = others.filter(({ at }) => at > unmerge.at);
			if (later.length > 0 || has(before, ref, key)) continue;
			expect(has(after, ref, key), `${called(after, { ref, key })} came back`).toBe(false);
			const taker = others.findLast(
				(work) => work !== unmerge && (lastIntent([work], ref, key) || work.remade.includes(ref))
			);
			const isFreed =
				taker &&
				gives(taker, ref, key) &&
				undone.some(
					(work) => work.at > taker.at && work.at < unmerge.at && lastIntent([work], ref, key)
				);
			if (isFreed && !['locked', 'too_many_tags'].includes(skipped[ref]))
				expect(has(after, ref, waitsFor), `${ref} has the unmerged tag`).toBe(true);
		}
	}
}

export const ABOUT_INTENTS = [
	expectUnmergeKept,
	expectNothingLost,
	expectNeverNeither,
	expectPutBackOrListed,
	expectNoGuess,
	expectNamesKept
];
