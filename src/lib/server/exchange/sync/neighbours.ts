import { sql } from 'kysely';
import type { Database } from '$lib/server/platform/database';
import { CONNECTORS } from '../connectors/registry';
import { RemoteTags, type RemoteTag } from './snapshot/remote-tags';
import { isAbout, updateSource, type StoredSource } from './stored-source';

// Sources are neighbours if their items share tag rows, as an application's posts and videos may.

export async function neighboursOf(db: Database, sourceKey: number): Promise<StoredSource[]> {
	const alike = await db
		.selectFrom('source')
		.selectAll()
		.where(
			sql<boolean>`(tenant_id, kind) = (select tenant_id, kind from source where key = ${sourceKey})`
		)
		.orderBy('key')
		.execute();
	const rowsOf = (source?: StoredSource): string | undefined =>
		source && CONNECTORS[source.kind].identifyRows?.(source.settings);
	const own = rowsOf(alike.find(({ key }) => key === sourceKey));
	return alike.filter((other) => own && other.key !== sourceKey && rowsOf(other) === own);
}

/**
 * Tells a source's neighbours what its push did to their rows. They would take it for the
 * application's work, and whichever pushed an undo first could not give the row back.
 */
export async function notifyNeighbours(
	db: Database,
	source: StoredSource,
	written: RemoteTag[]
): Promise<void> {
	if (written.length === 0) return;
	for (const neighbour of await neighboursOf(db, source.key)) {
		await db.transaction().execute(async (db) => {
			await updateSource(db, neighbour);
			// One that is at work has read its rows already, and its next pull catches up.
			const { rows: atWork } = await sql`select from operation
				where ${isAbout(neighbour)} and status = 'running'`.execute(db);
			if (atWork.length > 0) return;
			const theirs = new RemoteTags({ db, tenantId: source.tenant_id }, neighbour.key, 'rows');
			await theirs.load(written.map(({ id }) => id));
			for (const remote of written) {
				const { tag, version, pushed } = theirs.get(remote.id) ?? {};
				if (!remote.tag || (tag && tag !== remote.tag)) continue;
				const history = { ...remote.pushed, tookOff: pushed?.tookOff, declined: undefined };
				theirs.set({ ...remote, version, pushed: history });
			}
			await theirs.save(db);
		});
	}
}
