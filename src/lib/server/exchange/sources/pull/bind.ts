import { nameKey, nameProblem, tidyName } from '$lib/contract/names';
import type { Plan } from '$lib/server/engine/changes/plan';
import { holderKeys } from '$lib/server/library/tags/stored-tags';
import type { Base } from '../base/base';

const UNKNOWN_ID = 'No tag has this id.';

/** Finds the tag that each of a source's terms stands for, planning those that are new. */
export class Bindings {
	readonly #keys = new Map<string, number>();
	/** By id, why it can have no tag. */
	readonly faults = new Map<string, string>();
	readonly #holders = new Map<string, number>();

	constructor(
		private readonly base: Base,
		private readonly plan: Plan,
		private readonly rowNames: Map<string, string>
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
		for (const [name, key] of await holderKeys(scope, byName)) this.#holders.set(name, key);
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
			const isVariant = text !== name && nameKey(text) === nameKey(name);
			const version = terms.get(id)?.version;
			terms.set({ id, name, tag: key, text: isVariant ? text : undefined, version });
		}
		this.#keys.set(id, key);
		return key;
	}

	#create(text: string): number {
		const key = this.plan.createTag(text);
		this.base.tags.add({ key, text, status: 'active', next: null });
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
