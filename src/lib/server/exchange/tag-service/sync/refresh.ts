import type { Scope } from '$lib/server/platform/database';
import type { Exchange } from '$lib/server/platform/errors';
import { ServiceFault } from '$lib/server/platform/service-fault';
import type { TagClient } from '../client/tag-client';
import { markGoneInMirror, updateMirror } from './mirror';

export interface Listing {
	read: number;
	/** How many the service says that it has. */
	total: number;
	/** Why the list could not be read a second time. */
	refusal?: Exchange;
}

/** Reads the whole service into the mirror. Nothing is taken as deleted until a look-up confirms it. */
export async function refreshMirror(scope: Scope, client: TagClient): Promise<Listing> {
	const { db, tenantId } = scope;
	// Read first, so that a tag created during the listing cannot look deleted.
	const known = await db
		.selectFrom('shared_tag')
		.select('id')
		.where('tenant_id', '=', tenantId)
		.where('is_gone', '=', false)
		.execute();
	const seen = new Set<string>();
	async function list(size?: number): Promise<number> {
		// Tags that are made meanwhile may land on a page that has been read.
		let least = Infinity;
		for await (const { tags, total } of client.pages(size)) {
			await updateMirror(scope, tags);
			for (const { id } of tags) seen.add(id);
			least = Math.min(least, total);
		}
		return least;
	}
	let total = await list();
	let refusal: Exchange | undefined;
	try {
		// The pages may have shifted, or the service may know no page but the first.
		if (seen.size < total) total = await list(total);
	} catch (error) {
		// So large a page may always be refused or time out, which must not cost the tags that were read.
		if (!(error instanceof ServiceFault)) throw error;
		refusal = error.exchange;
	}
	const missing = new Set(known.map(({ id }) => id).filter((id) => !seen.has(id)));

	// A tag can slip between shifting pages, so each absence is confirmed by id.
	const stillThere = await client.find('id', [...missing]);
	for (const { id } of stillThere) missing.delete(id);
	await updateMirror(scope, stillThere);
	await markGoneInMirror(scope, [...missing]);
	return { read: seen.size + stillThere.length, total, refusal };
}
