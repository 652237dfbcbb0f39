import { sql } from 'kysely';
import { enqueue, type Caller } from '$lib/server/engine/operations/submit';
import type { Download } from '../../connectors/file/download';
import type { Remotes } from '../remotes';
import { requireIdle, updateSource, type StoredSource } from '../stored-source';
import { relabelled } from './item-edit';
import { recordEdits, saveRefusals } from './journal';
import { push } from './push-run';

/**
 * A file's push. It writes the file with today's tags, and records what is in it as sent before anyone
 * can load it. Only a newer file can confirm that.
 */
export async function pushDownload(
	caller: Caller,
	remotes: Remotes,
	source: StoredSource,
	download: Download
): Promise<void> {
	await requireIdle(caller, source);
	const context = { ...caller, checkpoint: async () => caller.stopIfAbandoned?.() };
	const open = await remotes.open(context, source, { download });
	const { run, effect } = await push(context, { ...open, source, isPreview: false });
	const { written, outcome, snapshot } = run;
	const hasEdits = written.some(({ edit }) => edit) || relabelled(written).size > 0;
	if (!hasEdits && outcome.refusals.size === 0) return;
	const operation = await caller.db.transaction().execute(async (db) => {
		const file = sql<string>`jsonb_set(file, '{downloaded_at}', to_jsonb(${new Date().toISOString()}::text))`;
		await updateSource(db, source, { file });
		await requireIdle({ ...caller, db }, source);
		await snapshot.remoteTags.save(db);
		await saveRefusals(db, [...outcome.refusals.values()]);
		const request = { kind: 'push_source', source_id: source.id, effect } as const;
		const operation = await enqueue({ ...caller, db }, request, null);
		await recordEdits(db, { sourceKey: source.key, operationKey: operation.key }, written);
		return operation;
	});
	caller.trace.facts.operation_id = operation.id;
	await caller.worker.run(operation);
}
