import type { Memory } from '../../../connector';
import { fingerprintOf } from '../../schema/plan';
import type { Transaction } from './push';

/**
 * One kind of record in the source's memory, by id, for one call of a writer. A record is stored before
 * the commit, which may fail or go unheard of. So none is ever deleted, and each must be harmless if the
 * change that it tells of never happened.
 */
export class UndoRecords<Value> {
	readonly #memory: Memory;
	readonly #prefix: string;
	readonly #pages = new Map<string, Map<string, Value>>();

	constructor({ session, plan }: Transaction, kind: string, place = fingerprintOf(plan)) {
		this.#memory = session.context.memory;
		this.#prefix = `${place} ${kind} `;
	}

	async get(wanted: Iterable<string>): Promise<Map<string, Value>> {
		const ids = [...wanted];
		await this.#load(ids);
		const found = new Map<string, Value>();
		for (const id of ids) {
			const record = this.#pages.get(pageOf(id))!.get(id);
			if (record !== undefined) found.set(id, record);
		}
		return found;
	}

	/** Other sources' records of these ids, and of some more. */
	async ofNeighbours(ids: string[]): Promise<[id: string, record: Value][]> {
		const names = [...new Set(ids.map((id) => this.#prefix + pageOf(id)))];
		return (await this.#memory.ofNeighbours<[string, Value][]>(names)).flat();
	}

	async set(records: Map<string, Value>): Promise<void> {
		const names = await this.#load([...records.keys()]);
		for (const [id, record] of records) this.#pages.get(pageOf(id))!.set(id, record);
		await this.#memory.set(
			new Map(names.map((name) => [this.#prefix + name, [...this.#pages.get(name)!]]))
		);
	}

	async #load(ids: string[]): Promise<string[]> {
		const names = [...new Set(ids.map(pageOf))];
		const missing = names.filter((name) => !this.#pages.has(name));
		const found = await this.#memory.get<[string, Value][]>(
			missing.map((name) => this.#prefix + name)
		);
		for (const name of missing) this.#pages.set(name, new Map(found.get(this.#prefix + name)));
		return names;
	}
}

/** Up to a hundred numbered ids share a page, because storing each apart would cost more than its write. */
function pageOf(id: string): string {
	return id.replace(/\d\d?$/, '');
}
