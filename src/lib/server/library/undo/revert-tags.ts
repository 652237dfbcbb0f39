import { distinctNames, nameKey } from '$lib/contract/names';
import type { OperationRef } from '$lib/contract/operation';
import type { ChangeSet } from '$lib/server/engine/changes/change-log';
import { isStanding, sameState, type Edit, type Plan } from '$lib/server/engine/changes/plan';
import { lastEditOfTag, lastUseOfTag, whoGaveName } from '$lib/server/engine/changes/provenance';
import { namesHeld } from '$lib/server/engine/changes/write-rows';
import { nameHolders, tagsByKey } from '$lib/server/library/tags/stored-tags';
import { isAnyKey, type Scope } from '$lib/server/platform/database';
import type { TagState } from '$lib/server/platform/tables';
import { undoBlockedBy } from './blocked';
import type { Undoing } from './inverse';
import { threeWay } from './three-way';

interface TrackedTag {
	key: number;
	state: TagState;
	usage: number;
}

/**
 * Plans the reversal of tag edits, and refuses where later work makes that impossible. It tracks the
 * tags from plan to plan itself, because a preview writes none of them.
 */
export class TagReverter {
	readonly #tags = new Map<number, TrackedTag>();

	constructor(
		private readonly scope: Scope,
		private readonly undoing: Undoing
	) {}

	/** The part of a change set whose tags are still there to work on. */
	async workablePart(changes: ChangeSet): Promise<ChangeSet> {
		const touched = new Set([
			...changes.tags.map(({ key }) => key),
			...changes.links.map(({ tagKey }) => tagKey)
		]);
		const unseen = await tagsByKey(
			this.scope,
			[...touched].filter((key) => !this.#tags.has(key))
		);
		for (const { key, state, usageCount: usage } of unseen.values())
			this.#tags.set(key, { key, state, usage });

		const endedHere = new Set(
			changes.tags.filter(({ after }) => !isStanding(after)).map(({ key }) => key)
		);
		const gone = new Set(
			[...touched].filter((key) => !endedHere.has(key) && !isStanding(this.#tag(key).state))
		);
		const needed = new Set([
			...changes.tags.map(({ key }) => key),
			...changes.links.filter(({ effect }) => effect === 'removed').map(({ tagKey }) => tagKey)
		]);
		for (const key of gone) {
			// A removed tag has no links left to take back; a merged one has passed them on.
			if (needed.has(key) || this.#tag(key).state.status === 'merged') {
				await this.#object(() => lastEditOfTag(this.scope, key, 'status'));
			}
		}
		return {
			...changes,
			tags: changes.tags.filter(({ key }) => !gone.has(key)),
			links: changes.links.filter(
				({ tagKey, effect }) => !gone.has(tagKey) && effect !== 'relabelled'
			)
		};
	}

	/** Call it once the plan holds the reversed links. */
	async revert(plan: Plan, changes: ChangeSet): Promise<void> {
		for (const { tagKey, effect, itemKeys } of plan.links) {
			if (effect === 'added') this.#tag(tagKey).usage += itemKeys.length;
			if (effect === 'removed') this.#tag(tagKey).usage -= itemKeys.length;
		}
		const created: Edit<TagState>[] = [];
		for (const edit of changes.tags) {
			const { key, before, after } = edit;
			if (before && before.status !== 'removed')
				await this.#revertEdit(plan, key, before, after, changes.tags.length === 1);
			else created.push(edit);
		}
		await this.#removeCreated(plan, created, changes);
		await this.#requireNamesFree(plan);
		for (const { key, after } of plan.tags) this.#tag(key).state = after;
	}

	async #revertEdit(
		plan: Plan,
		key: number,
		before: TagState,
		after: TagState,
		isOnlyEdit: boolean
	): Promise<void> {
		const tag = this.#tag(key);
		const { values, conflicts } = threeWay(before, after, tag.state);
		const next = { ...tag.state, ...values };
		// A child that a merge moved in passing, and that has been moved again, stays where it is.
		const conflict = conflicts.find((field) => field !== 'parent_key' || isOnlyEdit);
		if (conflict) return this.#object(() => lastEditOfTag(this.scope, key, conflict));
		// Redoing a merge would strand the items that were given this tag in the meantime.
		if (!isStanding(next) && tag.usage > 0)
			return this.#object(() => lastUseOfTag(this.scope, key));

		const gained = new Set(
			after.aliases.filter((alias) => !before.aliases.includes(alias)).map(nameKey)
		);
		const lost = before.aliases.filter((alias) => !after.aliases.includes(alias));
		const kept = tag.state.aliases.filter((alias) => !gained.has(nameKey(alias)));
		const aliases = distinctNames([next.text, ...kept, ...lost]).slice(1);
		plan.editTag(tag, { ...values, aliases });
	}

	/** A tag that has been used or edited since its creation stays. */
	async #removeCreated(plan: Plan, created: Edit<TagState>[], changes: ChangeSet): Promise<void> {
		if (created.length === 0) return;
		const keys = created.map(({ key }) => key);
		const pointing = await this.scope.db
			.selectFrom('tag')
			.select(['key', 'successor_key', 'parent_key'])
			.where(({ or }) => or([isAnyKey('successor_key', keys), isAnyKey('parent_key', keys)]))
			.execute();
		const dependants = new Map(
			pointing.flatMap(({ key, successor_key, parent_key }) => [
				[successor_key, key] as const,
				[parent_key, key] as const
			])
		);
		const isAllItDid = changes.tags.length === 1 && changes.links.length === 0;
		for (const { key, after } of created) {
			const tag = this.#tag(key);
			const edited = sameState(tag.state, after) ? dependants.get(key) : key;
			if (!edited && tag.usage === 0) plan.editTag(tag, { status: 'removed' });
			else if (isAllItDid) {
				await this.#object(() =>
					edited ? lastEditOfTag(this.scope, edited) : lastUseOfTag(this.scope, key)
				);
			}
		}
	}

	async #requireNamesFree(plan: Plan): Promise<void> {
		const edited = new Map(plan.tags.map(({ key, after }) => [key, after]));
		const wanted = plan.tags.flatMap(({ key, after }) =>
			namesHeld(after).map((name) => ({ key, name }))
		);
		const holders = await nameHolders(
			this.scope,
			wanted.map(({ name }) => name)
		);
		for (const { key, name } of wanted) {
			const holder = holders.get(nameKey(name));
			if (!holder || holder.key === key) continue;
			const holderAfter =
				edited.get(holder.key) ?? this.#tags.get(holder.key)?.state ?? holder.state;
			if (!namesHeld(holderAfter).some((held) => nameKey(held) === nameKey(name))) continue;
			await this.#object(() => whoGaveName(this.scope, holder.key, name));
			plan.leaveTag(key);
		}
	}

	/** Refuses the undo and names the later operation, unless it is to go ahead regardless. */
	async #object(findLater: () => Promise<OperationRef | undefined>): Promise<void> {
		if (this.undoing.insist) return;
		throw undoBlockedBy(await findLater());
	}

	#tag(key: number): TrackedTag {
		return this.#tags.get(key) as TrackedTag;
	}
}
