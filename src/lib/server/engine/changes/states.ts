import type { ItemState, TagState } from '$lib/server/platform/tables';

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

export const BLANK_TAG: Omit<TagState, 'text'> = {
	description: '',
	status: 'active',
	aliases: [],
	successor_key: null,
	toggle_role: 'editor',
	parent_key: null,
	colour: null,
	is_pending: false,
	group_flags: 0,
	uri: null
};

export const TAG_FIELDS = ['text', ...Object.keys(BLANK_TAG)] as (keyof TagState)[];

/** A retired tag keeps its names and links, to be restored. A merged or removed one has neither. */
export function isActiveOrRetired({ status }: TagState): boolean {
	return status === 'active' || status === 'retired';
}

/** Created, or brought back after its creation was undone. */
export function isNewTag({ before }: Pick<Edit<TagState>, 'before'>): boolean {
	return !before || before.status === 'removed';
}

export function isNewItem({ before }: Pick<Edit<ItemState>, 'before'>): boolean {
	return !before || before.is_deleted;
}

export function sameState<State extends object>(first: State, second: State): boolean {
	return (Object.keys(first) as (keyof State)[]).every(
		(field) =>
			first[field] === second[field] ||
			(typeof first[field] === 'object' &&
				JSON.stringify(first[field]) === JSON.stringify(second[field]))
	);
}
