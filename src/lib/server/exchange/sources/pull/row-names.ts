import { toStorable } from '$lib/contract/fields';
import type { Scope } from '$lib/server/platform/database';
import { Base } from '../base/base';
import type { Reader, TagRow } from '../remote';
import { namingOf, type StoredSource } from '../stored-source';
import type { PulledBatch } from './stage';

/** The names of a source's tag rows, where it has any, and which of them have changed. */
export class RowNames {
	readonly renames: TagRow[] = [];
	readonly #names = new Map<string, string>();
	/** Rows that may have come to mean another tag, which their items must then follow. */
	readonly #unsettled = new Set<string>();

	private constructor(private readonly reader: Pick<Reader, 'tagRows'> | undefined) {}

	static async read(
		scope: Scope,
		source: StoredSource,
		reader: Pick<Reader, 'tagRows'>
	): Promise<RowNames> {
		const hasRows = namingOf(source) === 'rows';
		const names = new RowNames(hasRows ? reader : undefined);
		if (hasRows) {
			const [rows, base] = await Promise.all([reader.tagRows(), Base.of(scope, source)]);
			await names.#compare(base, names.#learn(rows));
		}
		return names;
	}

	concerns({ tags }: { tags: string[] }): boolean {
		return this.#unsettled.size > 0 && tags.some((id) => this.#unsettled.has(id));
	}

	async namesOf(ids: string[]): Promise<PulledBatch['names']> {
		if (!this.reader) return [];
		const newer = ids.filter((id) => !this.#names.has(id));
		if (newer.length > 0) this.#learn(await this.reader.tagRows({ ids: newer, names: [] }));
		return ids.filter((id) => this.#names.has(id)).map((id) => [id, this.#names.get(id) as string]);
	}

	#learn(rows: TagRow[]): TagRow[] {
		for (const row of rows) this.#names.set(row.id, (row.name = toStorable(row.name)));
		return rows;
	}

	async #compare(base: Base, rows: TagRow[]): Promise<void> {
		await base.terms.loadAll();
		const takenBack = await base.renamesTakenBack(
			rows.flatMap(({ id }) => base.terms.get(id) ?? [])
		);
		for (const row of rows) {
			const term = base.terms.get(row.id);
			if (!term) continue;
			const isRenamed = term.name !== row.name || term.sent !== undefined || takenBack.has(row.id);
			if (isRenamed) this.renames.push(row);
			if (isRenamed || term.version) this.#unsettled.add(row.id);
		}
	}
}
