import { sql } from 'kysely';
import { nameKey } from '$lib/contract/names';
import type { OperationRow } from '$lib/server/engine/changes/operation-rows';
import { namesHeld } from '$lib/server/engine/changes/write-rows';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { RuleLink } from '$lib/server/engine/changes/rule-effects';
import { holderKeys } from '$lib/server/library/tags/stored-tags';
import type { Acting } from '$lib/server/platform/actor';
import { selectJson, type Scope } from '$lib/server/platform/database';
import { append } from '$lib/server/platform/group-by';
import type { Firing } from './evaluate';
import { planFirings } from './plan-firings';
import { readVocabulary, type Vocabulary } from './vocabulary';

type Logged = Omit<RuleLink, 'tagText'>;

/**
 * For a redo: gives a checked plan what rules did to these items in the operation's first run. No rule
 * is run, so it does not matter how they have changed since.
 */
export async function repeatRules(
	acting: Acting,
	plan: Plan,
	root: OperationRow,
	[first, last]: [number, number]
): Promise<void> {
	const logged = await selectJson<Logged>(
		acting.db,
		sql`select json_build_object('id', rule_id, 'text', rule_text) as rule, tag_key as "tagKey", effect,
				array(select item from unnest(item_keys) as item where item between ${first} and ${last}) as "itemKeys"
			from change_set join rule_link using (seq)
			where operation_key = ${root.key} and root_key = ${root.key} 
				and coalesce(first_item <= ${last} and last_item >= ${first}, true)
			order by seq`
	);
	if (logged.length === 0) return;
	const tags = logged.map(({ tagKey }) => tagKey);
	const vocabulary = await readVocabulary(acting, { tags, withTree: false, plan });
	const today = await tagsToday(acting, plan, vocabulary, tags);
	const firings = new Map<number, Firing[]>();
	for (const { rule, tagKey, effect, itemKeys } of logged) {
		const tag = today.get(tagKey);
		if (!tag || itemKeys.length === 0) continue;
		if (effect === 'tidied') creditAgain(plan, { rule, tagKey: tag, effect, itemKeys });
		const firing = { rule, tag, isGiven: effect === 'added' };
		for (const key of effect === 'tidied' ? [] : itemKeys) append(firings, key, firing);
	}
	// An item whose new tag is gone keeps its old ones, or it could be left with neither.
	const deprived = new Set(
		logged.flatMap(({ tagKey, effect, itemKeys }) =>
			effect === 'added' && !today.has(tagKey) ? itemKeys : []
		)
	);
	await planFirings(acting, plan, {
		vocabulary,
		origin: root.origin,
		itemKeys: [...firings.keys()],
		tags: new Set(today.values()),
		decide({ key, tags }, mayChange) {
			const all = firings.get(key) ?? [];
			// Merges may have made one tag of several. Then a gift wins, and is made once.
			return all.filter(
				(firing) =>
					firing ===
						(all.find(({ tag, isGiven }) => tag === firing.tag && isGiven) ??
							all.find(({ tag }) => tag === firing.tag)) &&
					tags.has(firing.tag) !== firing.isGiven &&
					(firing.isGiven || !deprived.has(key)) &&
					mayChange(firing.tag, firing.isGiven)
			);
		}
	});
	plan.byRules?.skip('tag_gone', deprived);
}

/** By logged tag, the active one that stands for it. One that the undo removed may have been made anew. */
async function tagsToday(
	scope: Scope,
	plan: Plan,
	{ graph }: Vocabulary,
	tags: number[]
): Promise<Map<number, number>> {
	const removed = tags.map((key) => graph.get(key)).filter(({ status }) => status === 'removed');
	const holders = await holderKeys(
		scope,
		removed.map(({ state }) => state.text)
	);
	for (const { key, after } of plan.tags)
		for (const name of namesHeld(after)) holders.set(nameKey(name), key);
	await graph.load(holders.values());
	return new Map(
		tags.flatMap((key) => {
			const { status, state } = graph.get(key);
			const start = status === 'removed' ? holders.get(nameKey(state.text)) : key;
			const active = start && graph.pathsToActive(start)[0]?.at(-1);
			return active ? [[key, active.key]] : [];
		})
	);
}

function creditAgain(plan: Plan, credit: Logged): void {
	const known = plan.ruleLinks.find(
		({ rule, tagKey }) => rule.id === credit.rule.id && tagKey === credit.tagKey
	);
	if (known) known.itemKeys = [...new Set([...known.itemKeys, ...credit.itemKeys])];
	else plan.ruleLinks.push({ ...credit, tagText: '' });
}
