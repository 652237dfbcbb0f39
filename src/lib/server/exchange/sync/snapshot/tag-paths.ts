import { sql, type RawBuilder } from 'kysely';
import { nameProblem } from '$lib/contract/names';
import { withAncestors } from '$lib/server/library/tags/tree';
import { selectJson, unsized, type Scope } from '$lib/server/platform/database';
import { unqualified } from '../../connectors/file/names/namesakes';

// In a file that writes tags as paths, a tag's spelling is its place in the tree.

/** The path of each of these tags that has a parent, unless it is too long to be read back. */
export async function pathsOf(
	{ db }: Scope,
	keys: number[],
	mark: string
): Promise<Map<number, string>> {
	const line = withAncestors(sql`key = any(${unsized(keys)}) and status = 'active'`);
	const rows = await selectJson<{ key: number; parent_key: number | null; names: string[] }>(
		db,
		sql`select key, line.parent_key, text || aliases as names from (${line}) as line join tag using (key)`
	);
	const tags = new Map(rows.map((row) => [row.key, row]));
	function stepsTo(key: number): string[] {
		const steps: string[] = [];
		for (let tag = tags.get(key); tag; tag = tags.get(tag.parent_key ?? 0)) {
			const parentNames = tags.get(tag.parent_key ?? 0)?.names ?? [];
			steps.unshift(unqualified(tag.names[0] as string, parentNames));
		}
		return steps;
	}
	const nested = keys.filter((key) => tags.get(key)?.parent_key);
	const paths = nested.map((key) => [key, stepsTo(key).join(mark)] as const);
	return new Map(paths.filter(([, path]) => !nameProblem(path)));
}

/** The tags whose path these change sets may have changed. */
export function movedBy(changeSets: RawBuilder<unknown>): RawBuilder<unknown> {
	return sql`(with recursive moved (key) as (
			select tag_key from tag_change where seq in ${changeSets} and before is not null
				and (before -> 'text' <> after -> 'text' or before -> 'parent_key' <> after -> 'parent_key')
			union select tag.key from tag join moved on parent_key = moved.key
		) select key from moved)`;
}
