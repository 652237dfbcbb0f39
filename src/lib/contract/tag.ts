export const TAG_STATUSES = ['active', 'retired', 'merged'] as const;
export type TagStatus = (typeof TAG_STATUSES)[number];

export const TAG_SORTS = [
	'usage_count',
	'text',
	'created_at',
	'updated_at',
	'last_used_at'
] as const;
export type TagSort = (typeof TAG_SORTS)[number];

export const TOGGLE_ROLES = ['editor', 'administrator'] as const;
export type ToggleRole = (typeof TOGGLE_ROLES)[number];

export const TAG_COLOURS = [
	'red',
	'orange',
	'yellow',
	'green',
	'teal',
	'blue',
	'purple',
	'pink'
] as const;
export type TagColour = (typeof TAG_COLOURS)[number];

export const ARCHIVED = '$archived';
export const LOCKED = '$locked';

export interface TagRef {
	id: string;
	text: string;
}

export interface Tag extends TagRef {
	description: string;
	status: TagStatus;
	merged_into: string | null;
	/** The tag that took over the items of a retired one. */
	replaced_by: string | null;
	parent_id: string | null;
	/** Its own. Without one, it is shown in its nearest ancestor's. */
	colour: TagColour | null;
	/** Created by an editor, and awaiting an administrator's review. */
	is_pending: boolean;
	aliases: string[];
	usage_count: number;
	is_system: boolean;
	/** Built-in system tags cannot be renamed, merged or retired. */
	is_builtin: boolean;
	/** Whether the TAG service has it, under this id. */
	is_shared: boolean;
	/** Who may put the tag on an item or take it off. Only a system tag can be restricted. */
	toggle_role: ToggleRole;
	occ_lock: number;
	created_at: string;
	updated_at: string;
	last_used_at: string | null;
}

/** Before anything is typed, the caller's favourites come first. */
export const MATCH_KINDS = [
	'favourite',
	'exact',
	'successor',
	'prefix',
	'word',
	'substring',
	'typo'
] as const;
export type MatchKind = (typeof MATCH_KINDS)[number];

/** A row of `GET /api/tags/tree`: an active tag that has a parent, a child or a colour. */
export type TreeTag = Pick<Tag, 'id' | 'text' | 'parent_id' | 'colour' | 'usage_count'>;

export interface Suggestion extends Tag {
	/**
	 * `exact` only when the query is this tag's name or alias by the rules in `names.ts`. `successor`
	 * when it is the name of a tag that was replaced by this one, or split into it and others.
	 */
	match: MatchKind;
	matched_alias: string | null;
}

/** One answer of `POST /api/tags/lookup`, whose body is `{names}`. */
export interface NameLookup {
	name: string;
	/** The active tag that the name stands for, else the retired tag that holds it, else null. */
	tag: Tag | null;
	/** For the name of a split tag, the active tags that it stands for. */
	parts?: Tag[];
	/** For an unknown name, the existing tags that may have been meant. */
	near: Tag[];
	/** The names before it used up the request's allowance for finding near misses. */
	near_skipped?: boolean;
}
