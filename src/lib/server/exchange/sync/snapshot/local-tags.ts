import { sql } from 'kysely';
import { isSystemName, nameKey } from '$lib/contract/names';
import { visibleKey } from '$lib/contract/text-keys';
import { fieldOrigins } from '$lib/server/library/origin/fields';
import { retirementsOf, type Retirement } from '$lib/server/library/origin/retirements';
import { TagGraph, type TagNode } from '$lib/server/library/tags/graph';
import { lookalikeHolderKeys } from '$lib/server/library/tags/lookalikes';
import { selectPredecessors, splitParts } from '$lib/server/library/tags/stored-graph';
import { holderKeys } from '$lib/server/library/tags/stored-tags';
import {
	selectKeys,
	selectTuples,
	opaqueKeyArray,
	type Scope
} from '$lib/server/platform/database';
import type { TagState } from '$lib/server/platform/tables';
import { pathsOf, type TagPath } from './tag-paths';

export interface LocalTag extends TagNode {
	/** Its name or, for a file that writes tags as paths, its path. */
	text: string;
	path?: TagPath;
	/** `removed` is a tag whose creation was undone, and `deleted` one that someone deleted for good. */
	status: TagState['status'] | 'deleted';
	/** Of a retired tag that leads to no other. */
	retirement?: Retirement;
}

export interface Rename {
	key: number;
	from: string;
	to: string;
}

/** Shared, since a pull holds every tag of its source in memory. */
const NO_SUCCESSORS: readonly number[] = [];

type Row = [key: number, text: string, status: TagState['status'], successor: number | null];

async function readLocalTags(scope: Scope, keys: number[], pathMark?: string): Promise<LocalTag[]> {
	const tags = await selectTuples<Row>(
		scope.db,
		['key', 'text', 'status', 'successor_key'],
		sql`from tag where key = any(${opaqueKeyArray(keys)})`
	);
	const removed = tags.filter(([, , status]) => status === 'removed');
	const retired = tags.filter(([, , status, successor]) => status === 'retired' && !successor);
	const keysOf = (some: Row[]): number[] => some.map(([key]) => key);
	const endings = await fieldOrigins(scope, 'tag', 'status', keysOf(removed));
	// A pull that is undone and made again makes its tags anew, under the same names.
	const namesakes = await holderKeys(
		scope,
		removed.map(([, text]) => text)
	);
	const parts = await splitParts(scope, keysOf(retired));
	const retirements = await retirementsOf(
		scope,
		keysOf(retired).filter((key) => !parts.has(key))
	);
	const paths = pathMark ? await pathsOf(scope, keys, pathMark) : undefined;
	return tags.map(([key, text, status, successor]) => {
		const isDeleted = endings.get(key)?.at(-1)?.after === 'removed';
		const next = status === 'removed' ? !isDeleted && namesakes.get(nameKey(text)) : successor;
		return {
			key,
			text: paths?.get(key)?.forms.at(-1) ?? text,
			path: paths?.get(key),
			status: isDeleted ? 'deleted' : status,
			next: next ? [next] : (parts.get(key) ?? NO_SUCCESSORS),
			retirement: retirements.get(key)
		};
	});
}

/** The tag graph as sync sees it. */
export class LocalTags extends TagGraph<LocalTag> {
	/** By key, the former name of each tag that this pull renames. A preview stores no new name. */
	readonly #formerNames = new Map<number, string>();

	constructor(
		private readonly scope: Scope,
		pathMark?: string
	) {
		super((keys) => readLocalTags(scope, keys, pathMark));
	}

	/** Loads every tag that may lead to one of these, and gives the keys of them all. */
	async loadPredecessors(keys: number[]): Promise<number[]> {
		const all = await selectKeys(
			this.scope.db,
			selectPredecessors(sql`select unnest(${opaqueKeyArray(keys)})`)
		);
		await this.load(all);
		return all;
	}

	addActive(key: number, text: string): void {
		this.add({ key, text, status: 'active', next: NO_SUCCESSORS });
	}

	noteRenames(renames: Rename[]): void {
		for (const { key, from, to } of renames) {
			this.addActive(key, to);
			this.#formerNames.set(key, visibleKey(from));
		}
	}

	/** By the key of each of these names, the tag that holds it once the noted renames are made. It adds to `freed`. */
	async holdersOf(names: string[], freed: Set<string>): Promise<Map<string, number>> {
		const holders = await lookalikeHolderKeys(this.scope, names);
		const renamed = new Map(
			[...this.#formerNames.keys()].map((key) => [visibleKey(this.get(key).text), key])
		);
		for (const name of renamed.size > 0 ? names : []) {
			const [key, visible] = [nameKey(name), visibleKey(name)];
			if (this.#formerNames.get(holders.get(key) ?? 0) === visible) {
				holders.delete(key);
				freed.add(key);
			}
			if (!holders.has(key) && renamed.has(visible))
				holders.set(key, renamed.get(visible) as number);
		}
		return holders;
	}

	/** For tags that a plan has placed in the tree since they were read. */
	reload(keys: number[]): Promise<void> {
		for (const key of keys) this.nodes.delete(key);
		return this.load(keys);
	}

	/** Gives the new tags of a plan their stored keys, or forgets those that it did not make. */
	rekey(storedKey: (key: number) => number | undefined): void {
		for (const planned of [...this.nodes.keys()].filter((key) => key < 0)) {
			const [tag, key] = [this.get(planned), storedKey(planned)];
			this.nodes.delete(planned);
			if (key) this.add(Object.assign(tag, { key }));
		}
	}

	isSystem(key: number): boolean {
		return isSystemName(this.get(key).text);
	}

	/** The tag, and all that merges, replacements and splits have led on to. */
	line(key: number): LocalTag[] {
		return this.withSuccessors(key).map((each) => this.get(each));
	}

	/** The tags that stand for it today. One whose creation was undone still stands for itself. */
	targets(key: number): LocalTag[] {
		const tag = this.get(key);
		if (tag.status === 'active') return [tag];
		return this.line(key).filter(
			({ status, next }) => status === 'active' || (status === 'removed' && next.length === 0)
		);
	}

	/** The retired tags in which its line ends, if no tag stands for it. */
	deadEnds(key: number): LocalTag[] {
		return this.targets(key).length > 0
			? []
			: this.line(key).filter(({ retirement }) => retirement);
	}

	/** The links that an item has for its sake: a retired tag keeps its own beside its replacement's. */
	linksFor(key: number): number[] {
		if (this.get(key).status === 'active') return [key];
		return this.line(key)
			.filter(({ status }) => status === 'active' || status === 'retired')
			.map((tag) => tag.key);
	}
}
