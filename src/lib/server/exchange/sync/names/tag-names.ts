import type { Reading } from '$lib/contract/import';
import { nameKey, tidyName } from '$lib/contract/names';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { TidiedArrival } from '$lib/server/engine/changes/rule-effects';
import { fieldOrigins } from '$lib/server/library/origin/fields';
import { tidyNewNames } from '$lib/server/library/tags/tidy/name-rules';
import type { Scope } from '$lib/server/platform/database';
import { append } from '$lib/server/platform/group-by';
import type { LocalTag, LocalTags } from '../snapshot/local-tags';
import { PathResolver } from './path-resolver';

/** Finds the tag behind each name that a pull or an import brings, and plans those that are new. */
export class TagNames {
	/** By the key of a name. */
	readonly #holders = new Map<string, number>();
	readonly #paths: PathResolver;
	readonly #tidied = new Map<string, TidiedArrival>();

	constructor(
		private readonly scope: Scope,
		private readonly plan: Plan,
		private readonly tags: LocalTags,
		reading?: Reading
	) {
		this.#paths = new PathResolver(scope, plan, reading);
	}

	/**
	 * A name comes once for each item that has it, so that name rules can tell its commonest spelling.
	 * `mayBePath` says which may be read as a path or with entities.
	 */
	async load(arriving: string[], mayBePath: (name: string) => boolean = () => true): Promise<void> {
		const uses = new Map<string, number>();
		for (const name of arriving) uses.set(name, (uses.get(name) ?? 0) + 1);
		const names = [...uses.keys()];
		const paths = names.filter(mayBePath);
		const holders = await this.tags.holdersOf(names, this.plan.freedNames);
		await this.#paths.load(paths);
		const isNew = (name: string): boolean => !holders.has(nameKey(name)) && !this.#paths.of(name);
		const tidied = await tidyNewNames(this.scope, this.plan, names.filter(isNew), uses);
		for (const arrival of tidied) this.#tidied.set(arrival.from, arrival);
		const tidyNames = tidied.map(({ to }) => to);
		for (const [name, key] of await this.tags.holdersOf(tidyNames, this.plan.freedNames))
			holders.set(name, key);
		const ends = paths.flatMap((name) => this.#paths.of(name)?.tag?.key ?? []);
		await this.tags.load([...holders.values(), ...ends]);
		for (const [name, key] of holders) this.#holders.set(name, key);
		await this.#findMerged(
			[...holders].filter(([name, key]) => nameKey(this.tags.get(key).text) !== name)
		);
	}

	/** The tag that had the name first. It may be merged or retired, and lead to others. */
	find(name: string): number | undefined {
		const text = this.tidiedOf(name)?.to ?? name;
		return this.#holders.get(nameKey(text)) ?? this.#paths.of(name)?.tag?.key;
	}

	/** What name rules made of a name, if they changed it. */
	tidiedOf(name: string): TidiedArrival | undefined {
		return this.#tidied.get(name);
	}

	/** The last step of a path, or a name with its entities read. Undefined for a plain name. */
	meaningOf(name: string): string | undefined {
		return this.#paths.of(name)?.name;
	}

	/** As `find`, but it plans a missing tag, and a path's ancestors. */
	findOrCreate(name: string): number {
		const arrival = this.tidiedOf(name);
		const key = this.#findOrCreate(arrival?.to ?? name);
		if (arrival)
			[arrival.tagKey, arrival.itemKeys] = [this.tags.targets(key)[0]?.key, arrival.itemKeys ?? []];
		return key;
	}

	#findOrCreate(name: string): number {
		const path = this.#paths.of(name);
		const known = this.#holders.get(nameKey(name)) ?? path?.tag?.key;
		if (known && !path) return known;
		const text = path?.name ?? tidyName(name);
		const key = path ? this.#paths.keyOf(path) : this.plan.createTagOnce(text);
		if (!this.tags.get(key)) this.tags.addActive(key, text);
		if (!path) this.#holders.set(nameKey(name), key);
		return key;
	}

	/** A merge hands a tag's names to the survivor. Its undo must know what arrived under them. */
	async #findMerged(aliases: [name: string, holder: number][]): Promise<void> {
		if (aliases.length === 0) return;
		const { tags } = this;
		const family = await tags.loadPredecessors(aliases.map(([, holder]) => holder));
		const merged = family.filter((key) => tags.get(key).status === 'merged');
		const changes = await fieldOrigins(this.scope, 'tag', 'aliases', merged);
		const formerHolders = new Map<string, LocalTag[]>();
		for (const tag of merged.map((key) => tags.get(key))) {
			const last = changes.get(tag.key)?.at(-1);
			const former = last?.after.length === 0 ? last.before : [];
			for (const name of [tag.text, ...former].map(nameKey)) append(formerHolders, name, tag);
		}
		for (const [name, holder] of aliases) {
			const [first] = (formerHolders.get(name) ?? [])
				.map(({ key }) => tags.line(key))
				.filter((line) => line.some(({ key }) => key === holder))
				.sort((one, other) => other.length - one.length);
			if (first) this.#holders.set(name, (first[0] as LocalTag).key);
		}
	}
}
