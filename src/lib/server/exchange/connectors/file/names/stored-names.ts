import { sql } from 'kysely';
import { nameKey } from '$lib/contract/names';
import type { Scope } from '$lib/server/platform/database';

/** Every name and alias of the library. A file is read while its connection is busy, and cannot ask. */
export class StoredNames {
	constructor(
		private readonly tags = new Map<string, number>(),
		private readonly parents = new Map<number, number>()
	) {}

	static async load({ db, tenantId }: Scope): Promise<StoredNames> {
		const { rows } = await sql<{ tags: [string, number][]; parents: [number, number][] }>`select
			to_json(array(select json_build_array(name_key, tag_key) from tag_name
				where tenant_id = ${tenantId})) as tags,
			to_json(array(select json_build_array(key, parent_key) from tag
				where tenant_id = ${tenantId} and parent_key is not null)) as parents`.execute(db);
		return new StoredNames(new Map(rows[0]?.tags), new Map(rows[0]?.parents));
	}

	has(name: string): boolean {
		return this.tags.has(nameKey(name));
	}

	hasUnder(name: string, parent: string): boolean {
		const key = this.parents.get(this.tags.get(nameKey(name)) ?? 0);
		return key !== undefined && key === this.tags.get(nameKey(parent));
	}
}
