import { sql } from 'kysely';
import { KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import { keyArray, selectJson, type Scope } from '$lib/server/platform/database';
import { tagsByKey } from './stored-tags';
import { successorGraph } from './stored-graph';

/**
 * Completes a plan's redirects with each step on their way and the operation behind it, so that
 * undoing any of those operations finds the links. Links that the checks took out are left out.
 */
export async function traceRedirects(scope: Scope, plan: Plan): Promise<void> {
	const redirects = [...plan.redirects.values()];
	if (redirects.length === 0) return;
	const named = await tagsByKey(scope, [...new Set(redirects.map(({ fromKey }) => fromKey))]);
	const graph = await successorGraph(scope, named.values());
	// A pull gives a retired tag's hidden link, so a path may end in one.
	for (const tag of redirects.map(({ toKey }) => graph.get(toKey)))
		if (tag?.status === 'retired' && tag.next.length === 0) graph.add({ ...tag, status: 'active' });
	const passed = [...new Set([...named.keys()].flatMap((key) => graph.withSuccessors(key)))];
	const causes = await statusCauses(
		scope,
		passed.filter((key) => graph.get(key).status !== 'active')
	);
	const [given, concerned] = [new KeyGroups(), new Set(passed)];
	for (const { tagKey, effect, itemKeys } of plan.links)
		if (concerned.has(tagKey) && (effect === 'added' || effect === 'confirmed'))
			given.add(tagKey, itemKeys);

	plan.redirectSteps = [];
	for (const redirect of redirects) {
		const paths = graph.pathsBetween(redirect.fromKey, redirect.toKey);
		redirect.itemKeys = redirect.itemKeys.filter(
			(key) => paths.length > 0 && given.of(redirect.toKey).has(key)
		);
		const steps = paths.flatMap((path) => path.slice(1).map((_, at) => path.slice(0, at + 2)));
		for (const keys of new Map(steps.map((step) => [step.join(), step])).values()) {
			const [fromKey, toKey] = keys.slice(-2) as [number, number];
			const via = keys.slice(0, -1).flatMap((key) => causes.get(key) ?? []);
			for (const keepsFrom of [true, false]) {
				const itemKeys = redirect.itemKeys.filter(
					(key) => given.of(fromKey).has(key) === keepsFrom
				);
				if (itemKeys.length > 0)
					plan.redirectSteps.push({ fromKey, toKey, via, keepsFrom, itemKeys });
			}
		}
	}
}

/** By tag, the standing operation that last merged or retired it. */
async function statusCauses({ db }: Scope, tagKeys: number[]): Promise<Map<number, number>> {
	const rows = await selectJson<{ tag_key: number; root_key: number }>(
		db,
		sql`select distinct on (tag_key) tag_key, change_set.root_key
			from tag_change join change_set using (seq) join operation as root on root.key = change_set.root_key
			where tag_key = any(${keyArray([...new Set(tagKeys)])}) and not root.is_reverted and seq >= root.stands_from
				and (before -> 'status', before -> 'successor_key') is distinct from (after -> 'status', after -> 'successor_key')
			order by tag_key, seq desc`
	);
	return new Map(rows.map(({ tag_key, root_key }) => [tag_key, root_key]));
}
