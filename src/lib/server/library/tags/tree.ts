import { sql } from 'kysely';
import type { TreeTag } from '$lib/contract/tag';
import type { Scope } from '$lib/server/platform/database';

/** Every active tag that has a parent, a child or a colour, by name. */
export async function listTree({ db, tenantId }: Scope): Promise<TreeTag[]> {
	const { rows } = await sql<TreeTag>`
		select tag.id, tag.text, parent.id as parent_id, tag.colour, tag.usage_count
		from tag left join tag as parent on parent.key = tag.parent_key
		where tag.tenant_id = ${tenantId} and tag.status = 'active' and tag.key = any(array(
			select unnest(array[key, parent_key]) from tag
			where tenant_id = ${tenantId} and parent_key is not null and status = 'active'
			union select key from tag where tenant_id = ${tenantId} and colour is not null
		)) order by tag.sort_key, tag.key`.execute(db);
	return rows;
}
