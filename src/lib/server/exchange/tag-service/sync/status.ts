import { sql } from 'kysely';
import { nameKey } from '$lib/contract/names';
import type { TagServiceProblem, TagServiceState } from '$lib/contract/tag-service';
import { IS_ORDINARY } from '$lib/server/library/tags/stored-tags';
import { countRows, type Scope } from '$lib/server/platform/database';

const PROBLEMS_LISTED = 100;

/** A service may bring a deleted tag back under its old id, which counts only once it is settled. */
export const IS_UNPUBLISHED = sql<boolean>`${IS_ORDINARY} and not exists (
	select from shared_tag where shared_tag.tenant_id = tag.tenant_id and shared_tag.id = tag.id
		and not is_gone and settled -> 'is_gone' = 'false')`;

export async function syncState(scope: Scope): Promise<Omit<TagServiceState, 'is_syncing'>> {
	const { db, tenantId } = scope;
	const sync = await db
		.selectFrom('tag_sync')
		.selectAll()
		.where('tenant_id', '=', tenantId)
		.executeTakeFirst();
	const unpublished = db.selectFrom('tag').where('tenant_id', '=', tenantId).where(IS_UNPUBLISHED);
	const shared = db.selectFrom('shared_tag').where('tenant_id', '=', tenantId);
	const problems = await findProblems(scope);
	return {
		is_reachable: sync?.is_reachable ?? null,
		synced_at: sync?.synced_at?.toISOString() ?? null,
		error: sync?.error ?? null,
		unpublished_count: await countRows(unpublished),
		shared_count: await countRows(shared.where('is_gone', '=', false)),
		problem_count: problems.length,
		problems: problems.slice(0, PROBLEMS_LISTED)
	};
}

async function findProblems({ db, tenantId }: Scope): Promise<TagServiceProblem[]> {
	const { rows } = await sql<{ id: string; text: string; tag_id: string | null; tag_text: string }>`
		select shared.id, shared.text, tag.id as tag_id, tag.text as tag_text
		from shared_tag as shared left join tag on tag.key = tag_key
		where shared.tenant_id = ${tenantId} and not is_gone and settled ->> 'text' = shared.text
			and (tag.key is null or (tag.status = 'active' and (tag.id, tag.text) <> (shared.id, shared.text)))
		order by name_key, shared.id`.execute(db);
	return rows.flatMap(({ tag_id, tag_text, ...shared }): TagServiceProblem[] => {
		if (tag_id === null) return [{ kind: 'invalid_name', shared, tag: null }];
		const tag = { id: tag_id, text: tag_text };
		if (tag.id !== shared.id) return [{ kind: 'twin', shared, tag }];
		return nameKey(tag.text) === nameKey(shared.text)
			? []
			: [{ kind: 'name_differs', shared, tag }];
	});
}
