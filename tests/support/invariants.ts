import { sql } from 'kysely';
import { expect } from 'vitest';

/** What must hold in the store after any operation, checked below the API. */
export async function expectSoundStore({ scope, tenantPrefix }) {
	const { rows } = await sql`
		with tag as (select * from tag where starts_with(tenant_id, ${tenantPrefix})),
			item as (select * from item where starts_with(tenant_id, ${tenantPrefix}))
		select 'count differs from links' as fault, text from tag
		where usage_count <> (select count(*) from item__tag where tag_key = tag.key)
		union all select 'links on a tag that is gone', text from tag
		where usage_count > 0 and status in ('merged', 'removed')
		union all select 'names differ from their index', text from tag
		where (select count(*) from tag_name where tag_key = tag.key)
			<> case when status in ('active', 'retired') then 1 + cardinality(aliases) else 0 end
		union all select 'links on a deleted item', ref from item
		where is_deleted and exists (select from item__tag where item_key = item.key)
	`.execute(scope.db);
	expect(rows).toEqual([]);
}

/** Everything that a user can see of the tags and items, but for versions and dates. */
export async function visibleState(api) {
	const tags = await api.read('/api/tags?status=all&size=1000&sort=created_at');
	const items = await api.read('/api/items?size=1000');
	const fields = [
		'text',
		'description',
		'status',
		'aliases',
		'usage_count',
		'merged_into',
		'replaced_by'
	];
	return {
		tags: Object.fromEntries(tags.map((tag) => [tag.id, fields.map((field) => tag[field])])),
		items: items.map(({ id, title, url, tags }) => ({ id, title, url, tags }))
	};
}
