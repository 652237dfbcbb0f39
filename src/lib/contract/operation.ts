import type { Failure } from './envelope';
import type { ItemFields } from './item';
import type { ImportReport } from './import';
import type { Role } from './me';
import type { OperationRequest } from './requests';
import type { PullReport, PushReport, SourceRef } from './source';
import type { TagColour, TagRef, TagStatus, ToggleRole } from './tag';
import type { TidyRow } from './tidy';

export type OperationKind = OperationRequest['kind'] | 'import' | 'sync_tags';

export const OPERATION_STATUSES = ['queued', 'running', 'done', 'failed', 'cancelled'] as const;
export type OperationStatus = (typeof OPERATION_STATUSES)[number];

export function isUnfinished(status: OperationStatus): boolean {
	return status === 'queued' || status === 'running';
}

/** What an operation does, in numbers. A preview gives the same as the real run. */
export interface Effect {
	/** Includes the items of a tag that is renamed, retired or restored. */
	items_changed: number;
	items_skipped: number;
	items_created: number;
	tags_created: number;
	tags_changed: number;
	/** For a merge, or a retirement with a replacement: items on the surviving tag afterwards. */
	resulting_count?: number;
	/** Tags that an undo, a redo or a rewind left as they were. Absent when there are none. */
	tags_skipped?: number;
	/** For restoring tags: what their retirements did that this does not take back. */
	not_restored?: NotRestored[];
	/** For retiring tags and for a bulk edit: items that lose their last ordinary tag. */
	items_left_untagged?: number;
	/** Tags that get another parent because theirs is merged or retired. Absent when there are none. */
	children_moved?: number;
	/** Tags marked as not the same that were to be joined. Absent when there are none. */
	distinct_pairs?: [TagRef, TagRef][];
	/** Only in the preview of `tidy_tags`: each name that the steps change. */
	tidy?: TidyRow[];
	source?: SourceRef;
	pull?: PullReport;
	push?: PushReport;
}

export interface NotRestored {
	/** The retirement. Undoing it takes all of this back. */
	operation: OperationRef;
	tag: TagRef;
	/** The tag that was put on its items, and how many of those still have it. */
	replacement: (TagRef & { items: number }) | null;
	/** Its children, which the retirement moved elsewhere. */
	children: TagRef[];
}

export interface OperationResult extends Effect {
	tag_id?: string;
	item_id?: string;
	report?: ImportReport;
	/** For an undo: whether it put the first operation's work back. */
	is_redo?: boolean;
}

export interface OperationRef {
	id: string;
	kind: OperationKind;
	summary: string;
	created_by_name: string;
	created_at: string;
}

export interface Operation extends OperationRef {
	status: OperationStatus;
	reason: string | null;
	created_by: string;
	finished_at: string | null;
	correlation_id: string;
	progress: { done: number; total: number };
	cancel_requested: boolean;
	result: OperationResult | null;
	/** The id of the operation that undid this one. */
	undone_by: string | null;
	/** For an undo of one operation, the id of that operation. */
	undoes: string | null;
	/** Whether its work is taken back now. After a redo it is not, though `undone_by` stays. */
	is_undone: boolean;
	/** What it takes to undo it as one's own work, or null when it is permanent. */
	undo_role: Role | null;
	error: Failure | null;
	/** Why it can neither go on nor be taken back for now. Lists do not say. */
	held_up_by?: Failure;
}

export interface Person {
	id: string;
	name: string;
}

export interface TagValues {
	text: string;
	description: string;
	status: TagStatus;
	aliases: string[];
	toggle_role: ToggleRole;
	/** The parent's name. */
	parent: string | null;
	colour: TagColour | null;
	is_pending: boolean;
}

/** A row of `GET /api/operations/{id}/tags`; with `skipped=true`, of the tags left alone. */
export interface TagChange {
	tag: TagRef;
	/** Absent when only the tag's items changed. Null values mean that it did not exist. */
	edit?: { before: TagValues | null; after: TagValues | null };
	items_added: number;
	items_removed: number;
	skip_reason: TagSkipReason | null;
}

export type TagSkipReason =
	'changed_since' | 'wanted_since' | 'permanent' | 'not_allowed' | 'distinct';

export type SkipReason =
	| 'changed_since'
	| 'too_many_tags'
	| 'locked'
	| 'not_allowed'
	/** A later change wanted the item, or one of its tags, and found it there. */
	| 'wanted_since'
	/** A tag that it was to get has been retired or deleted. */
	| 'tag_gone';

/** A row of `GET /api/operations/{id}/items`; with `skipped=true`, of the items left alone. */
export interface ItemChange {
	item: { id: string; type: string; ref: string; title: string; is_deleted: boolean };
	/** Absent when only the item's tags changed. Null values mean that it did not exist. */
	edit?: { before: ItemFields | null; after: ItemFields | null };
	added: TagRef[];
	removed: TagRef[];
	/** Tags that stayed on the item, and were renamed, retired or restored. */
	relabelled: TagRef[];
	skip_reason: SkipReason | null;
}
