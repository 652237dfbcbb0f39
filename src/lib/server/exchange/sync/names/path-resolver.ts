import { sql } from 'kysely';
import type { Reading } from '$lib/contract/import';
import { nameKey } from '$lib/contract/names';
import { visibleKey } from '$lib/contract/text-keys';
import type { Plan } from '$lib/server/engine/changes/plan';
import { lookalikeHolderKeys } from '$lib/server/library/tags/lookalikes';
import { resolveNames } from '$lib/server/library/tags/resolve';
import { treeGraph, type TreeGraph } from '$lib/server/library/tags/stored-graph';
import type { StoredTag } from '$lib/server/library/tags/stored-tags';
import { tidyNewNames } from '$lib/server/library/tags/tidy/name-rules';
import { keyArray, selectJson, type Scope } from '$lib/server/platform/database';
import { meaningOf, type Path } from '../../connectors/file/names/meaning';
import { qualified } from '../../connectors/file/names/namesakes';

/** The tag that one step of a path means. */
export interface PathStep {
	name: string;
	/** Undefined for one that the library does not have. */
	tag?: StoredTag;
	above?: PathStep;
}

/**
 * Finds the tags behind a file's paths and entities, and plans those that are missing. It gives a
 * parent only to a tag that has none, so a file of items never undoes work on the tree.
 */
export class PathResolver {
	readonly #bySpelling = new Map<string, PathStep>();
	readonly #keys = new Map<PathStep, number>();
	/** The stored tags whose parent the plan has set or confirmed. */
	readonly #placed = new Set<number>();
	readonly #tree: TreeGraph;
	readonly #shared: Set<string>;

	constructor(
		private readonly scope: Scope,
		private readonly plan: Plan,
		private readonly reading: Reading = {}
	) {
		this.#tree = treeGraph(scope);
		this.#shared = new Set(reading.shared_names);
	}

	/** A spelling that a tag has whole means that tag, and is left out. */
	async load(spellings: string[]): Promise<void> {
		const read = spellings
			.map((spelling) => ({ spelling, path: meaningOf(spelling, this.reading) }))
			.filter(({ spelling, path }) => path[0] !== spelling);
		if (read.length === 0) return;
		const whole = await resolveNames(
			this.scope,
			read.map(({ spelling }) => spelling)
		);
		let open = read.filter(({ spelling }) => !whole.has(nameKey(spelling)));
		for (let depth = 0; open.length > 0; depth++) {
			await this.#descend(open, depth);
			open = open.filter(({ path }) => path.length > depth + 1);
		}
	}

	of(spelling: string): PathStep | undefined {
		return this.#bySpelling.get(spelling);
	}

	/** Plans the tag, if it is new, and its ancestors. */
	keyOf(step: PathStep): number {
		const known = this.#keys.get(step);
		if (known) return known;
		let { above } = step;
		while (above?.tag?.state.status === 'retired') above = above.above;
		const parent = above && this.keyOf(above);
		const key = step.tag?.key ?? this.plan.createTagOnce(step.name);
		this.#keys.set(step, key);
		if (parent) this.#place(step, key, parent);
		return key;
	}

	#place({ name, tag }: PathStep, key: number, parent_key: number): void {
		const { plan } = this;
		if (tag && (this.#placed.has(key) || !isOwnName(name, tag))) return;
		const parentNow = this.#tree.get(key)?.parent ?? null;
		if (parentNow === null ? !this.#tree.move(key, parent_key) : parentNow !== parent_key) return;
		this.#placed.add(key);
		if (!tag) plan.amendNewTag(key, { parent_key });
		else if (parentNow === null) plan.editTag(tag, { parent_key });
		else plan.confirm({ subject: 'tag', fields: ['parent_key'] }, key);
	}

	async #tidy(names: string[]): Promise<Map<string, string>> {
		const held = await lookalikeHolderKeys(this.scope, names);
		const unheld = names.filter((name) => !held.has(nameKey(name)));
		const arrivals = await tidyNewNames(this.scope, this.plan, unheld);
		return new Map(arrivals.map(({ from, to }) => [from, to]));
	}

	/** A step's name depends on those above it, so the paths are followed one level at a time. */
	async #descend(open: { spelling: string; path: Path }[], depth: number): Promise<void> {
		const tidied = await this.#tidy([...new Set(open.map(({ path }) => path[depth] as string))]);
		const steps = open.map(({ spelling, path }) => {
			const written = path[depth] as string;
			const [name, above] = [tidied.get(written) ?? written, this.#bySpelling.get(spelling)];
			return { spelling, name, above, withParent: above ? qualified(name, above.name) : name };
		});
		const names = new Set(steps.flatMap(({ name, withParent }) => [name, withParent]));
		const tags = await resolveNames(this.scope, [...names]);
		const keys = [...new Set([...tags.values()].map(({ key }) => key))];
		await this.#tree.load(keys);
		const formerParents = await formerParentsOf(this.scope, depth > 0 ? keys : []);

		const belongs = (name: string, above: PathStep): boolean => {
			const tag = tags.get(nameKey(name));
			if (!tag) return !this.#shared.has(nameKey(name));
			const isUnder =
				above.tag && above.tag.key !== tag.key && this.#tree.isWithin(tag.key, above.tag.key);
			if (isUnder || formerParents.has(`${tag.key} ${visibleKey(above.name)}`)) return true;
			const isFree = tag.state.parent_key === null || !isOwnName(name, tag);
			return isFree && !this.#shared.has(nameKey(name));
		};
		for (const { spelling, name, above, withParent } of steps) {
			const isPlain = !above || (!tags.has(nameKey(withParent)) && belongs(name, above));
			const chosen = isPlain ? name : withParent;
			this.#bySpelling.set(spelling, { name: chosen, tag: tags.get(nameKey(chosen)), above });
		}
	}
}

/** An alias or a merged name says nothing about where its survivor belongs. */
export function isOwnName(name: string, { state }: StoredTag): boolean {
	return state.status === 'active' && visibleKey(state.text) === visibleKey(name);
}

/** Each tag's key with each name of a tag that has been its parent. A move does not make it another tag. */
async function formerParentsOf({ db }: Scope, keys: number[]): Promise<Set<string>> {
	if (keys.length === 0) return new Set();
	const rows = await selectJson<{ tag_key: number; names: string[] }>(
		db,
		sql`select distinct tag_key, parent.aliases || parent.text as names
			from tag_change join tag as parent on parent.key = (after ->> 'parent_key')::int
			where tag_key = any(${keyArray(keys)})`
	);
	return new Set(
		rows.flatMap(({ tag_key, names }) => names.map((name) => `${tag_key} ${visibleKey(name)}`))
	);
}
