import { sql } from 'kysely';
import { nameKey } from '$lib/contract/names';
import { holderKeys } from '$lib/server/library/tags/stored-tags';
import { selectJson } from '$lib/server/platform/database';
import type { Base } from '../snapshot/base';
import type { Reader, TagRow } from '../../connectors/connector';

const WITNESSES = 25;

/**
 * The rows that have another name than at the last pull, and may be other tags altogether: an id can
 * be used again, and a table filled anew. Only a pull can tell, so a push leaves them alone.
 */
export class RowDoubts {
	readonly #verdicts = new Map<string, boolean>();

	constructor(
		private readonly base: Base,
		private readonly reader: Reader
	) {}

	has(id: string): boolean {
		return !!this.#verdicts.get(id);
	}

	async vetIds(wanted: string[]): Promise<void> {
		const ids = [...new Set(wanted)].filter((id) => !this.#verdicts.has(id));
		if (ids.length > 0) await this.vet(await this.reader.tagRows({ ids, names: [] }));
	}

	async vet(all: TagRow[]): Promise<void> {
		const { terms, tags, scope } = this.base;
		const rows = all.filter(({ id }) => !this.#verdicts.has(id));
		await terms.load(rows.map(({ id }) => id));
		for (const { id } of rows) this.#verdicts.set(id, false);
		const renamed = rows.filter(({ id, name }) => terms.get(id)?.tag && terms.nameOf(id) !== name);
		await this.base.learnTerms(renamed.flatMap(({ id }) => terms.get(id) ?? []));
		const holders = await holderKeys(
			scope,
			renamed.map(({ name }) => name)
		);
		for (const { id, name } of renamed) {
			const own = tags.linksFor(terms.get(id)?.tag as number);
			const holder = holders.get(nameKey(name));
			const isOthers = holder !== undefined && !own.includes(holder);
			this.#verdicts.set(id, isOthers || !(await this.#isOnItsItems(id)));
		}
	}

	async #isOnItsItems(id: string): Promise<boolean> {
		const { scope, source } = this.base;
		const witnesses = await selectJson<{ ref: string }>(
			scope.db,
			sql`select ref from source_item join item on key = item_key
				where source_key = ${source.key} and presence = 'there'
					and strpos(entries::text, ${`"id":${JSON.stringify(id)}`}) > 0
					and exists (select from json_array_elements(entries) as entry
						where entry ->> 'id' = ${id} and entry ->> 'state' is null)
				limit ${WITNESSES}`
		);
		const items = await this.reader.items(witnesses.map(({ ref }) => ref));
		return items.some(({ tags }) => tags.includes(id));
	}
}
