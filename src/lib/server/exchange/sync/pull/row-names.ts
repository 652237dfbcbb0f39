import { toStorable } from '$lib/contract/fields';
import { tidyName } from '$lib/contract/names';
import type { Scope } from '$lib/server/platform/database';
import { Base } from '../snapshot/base';
import { isThere, type Entry } from '../snapshot/entries';
import type { Reader, TagRow } from '../../connectors/connector';
import { namingOf, type StoredSource } from '../stored-source';

/** A tag row that is not as the base has it. */
export interface ChangedRow {
	id: string;
	/** It has none if it was deleted. */
	name?: string;
	/** Whether an item that had it still has it. If not, its id may well mean another tag now. */
	isSame: boolean;
}

/** The names of a source's tag rows, where it has any, and which of them have changed. */
export class RowNames {
	readonly #changed = new Map<string, ChangedRow>();
	readonly #names = new Map<string, string>();
	/** Rows that may have come to mean another tag, which their items must then follow. */
	readonly #unsettled = new Set<string>();

	private constructor(private readonly reader: Pick<Reader, 'tagRows'> | undefined) {}

	static async read(
		scope: Scope,
		source: StoredSource,
		reader: Pick<Reader, 'tagRows'>
	): Promise<RowNames> {
		if (namingOf(source) !== 'rows') return new RowNames(undefined);
		const names = new RowNames(reader);
		const base = await Base.of(scope, source);
		const [rows] = await Promise.all([reader.tagRows(), base.terms.loadAll()]);
		names.#learn(rows);
		await names.#compare(base);
		return names;
	}

	/** Final once every item has been seen. */
	get changed(): ChangedRow[] {
		return [...this.#changed.values()];
	}

	/** Notes which changed rows an item has kept, and says whether it needs planning for their sake. */
	see(tags: string[], entries: Entry[] | null = []): boolean {
		if (this.#unsettled.size === 0) return false;
		for (const id of tags) {
			const row = this.#changed.get(id);
			if (row && entries?.some((entry) => entry.id === id && isThere(entry))) row.isSame = true;
		}
		return tags.some((id) => this.#unsettled.has(id));
	}

	async namesOf(ids: string[]): Promise<[id: string, name: string][]> {
		if (!this.reader) return [];
		await this.#lookUp(ids);
		return ids.filter((id) => this.#names.has(id)).map((id) => [id, this.#names.get(id) as string]);
	}

	/** A row may be newer than the list, or have slipped between its pages. */
	async #lookUp(wanted: string[]): Promise<void> {
		const ids = wanted.filter((id) => !this.#names.has(id));
		if (ids.length > 0) this.#learn((await this.reader?.tagRows({ ids, names: [] })) ?? []);
	}

	#learn(rows: TagRow[]): void {
		for (const { id, name } of rows) this.#names.set(id, toStorable(name));
	}

	async #compare(base: Base): Promise<void> {
		const terms = base.terms.all();
		await this.#lookUp(terms.flatMap(({ id, tag }) => (tag ? id : [])));
		await base.learnTerms(terms.filter(({ renamed_at }) => renamed_at !== undefined));
		for (const { id, tag, version, ...term } of terms) {
			const name = this.#names.get(id);
			const here = base.terms.theirs.has(id) ? base.tags.get(tag as number) : undefined;
			const isToFollow = here?.status === 'active' && here.text !== tidyName(name ?? '');
			const isChanged = !!tag && (term.name !== name || term.sent !== undefined || isToFollow);
			if (isChanged) this.#changed.set(id, { id, name, isSame: false });
			if (isChanged || version) this.#unsettled.add(id);
		}
	}
}
