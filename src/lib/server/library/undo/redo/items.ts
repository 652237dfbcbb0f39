import { sql } from 'kysely';
import { defaultItemFields, ITEM_FIELDS } from '$lib/contract/item';
import { KeyGroups, tagsOfItems } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import { deletedAmong } from '$lib/server/library/items/stored-items';
import { repeatRules } from '$lib/server/library/rules/repeat';
import type { ItemState } from '$lib/server/platform/tables';
import {
	otherIntents,
	replacementsWhere,
	intentsWhere,
	type LinkIntent
} from '../log/link-intents';
import {
	itemHistories,
	itemKeysWhere,
	writes,
	type HistoryEntry,
	type History
} from '../log/row-history';
import { itemsWithin, NO_TARGET, type Range } from '../log/standing';
import { redoLinks, type Given } from './links';
import { originalEntries, wasSetLater, type RedoContext } from './context';

/** Redoes the operation's intents for a range of items. */
export async function* redoItems(redo: RedoContext, range: Range): AsyncGenerator<Plan> {
	const { changes, checkOptions, isOriginal } = redo;
	const { context } = changes;
	const isOwnClaim = sql`exists (select from change_set where seq = link_claim.seq and root_key = link_claim.root_key)`;
	const intents = await intentsWhere(context, range, sql`${isOriginal} and not is_by_rules`, {
		ofClaims: sql`${isOriginal} and (is_given or ${isOwnClaim}) and delayed_key is null`,
		// Skip the logged redirects: the tags that were asked for may lead elsewhere today.
		ofRedirects: sql`false`
	});
	const histories = await itemHistories(
		context,
		NO_TARGET,
		await itemKeysWhere(context, range, isOriginal)
	);
	for (const [key, history] of histories) {
		// Confirming no field only guards the item against an undo. It is no request to repeat.
		const original = originalEntries(redo, history);
		if (original.every(({ confirms }) => confirms?.length === 0)) histories.delete(key);
	}
	const linked = new Set(intents.flatMap(({ itemKeys }) => itemKeys));
	const held = await tagsOfItems(context.db, [...new Set([...linked, ...histories.keys()])]);

	const plan = changes.newPlan();
	const gone = new Set(
		await deletedAmong(
			context,
			[...linked].filter((key) => !histories.has(key))
		)
	);
	plan.skip('changed_since', gone);
	const deletions = new Map<number, History<ItemState>>();
	for (const [key, history] of histories) {
		const original = originalEntries(redo, history);
		if (original.at(-1)?.after.is_deleted) deletions.set(key, history);
		else redoFields(redo, plan, history, original);
	}
	const given = await findGiven(redo, intents, held, [...deletions.keys()]);
	for (const [key, history] of deletions)
		redoDeletion(redo, plan, history, held.of(key), given.givenLater.of(key));
	for (const { tagKey, isGiven, itemKeys } of intents) {
		for (const key of isGiven ? [] : itemKeys) {
			const isEmptied = deletions.has(key) && !plan.skipped.get('wanted_since')?.has(key);
			if (isEmptied && !held.of(key).has(tagKey)) plan.confirmAbsent(tagKey, key);
		}
	}

	const isOpen = (key: number): boolean => !gone.has(key) && !deletions.has(key);
	const open = <Row extends { itemKeys: number[] }>(rows: Row[]): Row[] =>
		rows
			.map((row) => ({ ...row, itemKeys: row.itemKeys.filter(isOpen) }))
			.filter(({ itemKeys }) => itemKeys.length > 0);
	const replacements = await replacementsWhere(context, range, isOriginal);
	await redoLinks(redo, plan, {
		intents: open(intents),
		replacements: open(replacements),
		held,
		...given
	});

	await resumeDelayed(redo, plan, range);

	yield* changes.buffer(plan);
	// A tag that comes back must be checked with its links, which go if it may not.
	for await (const checked of checkOptions.editsItems ? changes.finish() : []) {
		await repeatRules(context, checked, redo.root, range);
		yield checked;
	}
}

/**
 * Claims again the removals whose undo a lock or a limit delayed. Otherwise the next undo would miss
 * them.
 */
async function resumeDelayed(
	{ changes, root }: RedoContext,
	plan: Plan,
	range: Range
): Promise<void> {
	const { rows } = await sql<{ tagKey: number; itemKey: number }>`
		select distinct tag_key as "tagKey", item as "itemKey"
		from link_claim join operation as holder on holder.key = link_claim.root_key, unnest(${itemsWithin(range)}) as item
		where delayed_key = ${root.key} and not is_given and not holder.is_reverted
			and not exists (select from item__tag as link where link.item_key = item and link.tag_key = link_claim.tag_key)
	`.execute(changes.context.db);
	if (rows.length === 0) return;
	const planned = new KeyGroups();
	for (const { tagKey, itemKeys } of [...plan.links, ...plan.claims.values()])
		planned.add(tagKey, itemKeys);
	for (const { tagKey, itemKey } of rows) {
		if (!planned.of(tagKey).has(itemKey)) plan.confirmAbsent(tagKey, itemKey);
	}
}

function redoFields(
	redo: RedoContext,
	plan: Plan,
	history: History<ItemState>,
	original: HistoryEntry<ItemState>[]
): void {
	const { key, after: state } = history.at(-1) as HistoryEntry<ItemState>;
	const values: Partial<ItemState> = { is_deleted: false };
	const confirmed = ['is_deleted'];
	for (const field of ITEM_FIELDS) {
		const entry = original.findLast((entry) => writes(entry, field));
		if (!entry) continue;
		const value = entry.after[field];
		// A new item's missing fields were filled in, not asked for.
		if (entry.isCreation && !state.is_deleted && value === defaultItemFields(state.ref)[field])
			continue;
		if (value === state[field]) confirmed.push(field);
		else if (state.is_deleted || !wasSetLater(redo, history, field))
			Object.assign(values, { [field]: value });
		else plan.skip('changed_since', [key]);
	}
	plan.editItem({ key, state }, values);
	if (!state.is_deleted) plan.confirm({ subject: 'item', fields: confirmed }, key);
}

/** Deletes the item again, unless later work has added to it. */
function redoDeletion(
	{ root }: RedoContext,
	plan: Plan,
	history: History<ItemState>,
	held: ReadonlySet<number>,
	givenLater: ReadonlySet<number>
): void {
	const { key, after: state } = history.at(-1) as HistoryEntry<ItemState>;
	if (state.is_deleted) return plan.confirm({ subject: 'item', fields: ['is_deleted'] }, key);
	const standing = history.filter(({ stands }) => stands);
	const thisLife = standing.slice(standing.findLastIndex(({ after }) => after.is_deleted) + 1);
	const isEditedLater = thisLife.some(({ rootKey }) => (rootKey ?? 0) > root.key);
	if (isEditedLater || [...held].some((tag) => givenLater.has(tag)))
		return plan.skip('wanted_since', [key]);
	plan.editItem({ key, state }, { is_deleted: true });
	for (const tag of held) plan.link('removed', tag, [key]);
}

/** Only items that may lose a tag are read. */
async function findGiven(
	{ changes, root }: RedoContext,
	intents: LinkIntent[],
	held: KeyGroups,
	deleted: number[]
): Promise<Given> {
	const items = new Set([
		...deleted,
		...intents.flatMap(({ isGiven, itemKeys }) => (isGiven ? [] : itemKeys))
	]);
	const tags = new Set([...items].flatMap((key) => [...held.of(key)]));
	const [givenEarlier, givenLater] = [new KeyGroups(), new KeyGroups()];
	for (const { tagKey, isGiven, rootKey, source, itemKeys } of await otherIntents(
		changes.context,
		NO_TARGET,
		[...tags],
		[...items]
	)) {
		for (const key of itemKeys) {
			if (!isGiven) for (const given of [givenEarlier, givenLater]) given.remove(key, tagKey);
			// A claim is a link that an undo passed on, not one that anyone gave.
			else if (['link', 'redirect'].includes(source) && items.has(key))
				(rootKey > root.key ? givenLater : givenEarlier).add(key, [tagKey]);
		}
	}
	return { givenEarlier, givenLater };
}
