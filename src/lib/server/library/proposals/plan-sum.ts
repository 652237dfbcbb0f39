import { KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import { sameState, type Edit } from '$lib/server/engine/changes/states';
import { newJoiningPlan } from '$lib/server/library/tags/transfer-links';
import type { TagState } from '$lib/server/platform/tables';

/** To later steps a new tag must look stored, so its key is counted down from the greatest integer. */
const PAST_ALL_KEYS = 2 ** 31;

/**
 * Adds up the checked plans of several steps, each made on what the last left, to one plan against
 * the stored tags. That is checked, written, undone and pushed as any other is.
 */
export class PlanSum {
	readonly #steps: Plan[] = [];
	readonly #edits = new Map<number, Edit<TagState>>();
	#leastNewKey = PAST_ALL_KEYS;

	/** Whether a step has merged, retired or restored the tag. */
	hasChangedStatus(key: number): boolean {
		const edit = this.#edits.get(key);
		return !!edit && changesStatus(edit);
	}

	/** It gives the plan's new tags lasting keys, in place. */
	add(plan: Plan): void {
		const least = this.#leastNewKey;
		for (const { key } of plan.tags) this.#leastNewKey = Math.min(this.#leastNewKey, least + key);
		renumber(plan, (key) => (key < 0 ? least + key : key));
		for (const edit of plan.tags) {
			const { before } = this.#edits.get(edit.key) ?? edit;
			this.#edits.set(edit.key, { ...edit, before });
		}
		this.#steps.push(plan);
	}

	/** A tag that leads to one which a later step merges leads straight to the survivor. */
	toPlan(): Plan {
		// Each step has been held to the marks as it asked to be.
		const sum = newJoiningPlan(true);
		for (const edit of this.#edits.values()) {
			const next = changesStatus(edit) && edit.after.successor_key;
			const after = next ? { ...edit.after, successor_key: this.#survivorOf(next) } : edit.after;
			if (!edit.before || !sameState(edit.before, after)) sum.tags.push({ ...edit, after });
		}
		this.#addLinks(sum);
		for (const step of this.#steps) this.#addIntents(sum, step);
		// Last first, so that each finds where its successor ends up.
		for (const [key, next] of [...sum.joins].reverse())
			sum.joins.set(key, sum.joins.get(next) ?? next);
		const decisions = this.#steps.flatMap((step) => step.decisions);
		for (const decision of new Map(decisions.map((each) => [each.name, each])).values())
			sum.decisions.push(decision);
		renumber(sum, (key) => (key >= this.#leastNewKey ? key - PAST_ALL_KEYS : key));
		return sum;
	}

	#survivorOf(start: number): number {
		let key = start;
		while (this.#edits.get(key)?.after.status === 'merged')
			key = this.#edits.get(key)?.after.successor_key as number;
		return key;
	}

	/** Only a merge takes links away, and then all of them. Those that were only planned never existed. */
	#addLinks(sum: Plan): void {
		const [added, given] = [new KeyGroups(), new KeyGroups()];
		for (const { links, replacements } of this.#steps) {
			const storedAmong = (tagKey: number, itemKeys: number[]): number[] =>
				itemKeys.filter((item) => !added.of(tagKey).has(item));
			for (const { fromKey, toKey, itemKeys } of replacements) {
				const isMerged = this.#survivorOf(fromKey) !== fromKey;
				const items = isMerged ? storedAmong(fromKey, itemKeys) : itemKeys;
				sum.replace(fromKey, this.#survivorOf(toKey), items);
			}
			for (const { tagKey, effect, itemKeys } of links) {
				if (effect === 'removed') sum.link(effect, tagKey, storedAmong(tagKey, itemKeys));
				if (effect === 'added') added.add(tagKey, itemKeys);
				if (effect === 'added' || effect === 'confirmed') given.add(tagKey, itemKeys);
				if (effect === 'relabelled' && !this.hasChangedStatus(tagKey))
					if (sum.linksOf(effect, tagKey).length === 0) sum.link(effect, tagKey, itemKeys);
			}
		}
		for (const [tagKey, items] of given) {
			if (this.#survivorOf(tagKey) !== tagKey) continue;
			sum.give(tagKey, items, new Set([...items].filter((item) => !added.of(tagKey).has(item))));
		}
	}

	#addIntents(sum: Plan, step: Plan): void {
		for (const [key, next] of step.joins) sum.joins.set(key, next);
		for (const { tagKey, partKeys } of step.splits) {
			const parts = new Set(partKeys.map((key) => this.#survivorOf(key)));
			sum.splits.push({ tagKey, partKeys: [...parts] });
		}
		for (const { keys, ...confirmation } of step.confirmations.values())
			for (const key of keys) sum.confirm(confirmation, key);
		for (const [reason, keys] of step.skippedTags) for (const key of keys) sum.skipTag(reason, key);
		for (const key of step.orphans) sum.orphans.push(key);
		for (const pair of step.distinctPairs) sum.distinctPairs.push(pair);
	}
}

export function changesStatus({ before, after }: Edit<TagState>): boolean {
	return (
		!!before && (before.status !== after.status || before.successor_key !== after.successor_key)
	);
}

function renumber(plan: Plan, keyOf: (key: number) => number): void {
	for (const edit of plan.tags) {
		const [parent_key, successor_key] = [edit.after.parent_key, edit.after.successor_key].map(
			(key) => key && keyOf(key)
		) as [number | null, number | null];
		edit.key = keyOf(edit.key);
		edit.after = { ...edit.after, parent_key, successor_key };
	}
	const moved = plan.links.filter(({ tagKey }) => keyOf(tagKey) !== tagKey);
	for (const { tagKey } of moved) plan.dropLinksOf(tagKey);
	for (const { effect, tagKey, itemKeys } of moved) plan.link(effect, keyOf(tagKey), itemKeys);
	for (const replacement of plan.replacements) replacement.toKey = keyOf(replacement.toKey);
	for (const split of plan.splits) split.partKeys = split.partKeys.map(keyOf);
	for (const [key, next] of plan.joins) plan.joins.set(key, keyOf(next));
}
