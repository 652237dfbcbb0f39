import { sql } from 'kysely';
import { isSystemName } from '$lib/contract/names';
import type { OperationKind } from '$lib/contract/operation-ref';
import { quoted } from '$lib/contract/wording';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { Edit } from '$lib/server/engine/changes/states';
import { isAnyKey, isAnyText, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { groupBy } from '$lib/server/platform/group-by';
import type { TagState } from '$lib/server/platform/tables';
import type { SharedTag } from '../client/tag-client';
import { mirrorKey, mirrorRows, type MirrorRow, type SyncedState } from './mirror';

const SHARED_FIELDS = ['text', 'description'] as const;

/** What must happen in the service before some tag edits can be committed here. */
export class PendingCalls {
	readonly create: Pick<SharedTag, 'text' | 'description'>[] = [];
	readonly update: SharedTag[] = [];
	readonly delete: string[] = [];
	/** The service has changed one of these tags, and the catalogue must follow that first. */
	catchUp = false;
	/** What the commit is to record, once no calls are pending. */
	readonly syncedStates: SyncedState[] = [];

	get count(): number {
		return this.create.length + this.update.length + this.delete.length + Number(this.catchUp);
	}
}

/** An undone creation stays in the service. Only a permanent deletion reaches it. */
export function tagsToDelete(kind: OperationKind, { tags }: Plan): number[] {
	const removed = tags.filter(({ after }) => after.status === 'removed');
	return kind === 'delete_tag' ? removed.map(({ key }) => key) : [];
}

/** Merging, retiring, aliases and system tags are ours alone, and need nothing. */
export async function pendingCallsFor(
	scope: Scope,
	allEdits: Edit<TagState>[]
): Promise<PendingCalls> {
	const pending = new PendingCalls();
	const edits = allEdits.filter(
		({ before, after }) =>
			!isSystemName(after.text) &&
			after.status !== 'removed' &&
			(before?.status === 'removed' ||
				SHARED_FIELDS.some((field) => before?.[field] !== after[field]))
	);
	if (edits.length === 0) return pending;

	const linked = await mirrorRows(
		scope,
		isAnyKey(
			'tag_key',
			edits.map(({ key }) => key)
		)
	);
	const primaries = new Map(
		linked.filter(({ is_primary }) => is_primary).map((row) => [row.tag_key, row])
	);
	const names = edits.map(({ after }) => mirrorKey(after.text));
	const named = groupBy(
		await mirrorRows(scope, sql`${isAnyText('name_key', names)} and not is_gone`),
		({ name_key }) => name_key
	);

	for (const edit of edits) {
		const row = primaries.get(edit.key);
		const namesakes = named.get(mirrorKey(edit.after.text)) ?? [];
		if (edit.before && edit.before.text !== edit.after.text) requireNoNamesake(edit, namesakes);
		if (edit.before && row && !row.settled?.is_gone) queueUpdate(pending, edit, edit.before, row);
		else if (!edit.before || edit.before.status === 'removed')
			queueCreation(pending, edit, namesakes);
	}
	return pending;
}

export function nameTakenInService(text: string): AppError {
	return new AppError('NAME_TAKEN_IN_TAG_SERVICE', { name: quoted(text) }, [{ field: 'text' }]);
}

function requireNoNamesake({ key, after }: Edit<TagState>, namesakes: MirrorRow[]): void {
	const isOthers = (row: MirrorRow): boolean =>
		row.tag_key !== key || (!row.is_primary && row.text === after.text);
	if (namesakes.some(isOthers)) throw nameTakenInService(after.text);
}

function queueCreation(
	pending: PendingCalls,
	{ key, after }: Edit<TagState>,
	namesakes: MirrorRow[]
): void {
	const { text, description } = after;
	const free = namesakes.filter(
		(row) => row.is_free || (row.tag_key === key && row.settled?.is_gone)
	);
	const row = free.find((row) => row.text === text) ?? free[0];
	// Where the service's wording differs from ours, the next sync brings it in.
	const settled = { text, description, is_gone: false };
	if (row) pending.syncedStates.push({ id: row.id, tagKey: key, settled, takesId: true });
	else if (namesakes.length > 0) throw nameTakenInService(text);
	else pending.create.push({ text, description });
}

function queueUpdate(
	pending: PendingCalls,
	{ key, after }: Edit<TagState>,
	before: TagState,
	row: MirrorRow
): void {
	const changed = SHARED_FIELDS.filter((field) => before[field] !== after[field]);
	const values = Object.fromEntries(changed.map((field) => [field, after[field]]));
	const missing = changed.filter((field) => row[field] !== after[field]);
	const { id, text, description, occ_lock, is_gone, settled } = row;

	if (is_gone || !settled || missing.some((field) => row[field] !== settled[field]))
		pending.catchUp = true;
	else if (missing.length > 0) pending.update.push({ id, text, description, occ_lock, ...values });
	else pending.syncedStates.push({ id, tagKey: key, settled: { ...settled, ...values } });
}
