import { aliasField } from '$lib/server/engine/changes/plan';
import { isActiveOrRetired } from '$lib/server/engine/changes/states';
import { isRedoneFromLog } from '$lib/server/engine/operations/kind';
import { groupBy } from '$lib/server/platform/group-by';
import type { TagState } from '$lib/server/platform/tables';
import {
	aliasWrites,
	lastStatusWrite,
	PLAIN_TAG_FIELDS,
	tagHistories,
	writes,
	writesStatus,
	type HistoryEntry,
	type History
} from '../log/row-history';
import type { UndoContext } from './context';

type TagEntry = HistoryEntry<TagState>;

/**
 * Lists the tags whose edit a later one has superseded. If that is all that an operation did, its undo
 * is refused, since calling it undone would mislead.
 */
export async function findSuperseded(
	undo: UndoContext,
	histories: Map<number, History<TagState>>
): Promise<void> {
	const { changes, kinds, blockers } = undo;
	const edits: { own: TagEntry; later: TagEntry[] }[] = [];
	for (const [key, history] of histories) {
		for (const own of history.filter(
			({ isOwn, confirms, isCreation }) => isOwn && !confirms && !isCreation
		)) {
			const later = supersedingEdits(own, history, changes.stateOf(key) as TagState);
			const reason = later.some(({ isPermanent }) => isPermanent) ? 'permanent' : 'changed_since';
			if (later.length > 0) changes.defer((plan) => plan.skipTag(reason, key));
			edits.push({ own, later });
		}
	}
	for (const [rootKey, ofRoot] of groupBy(edits, ({ own }) => own.rootKey as number)) {
		const kind = kinds.get(rootKey);
		// An import or a rewind has more to it than its edits of tags.
		if (!kind || isRedoneFromLog(kind)) continue;
		// The children that a merge moved and the aliases that it passed on were not its point.
		const top = ofRoot.reduce((most, { own }) => Math.max(most, rankOf(own)), 0);
		const main = ofRoot.filter(({ own }) => rankOf(own) === top);
		if (main.some(({ later }) => later.length === 0)) continue;
		for (const { rootKey } of main.flatMap(({ later }) => later)) blockers.add(rootKey as number);
	}
	await findRemergedSurvivors(undo);
}

function rankOf(entry: TagEntry): number {
	if (writesStatus(entry)) return 2;
	return PLAIN_TAG_FIELDS.some((field) => writes(entry, field)) ? 1 : 0;
}

/** The later edits that keep the tag from being as it was before this one. */
function supersedingEdits(own: TagEntry, history: History<TagState>, state: TagState): TagEntry[] {
	const before = own.before as TagState;
	const later = history.filter(({ stands, seq }) => stands && seq > own.seq);
	const ending = lastStatusWrite(later);
	if (ending && !isActiveOrRetired(state) && state.status !== before.status) return [ending];
	if (rankOf(own) === 0) {
		const isOtherwise = (field: string): boolean =>
			!!aliasWrites(own).get(field) === state.aliases.some((alias) => aliasField(alias) === field);
		const fields = [...aliasWrites(own).keys()].filter(isOtherwise);
		return later.filter((entry) => fields.some((field) => aliasWrites(entry).has(field)));
	}
	const fields = ([...PLAIN_TAG_FIELDS, 'status', 'successor_key'] as const).filter(
		(field) => writes(own, field) && state[field] !== before[field]
	);
	return later.filter((entry) => fields.some((field) => writes(entry, field)));
}

/** Blocks the undo of a merge whose survivor has been merged again, and so no longer has the items. */
async function findRemergedSurvivors({ changes, target, blockers }: UndoContext): Promise<void> {
	const successors = changes.edits
		.filter(({ stored, state }) => stored.status === 'merged' && state.status !== 'merged')
		.map(({ stored }) => stored.successor_key as number);
	await changes.loadInactive(successors);
	const remerged = successors.filter((key) => changes.statusOf(key) === 'merged');
	for (const history of (await tagHistories(changes.context, target, remerged)).values()) {
		const merge = lastStatusWrite(history);
		if (merge?.rootKey) blockers.add(merge.rootKey);
	}
}
