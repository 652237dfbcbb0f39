import { sql, type RawBuilder } from 'kysely';
import type { RuleRef } from '$lib/contract/rule';
import type { SourcedItem } from '$lib/contract/source';
import { Plan } from '$lib/server/engine/changes/plan';
import { standingRuleLinks } from '$lib/server/library/origin/links';
import { Timeline } from '$lib/server/library/origin/timeline';
import { treeGraph } from '$lib/server/library/tags/stored-graph';
import { tagsByKey } from '$lib/server/library/tags/stored-tags';
import { selectJson, type Scope } from '$lib/server/platform/database';
import { changesToTags, IS_DELIBERATE } from './vetoes';

export interface Gift {
	item: number;
	/** Today's tag, after any merges. */
	tag: number;
	rule: RuleRef;
}

/**
 * The tags that rules gave, and that no person, file, source or split has added or removed since. `items`
 * selects from each chosen row of `rule_link` the items to look at.
 */
export async function giftsWhere(
	scope: Scope,
	isChosen: RawBuilder<unknown>,
	items: RawBuilder<unknown> = sql`item_keys`
): Promise<Gift[]> {
	const links = standingRuleLinks(await Timeline.of(scope));
	const rows = await selectJson<Omit<Gift, 'item'> & { seq: number; items: number[] }>(
		scope.db,
		sql`select seq, json_build_object('id', rule_id, 'text', rule_text) as rule, tag_key as tag, ${items} as items
			from ${links} and change_set.tenant_id = ${scope.tenantId} and effect = 'added' and ${isChosen}`
	);
	const graph = treeGraph(scope);
	await graph.load(rows.map(({ tag }) => tag));
	for (const row of rows) row.tag = graph.survivorOf(row.tag).key;
	const changes = await changesToTags(
		scope,
		new Plan(),
		[...new Set(rows.flatMap((row) => row.items))],
		new Set(rows.map(({ tag }) => tag)),
		sql`(is_by_rules or root.origin in ('edit', 'import', 'pull') and ${IS_DELIBERATE}
			or change_set.seq in (select seq from split))`
	);
	return rows.flatMap(({ seq, rule, tag, items }) =>
		items.flatMap((item) => {
			const all = changes.get(item)?.filter((change) => change.tag === tag) ?? [];
			const gifts = all.slice(all.findLastIndex(({ isGiven }) => !isGiven) + 1);
			const isSole = gifts.at(-1)?.seq === seq && gifts.every(({ origin }) => origin === 'rule');
			return isSole ? { item, tag, rule } : [];
		})
	);
}

/** Which rule gave each of an item's tags, for those that one did. */
export async function rulesBehindTags(
	scope: Scope,
	{ id, tags }: Pick<SourcedItem, 'id' | 'tags'>
): Promise<SourcedItem['given_by_rules']> {
	const item = sql`array[(select key from item where id = ${id})]`;
	// `link_change` has the index on items.
	const isOnItem = sql`(seq, tag_key) in (select seq, tag_key from link_change where item_keys @> ${item})
		and item_keys @> ${item}`;
	const gifts = await giftsWhere(scope, isOnItem, item);
	const stored = await tagsByKey(
		scope,
		gifts.map(({ tag }) => tag)
	);
	return gifts
		.map(({ tag, rule }) => ({ tag_id: stored.get(tag)?.id as string, rule }))
		.filter(({ tag_id }) => tags.some((tag) => tag.id === tag_id));
}
