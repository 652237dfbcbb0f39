import { sql } from 'kysely';
import { nameKey, nameProblem, tidyName } from '$lib/contract/names';
import type { Plan } from '$lib/server/engine/changes/plan';
import { namesHeld } from '$lib/server/engine/changes/write-rows';
import { loadTags, nameHolders, tagsByKey } from '$lib/server/library/tags/stored-tags';
import { isAnyKey, type Scope } from '$lib/server/platform/database';
import {
	mirrorRows,
	syncedStateOf,
	unsyncedRows,
	type MirrorRow,
	type SyncedState
} from './mirror';
import { TagDrafts, type Draft } from './tag-drafts';

export interface Reconciliation {
	plan: Plan;
	syncedStates: SyncedState[];
	/** Tags that were here already, and now go by the service's ids. */
	matched: number;
}

/** Plans applying to the library whatever has changed in the service. */
export async function reconcile(scope: Scope): Promise<Reconciliation> {
	const rows = await unsyncedRows(scope);
	const linkedKeys = rows.flatMap(({ tag_key }) => tag_key ?? []);
	const mergedAway = await loadTags(scope, sql`status = 'merged'`);
	const linkedTags = await tagsByKey(scope, linkedKeys);
	const names = rows.map(({ text }) => text);
	const holders = await nameHolders(scope, names);
	const drafts = new TagDrafts([...mergedAway, ...linkedTags.values(), ...holders.values()]);
	const twins = (await mirrorRows(scope, isAnyKey('tag_key', linkedKeys))).filter(
		(row) => !row.is_primary && !row.is_gone
	);
	const syncedStates = new Map(rows.map((row) => [row.id, syncedStateOf(row)]));

	const linked = rows.filter(({ is_primary }) => is_primary);
	for (const row of linked) {
		const twin = row.is_gone ? twins.find(({ tag_key }) => tag_key === row.tag_key) : undefined;
		if (twin) syncedStates.set(twin.id, { ...syncedStateOf(twin), takesId: true });
		else applyValues(drafts.get(row.tag_key) as Draft, row);
	}
	applyRenames(drafts, linked);

	const unlinked = rows.filter(
		(row) => !row.is_primary && !row.is_gone && !syncedStates.get(row.id)?.takesId
	);
	const candidates = new Map([
		...mergedAway
			.filter(({ isShared }) => !isShared)
			.map(({ key, state }) => [nameKey(state.text), drafts.get(key) as Draft] as const),
		...drafts.byName()
	]);
	const wasShared = new Set((await mirrorRows(scope, sql`is_gone`)).map(({ tag_key }) => tag_key));
	let matched = 0;
	// Of several spellings, the one that the catalogue already shows becomes the tag's own.
	const isSpeltAlike = (row: MirrorRow): number =>
		Number(candidates.get(nameKey(row.text))?.state.text === row.text);
	for (const row of unlinked.toSorted(
		(first, second) => isSpeltAlike(second) - isSpeltAlike(first)
	)) {
		if (nameProblem(row.text)) continue;
		const known = candidates.get(nameKey(row.text));
		const takesId = !known?.isShared;
		const tag = known ?? drafts.create(tidyName(row.text), row.description);
		candidates.set(nameKey(row.text), tag);
		if (known && takesId) {
			adopt(known, row, wasShared.has(known.key));
			matched++;
		}
		syncedStates.set(row.id, { ...syncedStateOf(row), tagKey: tag.key, takesId });
	}
	return { plan: drafts.toPlan(), syncedStates: [...syncedStates.values()], matched };
}

/** A tag deleted there is retired here, so its links are kept. */
function applyValues({ state }: Draft, { description, is_gone, settled }: MirrorRow): void {
	if (description !== settled?.description) state.description = description;
	if (is_gone && !settled?.is_gone && state.status === 'active') state.status = 'retired';
	if (!is_gone && settled?.is_gone) revive(state);
}

function revive(state: Draft['state']): void {
	if (state.status === 'retired' && state.successor_key === null) state.status = 'active';
}

function adopt(tag: Draft, row: MirrorRow, wasDeletedThere: boolean): void {
	tag.isShared = true;
	tag.state.text = tidyName(row.text);
	tag.state.description = row.description || tag.state.description;
	if (wasDeletedThere) revive(tag.state);
}

/** Renames go together, so two tags can swap names. One that would take a name in use is left out. */
function applyRenames(drafts: TagDrafts, rows: MirrorRow[]): void {
	const moves = new Map<Draft, string>();
	for (const { tag_key, text, is_gone, settled } of rows) {
		if (!is_gone && text !== settled?.text && !nameProblem(text))
			moves.set(drafts.get(tag_key) as Draft, tidyName(text));
	}
	const current = drafts.byName();
	for (let size = -1; size !== moves.size;) {
		size = moves.size;
		const claimed = new Set<string>();
		for (const [tag, text] of moves) {
			if (namesHeld(tag.state).length === 0) continue;
			const holder = current.get(nameKey(text));
			const holderStays = holder && holder !== tag && !moves.has(holder);
			if (holderStays || claimed.has(nameKey(text))) moves.delete(tag);
			else claimed.add(nameKey(text));
		}
	}
	for (const [{ state }, text] of moves) {
		if (namesHeld(state).length > 0) state.aliases = [...state.aliases, state.text];
		state.text = text;
	}
}
