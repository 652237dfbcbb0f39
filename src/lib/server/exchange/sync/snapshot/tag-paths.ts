import { sql, type RawBuilder } from 'kysely';
import { nameProblem } from '$lib/contract/names';
import { fieldOrigins, isLeftByPull } from '$lib/server/library/origin/fields';
import { selectDescendants, treeGraph } from '$lib/server/library/tags/stored-graph';
import type { Scope } from '$lib/server/platform/database';
import { meaningOf } from '../../connectors/file/names/meaning';
import { unqualified } from '../../connectors/file/names/namesakes';
import type { RemoteTag } from './remote-tags';

// In a file that writes tags as paths, a tag's spelling is its place in the tree. Some items may
// have only the end of that path, or the bare name, and they keep that form.

export interface TagPath {
	mark: string;
	/** Its name, then the last two steps of its path, and so on up to the whole path. */
	forms: string[];
	/** The lengths of the forms whose first step got its parent from a pull, and from no person. */
	pulledAbove: number[];
}

/** The path of each of these tags that has a parent, unless it is too long to be read back. */
export async function pathsOf(
	scope: Scope,
	keys: number[],
	mark: string
): Promise<Map<number, TagPath>> {
	const tree = treeGraph(scope);
	await tree.load(keys);
	const nested = keys.filter((key) => tree.get(key)?.status === 'active' && tree.get(key).parent);
	const steps = new Set(nested.flatMap((key) => tree.withAncestors(key).slice(0, -1)));
	const moves = await fieldOrigins(scope, 'tag', 'parent_key', [...steps]);
	function pathOf(key: number): TagPath {
		const path: TagPath = { mark, forms: [], pulledAbove: [] };
		const below: string[] = [];
		for (const step of tree.withAncestors(key)) {
			const { text, parent_key } = tree.get(step).state;
			const above = parent_key && tree.get(parent_key).state;
			path.forms.push([text, ...below].join(mark));
			below.unshift(unqualified(text, above ? [above.text, ...above.aliases] : []));
			if (isLeftByPull(moves.get(step))) path.pulledAbove.push(below.length);
		}
		return path;
	}
	const paths = nested.map((key) => [key, pathOf(key)] as const);
	return new Map(paths.filter(([, { forms }]) => !nameProblem(forms.at(-1) as string)));
}

/**
 * Where one of the file's spellings leaves out the start of a path: the same form of this tag's path,
 * and whether the spelling still says just that.
 */
export function shortFormOf(
	{ key, path }: { key: number; path?: TagPath },
	{ id, tag, text = id }: RemoteTag
): { spelling: string; isCurrent: boolean } | undefined {
	if (!path) return undefined;
	const stepsIn = (spelling: string): string[] =>
		meaningOf(spelling, { paths: path.mark, entities: true });
	const [{ length }, then] = [stepsIn(id), stepsIn(text)];
	const now = stepsIn(path.forms.at(-1) as string);
	// It was the whole path until a pull put more above it, which is no edit to send.
	const isOutgrown =
		tag === key &&
		path.pulledAbove.includes(length) &&
		(length === 1 || then[0] === now.at(-length));
	if (then.length <= length && !isOutgrown) return undefined;
	const endOf = (steps: string[]): string => steps.slice(-length).join(path.mark);
	const spelling = path.forms[length - 1] ?? (path.forms.at(-1) as string);
	return { spelling, isCurrent: spelling === id || endOf(then) === endOf(now) };
}

/** The tags whose path these change sets may have changed. */
export function movedBy(changeSets: RawBuilder<unknown>): RawBuilder<unknown> {
	return sql`(${selectDescendants(sql`select tag_key from tag_change where seq in ${changeSets} and before is not null
		and (before -> 'text' <> after -> 'text' or before -> 'parent_key' <> after -> 'parent_key')`)})`;
}
