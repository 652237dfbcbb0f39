import { nameKey, nameProblem, tidyName } from '$lib/contract/names';
import { visibleKey } from '$lib/contract/text-keys';
import type { Plan } from '$lib/server/engine/changes/plan';
import { meantKeys } from '$lib/server/library/tags/lookalikes';
import { tagsByKey, type StoredTag } from '$lib/server/library/tags/stored-tags';
import { isOwnName, MeantTags, type Meant } from '../names/meant-tags';
import type { Base } from '../snapshot/base';
import type { Entry } from '../snapshot/entries';
import type { Term } from '../snapshot/terms';

const UNKNOWN_ID = 'No tag has this id.';

/** One of the source's changes, which is in the base only if the rules let its links through. */
export interface Step {
	effect: 'added' | 'removed';
	links: number[];
	taken: Entry;
}

/** Finds the tag that each of a source's terms stands for, planning those that are new. */
export class Bindings {
	readonly #keys = new Map<string, number>();
	/** By id, why it can have no tag. */
	readonly faults = new Map<string, string>();
	readonly #holders = new Map<string, number>();
	readonly #additions = new Map<string, Step>();
	readonly #meant: MeantTags;
	/** The name that each spelling stands for, where that or its tag's path is another text. */
	readonly #newlyBound = new Map<string, string>();

	constructor(
		private readonly base: Base,
		private readonly plan: Plan,
		private readonly rowNames: Map<string, string>,
		private readonly pull: number | undefined
	) {
		this.#meant = new MeantTags(base.scope, plan, base.source.file?.reading);
	}

	/** The terms must have been loaded. */
	async load(ids: string[]): Promise<void> {
		const { terms, tags, scope } = this.base;
		await tags.load(ids.flatMap((id) => terms.get(id)?.tag ?? []));
		const byName: string[] = [];
		for (const id of ids) {
			const [key, name] = [this.#boundTag(id), this.#nameOf(id)];
			// A spelling means whichever tag has that name today. A row stays with its tag.
			if (key && (terms.naming !== 'spelling' || this.#isPlainly(key, id))) this.#keys.set(id, key);
			else if (name === undefined) this.faults.set(id, UNKNOWN_ID);
			else if (nameProblem(name)) this.faults.set(id, nameProblem(name) as string);
			else byName.push(name);
		}
		for (const [name, key] of await meantKeys(scope, byName)) this.#holders.set(name, key);
		const unbound = byName.filter((name) => !this.#boundTag(name));
		await this.#meant.load(unbound);
		const meant = unbound.flatMap((name) => this.#meant.of(name)?.tag?.key ?? []);
		await tags.load([...this.#holders.values(), ...meant]);
	}

	nameOf(id: string): string {
		return this.#nameOf(id) ?? id;
	}

	/** Without planning a new one. */
	knownTag(id: string): number | undefined {
		if (this.faults.has(id)) return undefined;
		return (
			this.#keys.get(id) ??
			this.#holders.get(nameKey(this.nameOf(id))) ??
			this.#boundTag(id) ??
			this.#meant.of(id)?.tag?.key
		);
	}

	/** Undefined for a term with a fault. Items share it, since a batch has many more links than terms. */
	additionOf(id: string): Step | undefined {
		let step = this.#additions.get(id);
		if (step || this.faults.has(id)) return step;
		const { terms, tags } = this.base;
		const links = tags.linksFor(this.tagOf(id));
		const taken = { id, version: terms.get(id)?.version, tag: links[0], pull: this.pull };
		step = { effect: 'added', links, taken };
		this.#additions.set(id, step);
		return step;
	}

	/** For a term with no fault. */
	tagOf(id: string): number {
		const known = this.#keys.get(id);
		if (known) return known;
		const { terms, tags } = this.base;
		const name = this.nameOf(id);
		const meant = this.#meant.of(id);
		const key = meant
			? this.#planMeant(meant)
			: (this.knownTag(id) ?? this.#create(tidyName(name)));
		const bound = this.#boundTag(id);
		if (!bound || tags.linksFor(bound)[0] !== key) {
			const { text } = tags.get(key);
			const isVariant = text !== name && visibleKey(text) === visibleKey(name);
			const version = terms.get(id)?.version;
			if (meant || this.base.source.file?.layout.paths)
				this.#newlyBound.set(id, meant?.name ?? name);
			terms.set({ id, name, tag: key, text: isVariant ? text : undefined, version });
		}
		this.#keys.set(id, key);
		return key;
	}

	/**
	 * Once the plan is written: a path or an entity is a right spelling of the tag that has the name it
	 * stands for, wherever in the tree that tag has ended up.
	 */
	async acceptSpellings(storedKey: (key: number) => number | undefined): Promise<void> {
		const { terms, tags, scope } = this.base;
		const bound = [...this.#newlyBound].flatMap(([id, name]) => {
			const key = storedKey(terms.get(id)?.tag as number);
			return key ? { term: terms.get(id) as Term, name, key } : [];
		});
		const keys = bound.map(({ key }) => key);
		await tags.reload(keys);
		const stored = await tagsByKey(scope, keys);
		for (const { term, name, key } of bound) {
			if (isOwnName(name, stored.get(key) as StoredTag))
				terms.set({ ...term, text: tags.get(key).text });
		}
	}

	#planMeant(meant: Meant): number {
		const key = this.#meant.keyOf(meant);
		const { tags } = this.base;
		if (!tags.get(key)) tags.add({ key, text: meant.name, status: 'active', next: null });
		return key;
	}

	#create(text: string): number {
		const key = this.plan.createTagOnce(text);
		if (!this.base.tags.get(key)) this.base.tags.add({ key, text, status: 'active', next: null });
		this.#holders.set(nameKey(text), key);
		return key;
	}

	#nameOf(id: string): string | undefined {
		return this.base.terms.naming === 'spelling' ? id : this.rowNames.get(id);
	}

	#boundTag(id: string): number | undefined {
		const key = this.base.terms.get(id)?.tag;
		return key && this.base.tags.linksFor(key).length > 0 ? key : undefined;
	}

	#isPlainly(key: number, name: string): boolean {
		const { status, text } = this.base.tags.get(key);
		return status === 'active' && text === name;
	}
}
