import type { Failure } from './envelope';
import type { ImportReport } from './import';
import type { OperationRequest } from './requests';
import type { TagColour, TagRef, TagStatus, ToggleRole } from './tag';

export type OperationKind = OperationRequest['kind'] | 'import' | 'sync_tags';

/** What has happened in the TAG service cannot be taken back from here. */
export const IRREVERSIBLE_KINDS: OperationKind[] = ['sync_tags', 'publish_tags', 'delete_tag'];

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
	/** For an undo, the id of the operation that it reverses. */
	undoes: string | null;
	error: Failure | null;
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

/** A row of `GET /api/operations/{id}/tags`. Null values mean that the tag did not exist. */
export interface TagChange {
	tag: TagRef;
	/** Absent when only the tag's items changed. */
	edit?: { before: TagValues | null; after: TagValues | null };
	items_added: number;
	items_removed: number;
}

export interface ItemValues {
	title: string;
	url: string | null;
}

export type SkipReason = 'changed_since' | 'too_many_tags' | 'locked' | 'not_allowed';

/** A row of `GET /api/operations/{id}/items`; with `skipped=true`, of the items left alone. */
export interface ItemChange {
	item: { id: string; type: string; ref: string; title: string; is_deleted: boolean };
	/** Absent when only the item's tags changed. Null values mean that it did not exist. */
	edit?: { before: ItemValues | null; after: ItemValues | null };
	added: TagRef[];
	removed: TagRef[];
	/** Tags that stayed on the item, and were renamed, retired or restored. */
	relabelled: TagRef[];
	skip_reason: SkipReason | null;
}

export const ITEM_EDITS: OperationKind[] = ['save_item', 'tag_items', 'delete_items', 'import'];

/** What an editor may undo of their own work. */
export const EDITOR_KINDS: OperationKind[] = [...ITEM_EDITS, 'create_tag'];
