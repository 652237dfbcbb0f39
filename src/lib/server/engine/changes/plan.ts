import { isDeepStrictEqual } from 'node:util';
import type { SkipReason } from '$lib/contract/operation';
import type { ItemState, LinkEffect, TagState } from '$lib/server/platform/tables';
import type { DecisionEdit } from './decisions';

export interface Edit<State> {
	key: number;
	/** Null for a row that does not exist yet. */
	before: State | null;
	after: State;
}

export interface Stored<State> {
	key: number;
	state: State;
}

export interface LinkChange {
	tagKey: number;
	effect: LinkEffect;
	itemKeys: number[];
}

const BLANK_TAG: Omit<TagState, 'text'> = {
	description: '',
	status: 'active',
	aliases: [],
	successor_key: null,
	toggle_role: 'editor',
	parent_key: null,
	colour: null,
	is_pending: false
};

/** A retired tag keeps its names and links, to be restored. A merged or removed one has neither. */
export function isStanding({ status }: TagState): boolean {
	return status === 'active' || status === 'retired';
}

export function sameState<State extends object>(first: State, second: State): boolean {
	return (Object.keys(first) as (keyof State)[]).every(
		(field) => JSON.stringify(first[field]) === JSON.stringify(second[field])
	);
}

/**
 * Exactly what an operation changes, as data. A preview counts it; a real run writes it and logs it.
 * It must hold true changes only: an added link is absent now, and a removed one is present.
 */
export class Plan {
	tags: Edit<TagState>[] = [];
	readonly items: Edit<ItemState>[] = [];
	/** For the TAG service: tags that it is to have, as if they were new, and tags that it is to lose. */
	readonly published: Edit<TagState>[] = [];
	readonly deleted: number[] = [];
	readonly decisions: DecisionEdit[] = [];
	readonly skipped = new Map<SkipReason, Set<number>>();
	readonly #links = new Map<LinkEffect, Map<number, LinkChange>>();
	#newRows = 0;

	get links(): LinkChange[] {
		return [...this.#links.values()].flatMap((byTag) => [...byTag.values()]);
	}

	/** New rows have negative keys until they are written. */
	createTag(text: string, values: Partial<TagState> = {}): number {
		const key = -++this.#newRows;
		const after = { ...BLANK_TAG, text, ...values };
		this.tags.push({ key, before: null, after: { ...after, aliases: after.aliases.toSorted() } });
		return key;
	}

	createItem({ type, ref, title, url }: Omit<ItemState, 'is_deleted'>): number {
		const key = -++this.#newRows;
		this.items.push({ key, before: null, after: { type, ref, title, url, is_deleted: false } });
		return key;
	}

	/** At most once for each tag. */
	editTag({ key, state }: Stored<TagState>, values: Partial<TagState>): void {
		const after = { ...state, ...values };
		after.aliases = after.aliases.toSorted();
		if (!sameState(state, after)) this.tags.push({ key, before: state, after });
	}

	decide(name: string, before: unknown, after: unknown): void {
		if (!isDeepStrictEqual(before, after)) this.decisions.push({ name, before, after });
	}

	publishTag({ key, state }: Stored<TagState>): void {
		this.published.push({ key, before: null, after: state });
	}

	deleteTag(tag: Stored<TagState>): void {
		this.editTag(tag, { status: 'removed' });
		this.deleted.push(tag.key);
	}

	/** For tags that were to be created only for the sake of items, all of which were skipped. */
	dropUnusedNewTags(): void {
		this.tags = this.tags.filter(({ key, before }) => before || this.#links.get('added')?.has(key));
	}

	leaveTag(key: number): void {
		this.tags = this.tags.filter((edit) => edit.key !== key);
	}

	/** At most once for each item. */
	editItem({ key, state }: Stored<ItemState>, values: Partial<ItemState>): void {
		const after = { ...state, ...values };
		if (!sameState(state, after)) this.items.push({ key, before: state, after });
	}

	link(effect: LinkEffect, tagKey: number, itemKeys: readonly number[]): void {
		if (itemKeys.length === 0) return;
		let byTag = this.#links.get(effect);
		if (!byTag) this.#links.set(effect, (byTag = new Map()));
		const change = byTag.get(tagKey);
		if (change) for (const itemKey of itemKeys) change.itemKeys.push(itemKey);
		else byTag.set(tagKey, { tagKey, effect, itemKeys: [...itemKeys] });
	}

	skip(reason: SkipReason, itemKeys: Iterable<number>): void {
		for (const itemKey of itemKeys) {
			this.skipped.set(reason, (this.skipped.get(reason) ?? new Set<number>()).add(itemKey));
		}
	}
}
