import { isDeepStrictEqual } from 'node:util';
import { nameKey } from '$lib/contract/names';
import type { SkipReason, TagSkipReason } from '$lib/contract/operation';
import type { TagRef } from '$lib/contract/tag';
import { visibleKey } from '$lib/contract/text-keys';
import type { ItemState, LinkEffect, TagState } from '$lib/server/platform/tables';
import { BLANK_TAG, isNewTag, sameState, type Edit, type Stored } from './states';
import type { DecisionEdit } from './decisions';
import type { RuleLink, TidiedArrival } from './rule-effects';
import type { CheckOptions } from './check-options';

export interface LinkChange {
	tagKey: number;
	effect: LinkEffect;
	itemKeys: number[];
}

export interface Replacement {
	fromKey: number;
	toKey: number;
	itemKeys: number[];
}

/** One merge, replacement or split on the way from the tag that was asked for to the one given. */
export interface RedirectStep extends Replacement {
	/** The operations that must stand for the step to hold. The last of them is its own cause. */
	via: number[];
	/** Whether the items have the first tag too, as they do a retired one. */
	keepsFrom: boolean;
}

/** An operation's intent that links be there, or not, where the plan's own changes do not show it. */
export interface Claim {
	/** Left out, it is the plan's own. */
	rootKey?: number;
	tagKey: number;
	isGiven: boolean;
	/** The operation whose undo this holds up, because of a lock or a limit. */
	delayedKey?: number;
}

/** Among a tag's confirmed fields: that there is such a tag, and that it has this alias. */
export const EXISTENCE = 'existence';
export function aliasField(alias: string): string {
	return `alias ${nameKey(alias)}`;
}

export interface Confirmation {
	subject: 'tag' | 'item';
	fields: string[];
	/** Left out, it is the plan's own. */
	rootKey?: number;
}

/** Part of a tag's edit that the checks took out of a plan. */
export interface Objection {
	reason: 'blocked' | 'closed_list' | 'taken' | 'role';
	part: 'tag' | 'alias' | 'description' | 'parent' | 'colour' | 'group' | 'uri';
	/** The alias, or else the tag's name. */
	name: string;
}

/** The effects that change a link. */
export const CHANGES: LinkEffect[] = ['added', 'removed'];

/**
 * Exactly what an operation changes, as data. A preview counts it; a real run writes it and logs it.
 * It must hold true changes only: an added link is absent now, and a removed one is present.
 */
export class Plan {
	tags: Edit<TagState>[] = [];
	items: Edit<ItemState>[] = [];
	readonly decisions: DecisionEdit[] = [];
	readonly skipped = new Map<SkipReason, Set<number>>();
	readonly skippedTags = new Map<TagSkipReason, Set<number>>();
	/** For each item that has no tags, those that it is to get, in order. */
	readonly firstTags = new Map<number, number[]>();
	/** Those of them that are past the limit on an item's tags, and were taken out. */
	readonly surplusTags = new Map<number, number[]>();
	readonly objections: Objection[] = [];
	replacements: Replacement[] = [];
	/** For each tag that is to be merged or replaced, the tag that takes its place. */
	readonly joins = new Map<number, number>();
	/** Whether `joins` may bring together tags that are marked as not the same. */
	overridesDistinct = false;
	/** The checks find these: the marked tags that `joins` brought together. */
	distinctPairs: [TagRef, TagRef][] = [];
	splits: { tagKey: number; partKeys: number[] }[] = [];
	readonly redirects = new Map<string, Replacement>();
	/** The checks work these out from `redirects`. */
	redirectSteps: RedirectStep[] = [];
	/** The tags that the checks moved, because their parent is merged or retired. */
	readonly orphans: number[] = [];
	/** The items from which the checks took a tag, because they gain another of its group. */
	readonly switched = new Set<number>();
	/** The checks find these too: the groups that it merges away or retires, and those that it puts on items. */
	groupsEnded: string[] = [];
	groupsOnItems: string[] = [];
	/** Items that an earlier part of the operation has counted as changed. */
	readonly counted = new Set<number>();
	/** The keys of names that an earlier plan gave up, and that a preview finds still stored. */
	readonly freedNames = new Set<string>();
	/** The tags that a request named to be switched, even if no item changes. */
	readonly namedTags = new Set<number>();
	readonly claims = new Map<string, Claim & { itemKeys: number[] }>();
	readonly confirmations = new Map<string, Confirmation & { keys: number[] }>();
	/** What item rules do once this plan is written. It may name this plan's new tags and items. */
	byRules?: Plan;
	ruleLinks: RuleLink[] = [];
	/** Items for rules to run on, besides those that the plan changes. */
	ruleTargets: number[] = [];
	/** Tags that the person asked its items to be without, so that no rule adds them. */
	readonly declinedTags = new Set<number>();
	/** By each name as it arrived. */
	readonly tidiedNames = new Map<string, TidiedArrival>();
	/** The source that its items come from, which is recorded only after the plan is written. */
	sourceId?: string;
	/** The operation whose intents these are, if not the running one: the one redone, or null for an undo. */
	rootKey?: number | null;
	/** In place of those of the running operation's kind. */
	checkOptions?: CheckOptions;
	/** Set by the checks, and cleared by anything that they would have to look at again. */
	isChecked = false;
	readonly #links = new Map<LinkEffect, Map<number, LinkChange>>();
	readonly #created = new Map<string, number>();
	readonly #newTags = new Map<number, Edit<TagState>>();
	#newRows = 0;

	get isEmpty(): boolean {
		const lists = [this.tags, this.items, this.links, this.decisions];
		const maps = [this.skipped, this.skippedTags, this.claims, this.confirmations];
		const hasOwn = lists.some(({ length }) => length > 0) || maps.some(({ size }) => size > 0);
		return !hasOwn && this.byRules?.isEmpty !== false;
	}

	get links(): LinkChange[] {
		return ([] as LinkChange[]).concat(
			...[...this.#links.values()].map((byTag) => [...byTag.values()])
		);
	}

	/** New rows have negative keys until they are written. */
	createTag(text: string, values: Partial<TagState> = {}): number {
		this.isChecked = false;
		const key = -++this.#newRows;
		const after = { text, ...BLANK_TAG, ...values };
		after.aliases = after.aliases.toSorted();
		const edit = { key, before: null, after };
		this.tags.push(edit);
		this.#newTags.set(key, edit);
		return key;
	}

	amendNewTag(key: number, values: Partial<TagState>): void {
		this.isChecked = false;
		const edit = this.#newTags.get(key) as Edit<TagState>;
		const after = { ...edit.after, ...values };
		edit.after = { ...after, aliases: after.aliases.toSorted() };
	}

	/**
	 * Drops tag edits. A tag that was to go under a dropped new tag keeps its parent or, if new, takes
	 * the next one up.
	 */
	dropTagEdits(isDropped: (edit: Edit<TagState>) => boolean): void {
		const dropped = new Set(this.tags.filter(isDropped).map(({ key }) => key));
		this.tags = this.tags.filter(({ key }) => !dropped.has(key));
		for (const edit of this.tags) {
			let { parent_key } = edit.after;
			while (parent_key !== null && parent_key < 0 && dropped.has(parent_key))
				parent_key = (edit.before ?? this.#newTags.get(parent_key)?.after)?.parent_key ?? null;
			if (parent_key !== edit.after.parent_key) edit.after = { ...edit.after, parent_key };
		}
		this.tags = this.tags.filter(({ before, after }) => !before || !sameState(before, after));
	}

	/** Names that differ only by invisible characters make one tag. */
	createTagOnce(text: string): number {
		const name = visibleKey(text);
		const key = this.#created.get(name) ?? this.createTag(text);
		this.#created.set(name, key);
		return key;
	}

	createItem(after: ItemState): number {
		this.isChecked = false;
		const key = -++this.#newRows;
		this.items.push({ key, before: null, after });
		return key;
	}

	/** At most once for each tag. */
	editTag({ key, state }: Stored<TagState>, values: Partial<TagState>): void {
		this.isChecked = false;
		const after = { ...state, ...values };
		after.aliases = after.aliases.toSorted();
		if (!sameState(state, after)) this.tags.push({ key, before: state, after });
	}

	decide(
		name: string,
		before: unknown,
		after: unknown,
		withStoredKeys?: DecisionEdit['withStoredKeys']
	): void {
		this.isChecked = false;
		if (!isDeepStrictEqual(before, after))
			this.decisions.push({ name, before, after, withStoredKeys });
	}

	/** For tags that were to be created only for the sake of items, all of which were skipped. */
	dropUnusedNewTags(among?: ReadonlySet<number>): void {
		const isUsed = (key: number): boolean => !!this.#links.get('added')?.has(key);
		const parents = new Set(this.tags.map(({ after }) => after.parent_key));
		this.dropTagEdits(
			(edit) =>
				isNewTag(edit) &&
				!isUsed(edit.key) &&
				!parents.has(edit.key) &&
				among?.has(edit.key) !== false
		);
	}

	/** At most once for each item. */
	editItem({ key, state }: Stored<ItemState>, values: Partial<ItemState>): void {
		this.isChecked = false;
		const after = { ...state, ...values };
		if (!sameState(state, after)) this.items.push({ key, before: state, after });
	}

	link(effect: LinkEffect, tagKey: number, itemKeys: readonly number[]): void {
		this.isChecked = false;
		if (itemKeys.length === 0) return;
		let byTag = this.#links.get(effect);
		if (!byTag) this.#links.set(effect, (byTag = new Map()));
		const change = byTag.get(tagKey);
		if (change) for (const itemKey of itemKeys) change.itemKeys.push(itemKey);
		else byTag.set(tagKey, { tagKey, effect, itemKeys: [...itemKeys] });
	}

	/** Puts a tag on the wanted items, and confirms it on those that have it. */
	give(tagKey: number, wanted: Iterable<number>, held: ReadonlySet<number>): void {
		const [added, confirmed]: [number[], number[]] = [[], []];
		for (const key of wanted) (held.has(key) ? confirmed : added).push(key);
		this.link('added', tagKey, added);
		this.link('confirmed', tagKey, confirmed);
	}

	/** Records that `toKey` stands in for `fromKey` on these items. The links are planned apart. */
	replace(fromKey: number, toKey: number, itemKeys: number[]): void {
		if (itemKeys.length > 0) this.replacements.push({ fromKey, toKey, itemKeys });
	}

	/**
	 * Records that the item was to have `fromKey`, which is merged, replaced or split, and so is given
	 * `toKey`. Undoing what led from one to the other then moves the link back. The links are planned
	 * apart. If the item is also to have `toKey` in its own right, redirect that to itself as well.
	 */
	redirect(fromKey: number, toKey: number, itemKey: number): void {
		this.isChecked = false;
		const name = `${fromKey} ${toKey}`;
		if (!this.redirects.get(name)?.itemKeys.push(itemKey))
			this.redirects.set(name, { fromKey, toKey, itemKeys: [itemKey] });
	}

	/** Records that the tag was to be off the item, and was. Undoing an earlier removal then leaves it off. */
	confirmAbsent(tagKey: number, itemKey: number): void {
		this.claim({ tagKey, isGiven: false }, itemKey);
	}

	claim(claim: Claim, itemKey: number): void {
		const name = [claim.rootKey, claim.tagKey, claim.isGiven, claim.delayedKey].join();
		if (!this.claims.get(name)?.itemKeys.push(itemKey))
			this.claims.set(name, { ...claim, itemKeys: [itemKey] });
	}

	/** Records that these fields were wanted as they are, so that no earlier undo takes them back. */
	confirm(confirmation: Confirmation, key: number): void {
		const name = [confirmation.subject, confirmation.rootKey, ...confirmation.fields].join('\n');
		if (!this.confirmations.get(name)?.keys.push(key))
			this.confirmations.set(name, { ...confirmation, keys: [key] });
	}

	skip(reason: SkipReason, itemKeys: Iterable<number>): void {
		for (const itemKey of itemKeys) {
			this.skipped.set(reason, (this.skipped.get(reason) ?? new Set<number>()).add(itemKey));
		}
	}

	skipTag(reason: TagSkipReason, key: number): void {
		this.skippedTags.set(reason, (this.skippedTags.get(reason) ?? new Set<number>()).add(key));
	}

	/** The items on which the plan has this effect for this tag. */
	linksOf(effect: LinkEffect, tagKey: number): readonly number[] {
		return this.#links.get(effect)?.get(tagKey)?.itemKeys ?? [];
	}

	/** Takes out the links that `isDropped` picks, among those with these effects. */
	dropLinks(
		isDropped: (tagKey: number, itemKey: number) => boolean,
		effects: LinkEffect[] = [...this.#links.keys()]
	): void {
		for (const effect of effects) {
			for (const [tagKey, link] of this.#links.get(effect) ?? []) {
				link.itemKeys = link.itemKeys.filter((key) => !isDropped(tagKey, key));
				if (link.itemKeys.length === 0) this.#links.get(effect)?.delete(tagKey);
			}
		}
	}

	/** Takes out every change to a tag's links, and gives the items that it would have changed. */
	dropLinksOf(tagKey: number): number[] {
		const changed = CHANGES.flatMap((effect) => this.linksOf(effect, tagKey));
		for (const byTag of this.#links.values()) byTag.delete(tagKey);
		return changed;
	}

	/** The tags that some item is to gain. */
	get addedTags(): Set<number> {
		return new Set(this.#links.get('added')?.keys());
	}
}
