import { toStorable } from '$lib/contract/fields';
import type { Scope } from '$lib/server/platform/database';
import { Snapshot } from '../snapshot/snapshot';
import { isThere, type SyncedLink } from '../snapshot/links';
import type { Reader, TagRow } from '../../connectors/connector';
import { namingOf, type StoredSource } from '../stored-source';

/** A tag row that is not as the snapshot has it. */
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

	/** Rows that may stand for no tag yet, and that no staged item has. */
	readonly #unbound = new Set<string>();

	private constructor(private readonly reader: Pick<Reader, 'tagRows'> | undefined) {}

	static async read(
		scope: Scope,
		source: StoredSource,
		reader: Pick<Reader, 'tagRows'>
	): Promise<RowNames> {
		if (namingOf(source) !== 'rows') return new RowNames(undefined);
		const names = new RowNames(reader);
		const snapshot = await Snapshot.of(scope, source);
		const [rows] = await Promise.all([reader.tagRows(), snapshot.remoteTags.loadAll()]);
		names.#learn(rows);
		await names.#compare(snapshot);
		return names;
	}

	/** Final once every item has been seen. */
	get changed(): ChangedRow[] {
		return [...this.#changed.values()];
	}

	get unused(): string[] {
		return [...this.#unbound];
	}

	/** Notes which changed rows an item has kept, and says whether it needs planning for their sake. */
	see(tags: string[], links: SyncedLink[] | null = []): boolean {
		if (this.#unsettled.size === 0) return false;
		for (const id of tags) {
			const row = this.#changed.get(id);
			if (row && links?.some((link) => link.id === id && isThere(link))) row.isSame = true;
		}
		return tags.some((id) => this.#unsettled.has(id));
	}

	async namesOf(ids: string[]): Promise<[id: string, name: string][]> {
		if (!this.reader) return [];
		for (const id of ids) this.#unbound.delete(id);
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

	async #compare(snapshot: Snapshot): Promise<void> {
		const { remoteTags, tags } = snapshot;
		const unusual = await remoteTags.unusual();
		const known = remoteTags.all();
		const expected = known.filter(({ tag, pushed }) => tag && !pushed?.deleted);
		await this.#lookUp(expected.map(({ id }) => id));
		await snapshot.learn(unusual);
		const toFollow = new Set(unusual.filter((remote) => snapshot.shouldFollowRename(remote)));
		for (const remote of known) {
			const { id, tag, version, sent, pushed } = remote;
			const name = this.#names.get(id);
			const isAsKnown = pushed?.deleted ? name === undefined : remote.name === name;
			const isChanged = !!tag && (!isAsKnown || sent !== undefined || toFollow.has(remote));
			if (isChanged) this.#changed.set(id, { id, name, isSame: false });
			if (isChanged || version) this.#unsettled.add(id);
		}
		for (const id of this.#names.keys()) {
			const { tag, pushed } = remoteTags.get(id) ?? {};
			// A row that a push made for a tag that has since been undone is about to be deleted.
			const isUndone = tags.get(tag ?? 0)?.status === 'removed' && !pushed?.made;
			if (!tag || this.#changed.has(id) || (isUndone && tags.linksFor(tag).length === 0))
				this.#unbound.add(id);
		}
	}
}
