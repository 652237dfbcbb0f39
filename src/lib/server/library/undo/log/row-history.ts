import { sql, type RawBuilder } from 'kysely';
import { withAllFields } from '$lib/contract/item';
import { aliasField } from '$lib/server/engine/changes/plan';
import { BLANK_TAG, isNewItem, isNewTag } from '$lib/server/engine/changes/states';
import {
	keyArray,
	selectJson,
	selectKeys,
	opaqueKeyArray,
	type Scope
} from '$lib/server/platform/database';
import type { ItemState, TagState } from '$lib/server/platform/tables';
import { isBeforeRedo, isCancelledBy } from './restores';
import {
	CONFIRMED,
	stands,
	FEW_KEYS,
	isOwn,
	LOGGED,
	rangeOf,
	overlapsItemRange,
	type Range,
	type UndoTarget
} from './standing';

/** One edit of a tag or an item, or one confirmation of it as it was then. */
export interface HistoryEntry<State> {
	key: number;
	seq: number;
	/** Null for what an undo wrote, which is no operation's intent. */
	rootKey: number | null;
	isOwn: boolean;
	stands: boolean;
	isPermanent: boolean;
	isCreation: boolean;
	before: State | null;
	after: State;
	confirms: string[] | null;
	/** The restore because of which it does not stand. */
	cancelledBy?: number;
}

/** Oldest first. */
export type History<State> = HistoryEntry<State>[];

export async function tagHistories(
	scope: Scope,
	target: UndoTarget,
	keys: number[]
): Promise<Map<number, History<TagState>>> {
	const entries = await entriesOf<TagState>(scope, target, 'tag', keys);
	// Older history lacks fields that were added later.
	for (const entry of entries.filter(({ after }) => after && !('uri' in after))) {
		entry.before &&= { ...BLANK_TAG, ...entry.before };
		entry.after = { ...BLANK_TAG, ...entry.after };
	}
	const histories = grouped(
		entries,
		(entry) => isNewTag(entry) && entry.after.status !== 'removed'
	);
	// Undoing a restore revisits only the tags that it edited, so on any other, later entries must stand.
	return skipRestores(
		histories,
		target,
		({ status }, isEdited) => isEdited && status !== 'removed'
	);
}

export async function itemHistories(
	scope: Scope,
	target: UndoTarget,
	keys: number[]
): Promise<Map<number, History<ItemState>>> {
	const entries = await entriesOf<ItemState>(scope, target, 'item', keys);
	for (const entry of entries) {
		entry.before &&= withAllFields(entry.before);
		entry.after &&= withAllFields(entry.after);
	}
	const histories = grouped(entries, isNewItem);
	return skipRestores(histories, target, ({ is_deleted }) => !is_deleted);
}

/** Where a restore only returned a row to what earlier changes had made it, those changes decide again. */
function skipRestores<State>(
	histories: Map<number, History<State>>,
	{ restores = [] }: UndoTarget,
	applies: (stateThen: State, isEditedByRestore: boolean) => boolean
): Map<number, History<State>> {
	for (const restore of restores) {
		for (const history of histories.values()) {
			const earlier = history.filter(({ seq }) => seq <= restore.after);
			const then = earlier.at(-1)?.after;
			const isEdited = history.some(({ rootKey }) => rootKey === restore.rootKey);
			if (!then || !applies(then, isEdited)) continue;
			if (history.some((entry) => entry.stands && isBeforeRedo(restore, entry))) continue;
			if (earlier.some(({ rootKey }) => restore.reversedKeys.includes(rootKey ?? 0))) continue;
			for (const entry of history)
				if (entry.stands && isCancelledBy(restore, entry))
					Object.assign(entry, { stands: false, cancelledBy: restore.rootKey });
		}
	}
	return histories;
}

async function entriesOf<State>(
	{ db }: Scope,
	target: UndoTarget,
	subject: 'tag' | 'item',
	keys: number[]
): Promise<HistoryEntry<State>[]> {
	if (keys.length === 0) return [];
	const [wanted, column] = [keyArray(keys), sql.ref(`${subject}_key`)];
	const standing = sql`seq, root.key as "rootKey", ${isOwn(target)} as "isOwn", ${stands(target)} as stands,
		root.undo_role is null as "isPermanent"`;
	const mayHold = keys.length <= FEW_KEYS ? sql`keys && ${wanted}` : overlaps(rangeOf(keys));
	return selectJson(
		db,
		sql`select ${column} as key, ${standing}, before, after, null as confirms
			from ${sql.table(`${subject}_change`)} join change_set using (seq)
			left join operation as root on root.key = change_set.root_key
			where ${column} = any(${opaqueKeyArray(keys)})
			union all
			select confirmed, ${standing}, null, null, fields
			from ${CONFIRMED}
			where subject = ${subject} and ${mayHold} and confirmed in (select unnest(${wanted}))`
	);
}

/** A condition on `confirmation`. */
function overlaps([first, last]: Range): RawBuilder<boolean> {
	return sql`(keys[1] <= ${last} and keys[cardinality(keys)] >= ${first})`;
}

function grouped<State>(
	entries: HistoryEntry<State>[],
	isNew: (entry: HistoryEntry<State>) => boolean
): Map<number, History<State>> {
	const histories = new Map<number, History<State>>();
	entries.sort(
		(one, other) => one.seq - other.seq || Number(!!one.confirms) - Number(!!other.confirms)
	);
	for (const entry of entries) {
		const history = histories.get(entry.key) ?? [];
		if (entry.confirms) {
			const state = history.at(-1)?.after;
			// A built-in tag has no history to confirm.
			if (!state) continue;
			[entry.before, entry.after] = [state, state];
		}
		entry.isCreation = !entry.confirms && isNew(entry);
		histories.set(entry.key, history);
		history.push(entry);
	}
	return histories;
}

/** The keys, in a range, of the items that the chosen log rows edit or confirm. */
export function itemKeysWhere(
	{ db }: Scope,
	range: Range,
	isChosen: RawBuilder<unknown>
): Promise<number[]> {
	const [first, last] = range;
	return selectKeys(
		db,
		sql`select item_key as key from ${LOGGED} join item_change using (seq)
			where ${isChosen} and ${overlapsItemRange(range)} and item_key between ${first} and ${last}
			union
			select confirmed from ${CONFIRMED}
			where ${isChosen} and subject = 'item' and ${overlaps(range)} and confirmed between ${first} and ${last}`
	);
}

/** The first tags from a key on that the chosen log rows edit in some way or, if asked, confirm. */
export function tagKeysWhere(
	{ db }: Scope,
	isChosen: RawBuilder<unknown>,
	isEdit: RawBuilder<unknown>,
	{ from = 0, most = null as number | null, orConfirmed = false } = {}
): Promise<number[]> {
	return selectKeys(
		db,
		sql`select tag_key as key from ${LOGGED} join tag_change using (seq)
			where ${isChosen} and tag_key >= ${from} and ${isEdit}
			union
			select confirmed from ${CONFIRMED}
			where ${isChosen} and subject = 'tag' and confirmed >= ${from} and ${sql.lit(orConfirmed)}
			order by 1 limit ${most}`
	);
}

export function writes<State>(entry: HistoryEntry<State>, field: keyof State & string): boolean {
	if (entry.confirms) return entry.confirms.includes(field);
	return entry.isCreation || entry.before?.[field] !== entry.after[field];
}

export function lastWrite<State>(
	history: History<State>,
	field: keyof State & string
): HistoryEntry<State> | undefined {
	return history.findLast((entry) => entry.stands && writes(entry, field));
}

export function lastCreation<State>(history: History<State>): HistoryEntry<State> | undefined {
	return history.findLast(({ isCreation, rootKey }) => isCreation && rootKey);
}

/** The field's value by the last standing intent or, with none, its first value. */
export function intendedValue<State, Field extends keyof State & string>(
	history: History<State>,
	field: Field
): State[Field] {
	const source = lastWrite(history, field) ?? lastCreation(history);
	return (source?.after ?? (history[0]?.before as State))[field];
}

/** By `aliasField`, each alias that an entry gave, with null for each that it took. */
export function aliasWrites({
	before,
	after,
	confirms,
	isCreation
}: HistoryEntry<TagState>): Map<string, string | null> {
	const named = (aliases: string[]): Map<string, string> =>
		new Map(aliases.map((alias) => [aliasField(alias), alias]));
	const [had, has] = [named(isCreation || !before ? [] : before.aliases), named(after.aliases)];
	const fields =
		confirms?.filter((field) => has.has(field)) ??
		[...had.keys(), ...has.keys()].filter((field) => had.get(field) !== has.get(field));
	return new Map(fields.map((field) => [field, has.get(field) ?? null]));
}

/** The aliases, with those writes made. */
export function withAliases(aliases: string[], changes: Map<string, string | null>): string[] {
	const kept = aliases.filter((alias) => !changes.has(aliasField(alias)));
	return [...kept, ...[...changes.values()].filter((alias) => alias !== null)];
}

/** The last standing entry that set the tag's status or successor. */
export function lastStatusWrite(
	history: History<TagState> = []
): HistoryEntry<TagState> | undefined {
	return history.findLast((entry) => entry.stands && writesStatus(entry));
}

/** Status and successor count as one field, or an undo could leave a merged tag with no survivor. */
export function writesStatus(entry: HistoryEntry<TagState>): boolean {
	return writes(entry, 'status') || writes(entry, 'successor_key');
}

export const PLAIN_TAG_FIELDS = [
	'text',
	'description',
	'toggle_role',
	'parent_key',
	'colour',
	'is_pending',
	'group_flags',
	'uri'
] as const;
