import { nameKey, nameProblem, tidyName } from '$lib/contract/names';
import { visibleKey } from '$lib/contract/text-keys';
import type { Plan } from '$lib/server/engine/changes/plan';
import { meantKeys } from '$lib/server/library/tags/lookalikes';
import type { Base } from '../base/base';
import type { Entry } from '../base/entries';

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

	constructor(
		private readonly base: Base,
		private readonly plan: Plan,
		private readonly rowNames: Map<string, string>,
		private readonly pull: number | undefined
	) {}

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
		await tags.load(this.#holders.values());
	}

	nameOf(id: string): string {
		return this.#nameOf(id) ?? id;
	}

	/** Without planning a new one. */
	knownTag(id: string): number | undefined {
		if (this.faults.has(id)) return undefined;
		return this.#keys.get(id) ?? this.#holders.get(nameKey(this.nameOf(id))) ?? this.#boundTag(id);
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
		const key = this.knownTag(id) ?? this.#create(tidyName(name));
		const bound = this.#boundTag(id);
		if (!bound || tags.linksFor(bound)[0] !== key) {
			const { text } = tags.get(key);
			const isVariant = text !== name && visibleKey(text) === visibleKey(name);
			const version = terms.get(id)?.version;
			terms.set({ id, name, tag: key, text: isVariant ? text : undefined, version });
		}
		this.#keys.set(id, key);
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
