import { treeGraph } from '$lib/server/library/tags/stored-graph';
import type { Scope } from '$lib/server/platform/database';

const PREFIX = 'dismissed ';

/** The name of the decision that one tag is not to be suggested as implying another. */
export function dismissal(tag: number, implied: number): string {
	return `${PREFIX}${tag} ${implied}`;
}

/** Each one's `dismissal`, read through later merges. */
export async function readDismissals(scope: Scope): Promise<Set<string>> {
	const rows = await scope.db
		.selectFrom('decision')
		.select('name')
		.where('tenant_id', '=', scope.tenantId)
		.where('name', 'like', `${PREFIX}%`)
		.execute();
	const pairs = rows.map(({ name }) => name.split(' ').slice(1).map(Number) as [number, number]);
	const graph = treeGraph(scope);
	await graph.load(pairs.flat());
	const today = (key: number): number => graph.survivorOf(key).key;
	return new Set(pairs.map(([tag, implied]) => dismissal(today(tag), today(implied))));
}
