import { sql } from 'kysely';
import type { Rule } from '$lib/contract/rule';
import { standingRuleLinks } from '$lib/server/library/origin/links';
import { Timeline } from '$lib/server/library/origin/timeline';
import { requireTag } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';
import { readRuleSet, type ResolvedRule } from './rule-set';

/** Oldest first. With a tag, only the rules that name it. */
export async function listRules(scope: Scope, tagId?: string): Promise<Rule[]> {
	const tag = tagId === undefined ? undefined : await requireTag(scope, tagId);
	const rules = (await rulesWithProblems(scope)).filter(
		({ tagKeys }) => !tag || tagKeys.includes(tag.key)
	);
	const uses = await usesOf(
		scope,
		rules.map(({ ref }) => ref.id)
	);
	return rules.map(({ ref, stored, definition, problem }) => ({
		...ref,
		name: stored.name,
		...definition,
		paused: stored.paused || !!problem,
		paused_because: problem ?? null,
		items_changed: uses.get(ref.id)?.items ?? 0,
		last_used_at: uses.get(ref.id)?.at.toISOString() ?? null
	}));
}

export async function countRunningRules(scope: Scope): Promise<number> {
	const rules = await rulesWithProblems(scope);
	return rules.filter(({ stored, problem }) => !stored.paused && !problem).length;
}

/** Every rule. A removed source is not in the change log, so that problem is found here. */
export async function rulesWithProblems(scope: Scope): Promise<ResolvedRule[]> {
	const rules = (await readRuleSet(scope))?.rules ?? [];
	if (!rules.some(({ stored }) => stored.when?.source_id)) return rules;
	const sources = await sourceIds(scope);
	return rules.map((rule) => {
		const id = rule.stored.when?.source_id;
		return id && !sources.has(id) ? { ...rule, problem: 'Its source was removed.' } : rule;
	});
}

export async function sourceIds({ db, tenantId }: Scope): Promise<Set<string>> {
	const rows = await db
		.selectFrom('source')
		.select('id')
		.where('tenant_id', '=', tenantId)
		.execute();
	return new Set(rows.map(({ id }) => id));
}

async function usesOf(
	scope: Scope,
	ids: string[]
): Promise<Map<string, { items: number; at: Date }>> {
	const links = standingRuleLinks(await Timeline.of(scope));
	const { rows } = await sql<{ id: string; items: number; at: Date }>`
		select rule.id, (select count(*) from (
				select distinct unnest(item_keys) from ${links} and rule_id = rule.id) as changed (key)
				where not exists (select from item where item.key = changed.key and is_deleted)
			) as items, at
		from unnest(${ids}::uuid[]) as rule (id), lateral (
			select max(committed_at) as at from ${links} and rule_id = rule.id) as last
		where at is not null`.execute(scope.db);
	return new Map(rows.map(({ id, ...use }) => [id, use]));
}
