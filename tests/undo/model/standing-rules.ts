import { sql } from 'kysely';
import { expect } from 'vitest';
import { lastIntent } from './promises';
import { follow, has, holder, isLive, lineOf } from './state';

// The model predicts a change without rules. What they add to it is read from the log, and held to
// what rules promise.

export const RULE_KINDS = ['saveRule', 'pauseRule', 'deleteRule'];

export function ruleRequest({ rules }, { kind, pick, flag, when, add, remove }) {
	const ids = Object.values(rules)
		.sort((one, other) => one.position - other.position)
		.map(({ id }) => id);
	const rule_id = ids[pick % ids.length];
	if (kind === 'saveRule')
		return { kind: 'save_rule', when, add, remove, apply_now: flag, create_missing: true };
	if (!rule_id) return undefined;
	return kind === 'pauseRule'
		? { kind: 'save_rule', rule_id, paused: !rules[`rule ${rule_id}`].paused }
		: { kind: 'delete_rule', rule_id, remove_tags: flag };
}

/** The links that rules changed in an operation, and those that a rule's saving found there. */
export async function readRuleIntents({ app }, { id }) {
	const { rows } = await sql`
		select ref, tag_key as key, effect <> 'removed' as "isGiven", effect <> 'confirmed' as "isChange",
			true as "byRule"
		from link_change join change_set using (seq) join operation as root on root.key = change_set.root_key
		join item on item.key = any(item_keys)
		where operation_key = (select key from operation where id = ${id})
			and (is_by_rules or root.kind = 'save_rule')
		order by seq`.execute(app.db);
	return rows;
}

/** The links that an edit wanted absent, and found so. */
export async function readDeclined({ app }, { id }) {
	const { rows } = await sql`
		select ref, tag_key as key from link_claim join item on item.key = any(item_keys)
		where root_key = (select key from operation where id = ${id}) and not is_given`.execute(app.db);
	return rows;
}

export function withoutRules(state, ruleIntents) {
	const without = structuredClone(state);
	for (const { ref, key, isGiven, isChange } of ruleIntents.toReversed()) {
		const others = without.items[ref].tags.filter((each) => each !== key);
		if (isChange) without.items[ref].tags = isGiven ? others : [...others, key];
	}
	return without;
}

/** The rules that no person paused, with their tags as they are today. */
function activeRules(state) {
	const today = (key) => lineOf(state, key).find((each) => state.tags[each].status !== 'merged');
	return Object.values(state.rules)
		.filter(({ paused }) => !paused)
		.map(({ id, when, tags }) => ({
			id,
			words: when.title_words,
			...Object.fromEntries(Object.entries(tags).map(([list, keys]) => [list, keys.map(today)]))
		}));
}

/** A file does not put on a known item a tag that a rule takes straight off. */
export function isCancelled({ before, after }, ref, key) {
	const isAbsent = before.items[ref] && !has(before, ref, key) && !has(after, ref, key);
	return isAbsent && activeRules(after).some(({ remove }) => remove.includes(key));
}

/** Each change has a rule behind it, and keeps to locks and option roles. */
export function expectJustified({ after, own, ruleIntents }, isAdmin) {
	for (const { ref, key, isGiven } of ruleIntents.filter(({ isChange }) => isChange)) {
		const hadEver = (tag) => has(own, ref, tag) || has(after, ref, tag);
		const isCause = ({ words, tag, not_tag, add, remove }) =>
			(isGiven ? add : remove).includes(key) &&
			(!words || after.items[ref].title === words) &&
			tag.every(hadEver) &&
			!not_tag.some((each) => has(own, ref, each) && has(after, ref, each));
		expect(activeRules(after).some(isCause), `a rule for ${key} on ${ref}`).toBe(true);
		expect(has(own, ref, holder(own, '$locked').key), `${ref} is locked`).toBe(false);
		expect(isAdmin || after.tags[key].toggle_role === 'editor', 'option roles').toBe(true);
	}
}

const EDITS = ['save', 'tag', 'addEach', 'replace'];

/** The last standing edit by a person that changed this very link. */
function lastEdit(standing, ref, key) {
	const edits = standing
		.filter(({ kind }) => EDITS.includes(kind))
		.map((work) => ({ ...work, intents: work.intents.filter((each) => !each.byRule) }));
	const last = lastIntent(edits, ref, key);
	const changed = last?.work.intents.some(
		(each) => each.ref === ref && each.key === key && each.isChange
	);
	return changed ? last : undefined;
}

/** No rule reverses a person's edit. A restore ends edits in a way that the model does not follow. */
export function expectPersonWins({ after, ruleIntents }, standing) {
	if (standing.some(({ kind }) => kind === 'rewind')) return;
	for (const { ref, key, isGiven } of ruleIntents.filter(({ isChange }) => isChange)) {
		const hasFormerTags = Object.values(after.tags).some(({ next }) => next === key);
		if (!hasFormerTags)
			expect(lastEdit(standing, ref, key)?.isGiven, `${key} on ${ref}`).not.toBe(!isGiven);
	}
}

/** On an item that an edit changed, each rule that runs has nothing left to do, or has a reason. */
export function expectApplied({ before, after, own }, running, { isExcused }) {
	for (const { ref, title, tags } of Object.values(after.items)) {
		const isChanged =
			title !== before.items[ref]?.title ||
			`${own.items[ref].tags.toSorted()}` !== `${before.items[ref]?.tags.toSorted()}`;
		if (!isLive(after, ref) || !isChanged) continue;
		for (const { id, words = title, tag, not_tag, add, remove } of activeRules(after)) {
			const isMatch =
				words === title &&
				tag.every((key) => tags.includes(key)) &&
				!not_tag.some((key) => tags.includes(key));
			if (!isMatch || !running.includes(id)) continue;
			const undone = [
				...add.filter((key) => !tags.includes(key)),
				...remove.filter((key) => tags.includes(key))
			];
			expect(
				undone.filter((key) => !isExcused(ref, key)),
				`left undone on ${ref}`
			).toEqual([]);
		}
	}
}

/** Promise 2: a redo runs no rule, so it does only what they did the first time. */
export function expectOnlyRepeated({ after, ruleIntents }, redone) {
	const today = (key) =>
		follow(after, after.tags[key]) ?? follow(after, holder(after, after.tags[key].text));
	const first = redone.flatMap((work) => work.first.intents).filter(({ byRule }) => byRule);
	for (const { ref, key, isGiven } of ruleIntents.filter(({ isChange }) => isChange)) {
		const isSame = (each) =>
			each.ref === ref && each.isGiven === isGiven && today(each.key)?.key === key;
		expect(redone.length > 1 || first.some(isSame), `${key} on ${ref} is repeated`).toBe(true);
	}
}
