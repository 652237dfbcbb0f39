import { sql } from 'kysely';
import { nameKey } from '$lib/contract/names';
import type { InputOf } from '$lib/contract/requests';
import { onItems, quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION } from '$lib/server/engine/changes/check-options';
import type { Kind, PlanContext } from '$lib/server/engine/operations/kind';
import {
	holderKeys,
	loadTags,
	presentTag,
	requireTag,
	type StoredTag
} from '$lib/server/library/tags/stored-tags';
import { AppError } from '$lib/server/platform/errors';
import type { TagState } from '$lib/server/platform/tables';
import { lastStatusWrite, lastWrite, tagHistories, type HistoryEntry } from '../log/row-history';
import { NO_TARGET } from '../log/standing';
import { blockedByRoots, throwAsBlocked } from '../planning/blockers';
import { unmergeLinks } from '../unmerge-links';

type Merge = HistoryEntry<TagState> & { rootKey: number; before: TagState };

/** Takes one tag back out of its survivor, and leaves the rest of the merge in force. */
export const unmergeTag: Kind<InputOf<'unmerge_tag'>> = {
	role: 'administrator',
	checkOptions: CURATION,
	redo: { from: 'request' },
	label: () => 'Unmerging a tag',
	async plan(context, { tag_id }) {
		const tag = await requireTag(context, tag_id);
		const name = quoted(tag.state.text);
		const { successor, merge } = await requireMerge(context, tag);

		const plan = new Plan();
		await returnNames(context, plan, tag, successor, merge);
		await returnChildren(context, plan, tag, successor, merge);
		await unmergeLinks(context, plan, tag, successor, merge);
		await context.check(plan).catch((error) => throwAsBlocked(context, error));
		return {
			plans: [plan],
			tagKey: tag.key,
			summary: ({ items_changed }) =>
				`Unmerged ${name} from ${quoted(successor.state.text)}${onItems(items_changed)}`
		};
	}
};

async function requireMerge(
	context: PlanContext,
	tag: StoredTag
): Promise<{ successor: StoredTag; merge: Merge }> {
	const { status, successor_key, text } = tag.state;
	if (status !== 'merged')
		throw new AppError('TAG_NOT_MERGED', { tag: quoted(text) }, [{ tag: presentTag(tag) }]);
	const [successor] = (await loadTags(context, sql`tag.key = ${successor_key}`)) as [StoredTag];
	const histories = await tagHistories(context, NO_TARGET, [tag.key, successor.key]);
	const remerged =
		successor.state.status === 'merged' && lastStatusWrite(histories.get(successor.key))?.rootKey;
	if (remerged) throw await blockedByRoots(context, [remerged]);
	const history = histories.get(tag.key) ?? [];
	const merges = history.filter(
		({ rootKey, before, after }) =>
			rootKey && before?.status !== 'merged' && after.status === 'merged'
	);
	return { successor, merge: (merges.findLast(({ stands }) => stands) ?? merges.at(-1)) as Merge };
}

/**
 * Moves the tag's name and aliases back from the survivor, except aliases that have left the survivor
 * since.
 */
async function returnNames(
	context: PlanContext,
	plan: Plan,
	tag: StoredTag,
	successor: StoredTag,
	{ before }: Merge
): Promise<void> {
	// The operation that merged it may have renamed it too.
	const held = [before.text, ...before.aliases].filter(
		(name) => nameKey(name) !== nameKey(tag.state.text)
	);
	const holders = await holderKeys(context, held);
	const isOnSuccessor = (alias: string): boolean =>
		holders.get(nameKey(alias)) === successor.key &&
		nameKey(alias) !== nameKey(successor.state.text);
	const aliases = held.filter(isOnSuccessor);
	const returned = new Set([tag.state.text, ...aliases].map(nameKey));
	const status = before.status === 'retired' ? 'retired' : 'active';
	plan.editTag(tag, {
		status,
		successor_key: status === 'retired' ? before.successor_key : null,
		aliases
	});
	plan.editTag(successor, {
		aliases: successor.state.aliases.filter((alias) => !returned.has(nameKey(alias)))
	});
}

/** Moves back the children that the merge moved, unless they have been moved again. */
async function returnChildren(
	context: PlanContext,
	plan: Plan,
	tag: StoredTag,
	successor: StoredTag,
	merge: Merge
): Promise<void> {
	const moved = await loadTags(
		context,
		sql`tag.key in (
		select tag_key from tag_change where seq = ${merge.seq} and (before ->> 'parent_key')::int = ${tag.key})`
	);
	const histories = await tagHistories(
		context,
		NO_TARGET,
		moved.map(({ key }) => key)
	);
	for (const child of moved) {
		if (lastWrite(histories.get(child.key) ?? [], 'parent_key')?.seq !== merge.seq) continue;
		const [planned] =
			child.key === successor.key ? plan.tags.filter(({ key }) => key === successor.key) : [];
		if (planned) planned.after = { ...planned.after, parent_key: tag.key };
		else plan.editTag(child, { parent_key: tag.key });
	}
}
