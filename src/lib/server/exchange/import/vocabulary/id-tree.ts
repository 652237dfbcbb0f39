import { nameKey } from '$lib/contract/names';
import { DEEPEST_NESTING } from '../../formats/table';
import { labelsOf, type NeedsParent } from '../../connectors/file/names/namesakes';

/** Rows that refer to their parents by id. Two of one name under different parents are two tags. */
export class IdTree {
	readonly #rows = new Map<string, { name: string; parent: string }>();
	readonly #labels = new Map<string, string>();
	readonly #firstParents = new Map<string, string>();
	/** The keys of the names that several rows have, under different parents. */
	readonly shared = new Set<string>();

	constructor(private readonly needsParent: NeedsParent) {}

	add(id: string, name: string, parent: string): void {
		if (this.#rows.has(id)) return;
		this.#rows.set(id, { name, parent });
		const key = nameKey(name);
		if (!this.#firstParents.has(key)) this.#firstParents.set(key, parent);
		else if (this.#firstParents.get(key) !== parent) this.shared.add(key);
	}

	nameOf(id: string): string | undefined {
		return this.#rows.get(id)?.name;
	}

	/** The same as `labelOf`, if the row has this name. */
	labelFor(id: string, name = ''): string | undefined {
		return nameKey(this.nameOf(id) ?? '') === nameKey(name) ? this.labelOf(id) : undefined;
	}

	/** The name of the row's tag. Every row must have been added. */
	labelOf(id: string, hops = 0): string | undefined {
		const row = this.#rows.get(id);
		if (!row || this.#labels.has(id)) return this.#labels.get(id);
		// Set first, so that a loop ends here.
		this.#labels.set(id, row.name);
		const parent =
			hops < DEEPEST_NESTING && row.parent !== id && this.labelOf(row.parent, hops + 1);
		if (parent) this.#labels.set(id, labelsOf([parent, row.name], this.needsParent)[1] as string);
		return this.#labels.get(id);
	}
}
