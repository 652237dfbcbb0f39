import { sql } from 'kysely';
import { isSystemName, nameKey, nameProblem, tidyName } from '$lib/contract/names';
import { Plan } from '$lib/server/engine/changes/plan';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { holderKeys, tagsByKey, type StoredTag } from '$lib/server/library/tags/stored-tags';
import { keyArray, selectKeys } from '$lib/server/platform/database';
import { afterSending, unbound, type RemoteTag } from '../snapshot/remote-tags';
import type { Snapshot } from '../snapshot/snapshot';
import type { ChangedRow } from './row-names';

/**
 * A tag follows its row's new name. If it was renamed, merged or retired here too, that waits until
 * the change here is undone. Where the tag cannot have the name, or something else still uses the old
 * one, the row stands for another tag from now on, and its items move to that.
 */
export async function planRenames(
	context: PlanContext,
	snapshot: Snapshot,
	rows: ChangedRow[]
): Promise<Plan> {
	const { remoteTags, tags } = snapshot;
	await snapshot.loadRemoteTags(rows.map(({ id }) => id));
	const renamed = rows.flatMap((row) => noteChange(snapshot, row) ?? []);
	await snapshot.learn(renamed);
	const keys = renamed.map(({ tag }) => tag as number);
	const [stored, bound] = [await tagsByKey(context, keys), await remoteTags.boundTo(keys)];
	await snapshot.learn(bound);
	const usedElsewhere = new Set(await usedByOtherSources(snapshot, keys));
	const holders = await holderKeys(
		context,
		renamed.map(({ name }) => name as string)
	);

	const plan = new Plan();
	const followed: RemoteTag[] = [];
	for (const remote of renamed) {
		const tag = stored.get(remote.tag as number) as StoredTag;
		const text = tidyName(remote.name as string);
		const holder = holders.get(nameKey(text));
		const isOthers = !!holder && !tags.linksFor(tag.key).includes(holder);
		const follows = snapshot.shouldFollowRename(remote);
		const isInUse = (): boolean =>
			usedElsewhere.has(tag.key) ||
			bound.some(
				({ id, tag: key, pushed }) =>
					key === tag.key &&
					id !== remote.id &&
					!pushed?.deleted &&
					snapshot.isRightFor(id, tags.get(key))
			);
		if (follows && !isOthers && nameKey(text) === nameKey(tag.state.text) && isInUse()) {
			// Another case of the same name can be no other tag, so it is only the source's spelling.
			remoteTags.set({ ...remote, text: tag.state.text, is_renamed: undefined });
		} else if (isOthers || (follows && (isInUse() || !mayBeNamed(tag, text)))) {
			remoteTags.set(unbound(remote, remote.name));
		} else if (follows) {
			// The old name becomes no alias: a new row of that name would be merged into this one.
			const aliases = tag.state.aliases.filter((alias) => nameKey(alias) !== nameKey(text));
			plan.editTag(tag, { text, aliases });
			holders.set(nameKey(text), tag.key);
			followed.push(remote);
		}
	}
	await context.check(plan);
	const allowed = new Set(plan.tags.map(({ key }) => key));
	for (const remote of followed) {
		const isAllowed = allowed.has(remote.tag as number);
		remoteTags.set(
			isAllowed
				? { ...remote, text: tidyName(remote.name as string), is_renamed: undefined }
				: unbound(remote, remote.name)
		);
	}
	return plan;
}

/** Brings a remote tag up to date, and gives it if its tag may have to follow its name. */
function noteChange(snapshot: Snapshot, { id, name, isSame }: ChangedRow): RemoteTag | undefined {
	const { remoteTags } = snapshot;
	const before = afterSending(remoteTags.get(id) as RemoteTag, name);
	if (before.name === name) {
		const remote = { ...before, pushed: before.pushed && { ...before.pushed, deleted: undefined } };
		remoteTags.set(remote);
		return remote.tag && snapshot.shouldFollowRename(remote) ? remote : undefined;
	}
	const { tag, version, pushed } = before;
	const text = agreedName(snapshot, before);
	const renamed = {
		id,
		name,
		tag,
		text,
		version,
		is_renamed: true,
		pushed: pushed?.tookOff ? { tookOff: true } : undefined
	};
	// A tag whose creation was undone leads to its namesake only by the old name, so its items must move.
	const bound = snapshot.tags.get(tag ?? 0);
	// What a rule made of the old name says nothing of the new one.
	const isUntidy = !!before.tidied_by && (!pushed?.names?.length || snapshot.isUntidied(before));
	const keepsTag = isSame && !isUntidy && !(bound?.status === 'removed' && bound.next.length > 0);
	remoteTags.set(keepsTag ? renamed : unbound(before, name));
	return keepsTag && tag ? renamed : undefined;
}

/** The tag's name when both sides last agreed on it. */
function agreedName(snapshot: Snapshot, remote: RemoteTag): string | undefined {
	const tag = snapshot.tags.get(remote.tag ?? 0);
	return tag && snapshot.isRightFor(remote.id, tag) ? tag.text : (remote.text ?? remote.name);
}

function mayBeNamed({ isBuiltin, isSystem }: StoredTag, text: string): boolean {
	return !isBuiltin && !nameProblem(text) && isSystemName(text) === isSystem;
}

/** A spelling's id is its name, and it is in use only while an item has it. A row is there regardless. */
function usedByOtherSources({ scope, source }: Snapshot, keys: number[]): Promise<number[]> {
	return selectKeys(
		scope.db,
		sql`select key from unnest(${keyArray(keys)}) as key
			where exists (select from item__tag join source_item using (item_key)
					where tag_key = key and source_key not in (0, ${source.key}))
				or exists (select from source_tag
					where tag = key and source_key <> ${source.key} and id <> name)`
	);
}
