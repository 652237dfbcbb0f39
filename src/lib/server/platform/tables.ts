import type { ColumnType, Generated } from 'kysely';
import type { Failure } from '$lib/contract/envelope';
import type { ItemFields } from '$lib/contract/item';
import type { TagList } from '$lib/contract/item-filter';
import type { Role } from '$lib/contract/me';
import type {
	OperationResult,
	OperationStatus,
	SkipReason,
	TagSkipReason
} from '$lib/contract/operation';
import type { OperationKind } from '$lib/contract/operation-ref';
import type { ProposableKind } from '$lib/contract/proposable';
import type { InputOf } from '$lib/contract/requests';
import type { TraceEntry } from '$lib/contract/support';
import type { TagColour, TagStatus, ToggleRole } from '$lib/contract/tag';
import type { Layout, ViewFilter, ViewList } from '$lib/contract/view';
import type { SecretKind } from './secrets';
import type { SourceTables } from './source-tables';

type Json<Value> = ColumnType<Value, string | undefined, string | null>;

/** The part of a tag that operations edit and the change log records. */
export interface TagState {
	text: string;
	description: string;
	/** `removed` is a tag whose creation was undone: it holds no name, and is never shown. */
	status: TagStatus | 'removed';
	aliases: string[];
	/** The tag that a merged or retired one leads to. */
	successor_key: number | null;
	toggle_role: ToggleRole;
	parent_key: number | null;
	colour: TagColour | null;
	is_pending: boolean;
	/** One number, since undo compares each field by identity. 0 if it is not a group. */
	group_flags: number;
	/** Its concept's address in the vocabulary that it came from. */
	uri: string | null;
}

/** A request as its kind accepted it. `matched` has the keys of the tags that its filter selected. */
export type StepInput = InputOf<ProposableKind> & { matched?: number[] };

export interface StoredStep {
	input: StepInput;
	/** How it read, and the tenant's last change set, when it was proposed. */
	text: string;
	seq: number;
	/** The ids of the marked pairs that its author chose to join. */
	joinsMarked?: string[];
}

/** The part of an item that operations edit and the change log records. */
export interface ItemState extends ItemFields {
	type: string;
	ref: string;
	is_deleted: boolean;
}

/**
 * Only `added` and `removed` change a link. The others record that:
 * - `confirmed`: the operation wanted the link, and found it there. An earlier one's undo keeps it.
 * - `relabelled`: the item shows differently, because its tag was renamed, retired or restored.
 */
export type LinkEffect = 'added' | 'removed' | 'confirmed' | 'relabelled';

/**
 * What kind of work an operation's changes are. An `edit` and an `import` are a person's changes to
 * items, and `curation` is one to the vocabulary, which links only follow.
 */
export type Origin = 'edit' | 'import' | 'curation' | 'pull' | 'undo' | 'restore';

export interface SharedValues {
	text: string;
	description: string;
	is_gone: boolean;
}

/** Where an operation that commits in parts has got to. `at` means something only to its kind. */
export interface Bookmark {
	at?: unknown;
	/** Set once it is taking its parts back. With no error, it was cancelled. */
	rollback?: { error?: { status: number; failure: Failure } };
}

interface Entity {
	key: Generated<number>;
	id: Generated<string>;
	tenant_id: string;
	created_at: Generated<Date>;
	updated_at: Generated<Date>;
	created_by: string;
	updated_by: string;
	occ_lock: Generated<number>;
}

export interface Tables extends SourceTables {
	module_info: { key: string; value: string | null };
	sign_in: { id: string; sealed: string; expires_at: Date };
	account: {
		id: Generated<string>;
		tenant_id: string;
		kind: 'person' | 'key';
		name: string;
		role: Role;
		created_at: Generated<Date>;
		created_by: string;
		created_by_name: string;
		/** Only a key has one. */
		expires_at: Date | null;
		/** A person's last sign-in, or a key's last use. */
		used_at: Date | null;
		ended_at: Date | null;
	};
	credential: {
		hash: string;
		account_id: string;
		kind: SecretKind;
		created_by: string;
		expires_at: Date;
		used_at: Generated<Date>;
		ended_at: Date | null;
		ended_because: string | null;
	};
	tenant: { tenant_id: string; vocabulary_version: Generated<string> };
	tag: Entity &
		TagState & {
			search_text: string;
			sort_key: string;
			is_system: boolean;
			is_builtin: Generated<boolean>;
			usage_count: Generated<number>;
			last_used_at: Date | null;
		};
	tag_name: { tenant_id: string; name_key: string; visible_key: string | null; tag_key: number };
	tag_former_id: { tenant_id: string; id: string; tag_key: number };
	shared_tag: SharedValues & {
		tenant_id: string;
		id: string;
		name_key: string;
		occ_lock: number;
		tag_key: number | null;
		settled: SharedValues | null;
	};
	tag_intent: { operation_key: number; name_key: string };
	tag_sync: {
		tenant_id: string;
		due_at: Date;
		synced_at: Date | null;
		is_reachable: boolean | null;
		error: Json<Failure | null>;
	};
	item: Entity & ItemState & { search_text: string; sort_key: string };
	item_words: { item_key: number; simple: string; others: string };
	item__tag: { item_key: number; tag_key: number };
	operation: Entity & {
		kind: OperationKind;
		status: Generated<OperationStatus>;
		input: Json<unknown>;
		summary: string;
		reason: string | null;
		created_by_name: string;
		roles: Role[];
		correlation_id: string;
		idempotency_key: string | null;
		attempts: Generated<number>;
		progress_done: Generated<number>;
		progress_total: Generated<number>;
		cancel_requested: Generated<boolean>;
		finished_at: Date | null;
		end_number: Generated<number | null>;
		result: Json<OperationResult | null>;
		error: Json<Failure | null>;
		error_status: number | null;
		undoes: string | null;
		undone_by: string | null;
		root_key: number | null;
		is_reverted: Generated<boolean>;
		stands_from: Generated<number>;
		undo_role: Role | null;
		origin: Origin;
		bookmark: Json<Bookmark | null>;
		limited_tags: Generated<number>;
	};
	proposal: {
		id: Generated<string>;
		tenant_id: string;
		title: string;
		reason: string | null;
		steps: Json<StoredStep[]>;
		step_count: number;
		first_steps: Json<string[]>;
		created_at: Generated<Date>;
		updated_at: Generated<Date>;
		created_by: string;
		created_by_name: string;
		updated_by: string;
		occ_lock: Generated<number>;
	};
	saved_view: {
		id: Generated<string>;
		tenant_id: string;
		person_id: string;
		name: string;
		name_key: string;
		list: ViewList;
		filter: Json<ViewFilter>;
		tag_keys: Json<Partial<Record<TagList, number[]>>>;
		sort: string | null;
		layout: Generated<Layout>;
	};
	replay_setting: {
		tenant_id: string;
		max_active_sessions: number;
		max_playback_range: number;
		earliest_valid_timestamp: Date;
	};
	replay_session: Omit<Entity, 'key'> & {
		user_name: string;
		status: Generated<'ACTIVE' | 'INACTIVE'>;
		has_expired: Generated<boolean>;
		/** Its owner ended it, by closing the player. */
		is_released: Generated<boolean>;
		last_seen_at: Generated<Date>;
	};
	trace: {
		key: Generated<number>;
		tenant_id: string | null;
		correlation_id: string;
		started_at: Date;
		person_id: string | null;
		error_code: string | null;
		bytes: number;
		entry: Json<TraceEntry>;
	};
	change_set: {
		seq: number;
		tenant_id: string;
		operation_key: number;
		committed_at: Date;
		root_key: number | null;
		first_item: number | null;
		last_item: number | null;
		weight: number;
		is_by_rules: boolean;
	};
	rule_link: {
		seq: number;
		rule_id: string;
		rule_text: string;
		tag_key: number;
		effect: 'added' | 'removed' | 'tidied';
		item_keys: number[];
	};
	reversal: { operation_key: number; root_key: number; is_redo: boolean };
	replacement: { seq: number; from_key: number; to_key: number; item_keys: number[] };
	split: { seq: number; tag_key: number; part_keys: number[] };
	redirect: {
		seq: number;
		from_key: number;
		to_key: number;
		via: number[];
		keeps_from: boolean;
		item_keys: number[];
	};
	link_claim: {
		seq: number;
		root_key: number;
		tag_key: number;
		is_given: boolean;
		item_keys: number[];
		delayed_key: number | null;
	};
	confirmation: {
		seq: number;
		root_key: number;
		subject: 'tag' | 'item';
		fields: string[];
		keys: number[];
	};
	tag_skip: { seq: number; reason: TagSkipReason; tag_keys: number[] };
	tag_change: { seq: number; tag_key: number; before: TagState | null; after: TagState };
	item_change: { seq: number; item_key: number; before: ItemState | null; after: ItemState };
	link_change: {
		seq: number;
		tag_key: number;
		effect: LinkEffect;
		item_keys: number[];
		usage_after: number;
	};
	import_batch: { stage_id: string; done: number; tenant_id: string; groups: Json<unknown> };
	decision: { tenant_id: string; name: string; value: unknown };
	decision_change: { seq: number; name: string; before: unknown; after: unknown };
	item_skip: { seq: number; reason: SkipReason; item_keys: number[] };
}
