import type { Scope } from '$lib/server/platform/database';
import type { TagClient } from '../client/tag-client';
import { rememberGone, rememberSeen } from './mirror';

/** Reads the whole service into the mirror. A failure throws before anything is taken as deleted. */
export async function refreshMirror(scope: Scope, client: TagClient): Promise<void> {
	const { db, tenantId } = scope;
	// Read first, so that a tag created during the listing cannot look deleted.
	const known = await db
		.selectFrom('shared_tag')
		.select('id')
		.where('tenant_id', '=', tenantId)
		.where('is_gone', '=', false)
		.execute();
	const missing = new Set(known.map(({ id }) => id));
	for await (const page of client.pages()) {
		await rememberSeen(scope, page);
		for (const { id } of page) missing.delete(id);
	}

	// A tag can slip between shifting pages, so each absence is confirmed by id.
	const stillThere = await client.find('id', [...missing]);
	for (const { id } of stillThere) missing.delete(id);
	await rememberSeen(scope, stillThere);
	await rememberGone(scope, [...missing]);
}
