import { sql } from 'kysely';
import pLimit from 'p-limit';
import type { Effect } from '$lib/contract/operation';
import { enqueue, type Caller } from '$lib/server/engine/operations/submit';
import { identityKey } from '$lib/server/library/items/stored-items';
import type { Scope } from '$lib/server/platform/database';
import type { Upload } from '../../formats/upload';
import { rewriteFile, whyNotName } from '../../connectors/file/rewrite/rewrite-file';
import type { TagEdit } from '../../tag-edit';
import { Base } from '../snapshot/base';
import { idsThere, type Entry } from '../snapshot/entries';
import { saveEntries } from '../snapshot/rows';
import { itemsSent, recordSent } from '../snapshot/sent';
import { requireFile, withStoredFile } from '../../connectors/file/stored-file';
import { requireAtRest, updateSource, type StoredSource } from '../stored-source';
import { mayBeWaiting } from './candidates';
import { SpelledHomes } from './homes';
import { saveRefusals } from './ledger';
import { Outcome } from './outcome';
import { compareItems } from './outgoing';
import { packParcels, relabelled, type Parcel } from './parcel';

const NOT_IN_FILE = 'The file has no row for this item that can be changed.';

/** Rewriting takes the processor, and other requests need their share. */
const inTurn = pLimit(2);

interface Rewritten {
	base: Base;
	outcome: Outcome;
	written: Parcel[];
	meanings: Map<number, Entry[]>;
}

export async function previewDownload(scope: Scope, source: StoredSource): Promise<Effect> {
	const { outcome } = await rewrite(scope, source, { onlyChanged: false, write: async () => {} });
	return outcome.effect(scope);
}

/** Writes the file with today's tags, and records what is in it as sent before anyone can load it. */
export async function writeDownload(
	caller: Caller,
	source: StoredSource,
	into: Upload,
	{ onlyChanged }: { onlyChanged: boolean }
): Promise<void> {
	await requireAtRest(caller, source);
	const write = (bytes: Uint8Array): Promise<void> => into.append(bytes);
	const { base, outcome, written, meanings } = await rewrite(caller, source, {
		onlyChanged,
		write
	});
	if (written.length + meanings.size + outcome.refusals.size === 0) return;
	const effect = await outcome.effect(caller);
	const operation = await caller.db.transaction().execute(async (db) => {
		const file = sql<string>`jsonb_set(file, '{downloaded_at}', to_jsonb(${new Date().toISOString()}::text))`;
		await updateSource(db, source, { file });
		await requireAtRest({ ...caller, db }, source);
		await base.terms.save(db);
		await saveRefusals(db, outcome.refusals);
		await saveEntries(db, meanings);
		const request = { kind: 'push_source', source_id: source.id, effect } as const;
		const operation = await enqueue({ ...caller, db }, request, null);
		await recordSent(
			db,
			{ sourceKey: source.key, operationKey: operation.key },
			written.map(({ item, entries }) => ({ key: item.key, entries }))
		);
		return operation;
	});
	caller.trace.facts.operation_id = operation.id;
	await caller.worker.run(operation);
}

async function rewrite(
	scope: Scope,
	source: StoredSource,
	options: Parameters<typeof rewriteFile>[3]
): Promise<Rewritten> {
	const { layout } = requireFile(source);
	const base = await Base.of(scope, source);
	const homes = new SpelledHomes(base, { whyNotName: (name) => whyNotName(layout, name) });
	const sent = new Set(options.onlyChanged ? await itemsSent(scope.db, source.key) : []);
	const keys = [...new Set([...(await mayBeWaiting(scope, source)), ...sent])];
	const [edits, parcels] = [new Map<string, TagEdit>(), [] as Parcel[]];
	for await (const items of compareItems(scope, source, keys)) {
		// An earlier download may have been loaded, which this one must then put right.
		for (const item of items.filter(({ key }) => sent.has(key)))
			edits.set(identityKey(item), {
				add: [],
				remove: [],
				replace: [],
				order: idsThere(item.entries)
			});
		for (const parcel of await packParcels(items, homes, base.terms)) {
			parcels.push(parcel);
			if (parcel.edit) edits.set(identityKey(parcel.item), parcel.edit);
		}
	}

	const found = new Set<TagEdit | undefined>();
	const editOf = ({
		type = source.item_type,
		ref
	}: {
		type?: string;
		ref: string;
	}): TagEdit | undefined => {
		const edit = edits.get(identityKey({ type, ref }));
		found.add(edit);
		return edit;
	};
	const refused = await inTurn(() =>
		withStoredFile(scope, source, (upload) => rewriteFile(upload, layout, { editOf }, options))
	);
	const outcome = new Outcome();
	const written = parcels.filter((parcel) => {
		const { edit } = parcel;
		const rejection = edit && (found.has(edit) ? refused.get(edit) : NOT_IN_FILE);
		outcome.add(parcel, rejection);
		return edit && !rejection;
	});
	return { base, outcome, written, meanings: relabelled(parcels) };
}
