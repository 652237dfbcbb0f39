import type { Item } from './item';
import type { TagRef, TagStatus } from './tag';

/** `builtin` is Tagwright's own history; `msr` is the service at `MSR_URL`. */
export type ReplaySource = 'builtin' | 'msr';

export const TAG_TABLE = 'tagwright.tag';
export const ITEM_TABLE = 'tagwright.item';

/** A row of MSR's state or events. Older services omit the table, newer ones a state's time. */
export interface ChangeEvent<State = unknown> {
	entity_id: string;
	table_name?: string;
	op: 'c' | 'r' | 'u' | 'd';
	entity_state: State | null;
	event_timestamp?: string;
}

export interface TagEntity extends TagRef {
	description: string;
	status: TagStatus;
	aliases: string[];
	merged_into: string | null;
	replaced_by: string | null;
	usage_count: number;
	is_system: boolean;
}

export type ItemEntity = Omit<Item, 'occ_lock' | 'created_at' | 'updated_at'>;

export interface MsrSession {
	id: string;
	user_id: string;
	/** Only Tagwright's own sessions know it. */
	user_name?: string;
	tenant_id: string;
	status: 'ACTIVE' | 'INACTIVE';
	created_at: string;
	/** MSR's spelling. */
	update_at: string;
	last_seen_at?: string;
	created_by: string;
	updated_by: string;
	occ_lock: number;
}

export interface MsrSettings {
	max_active_sessions: number;
	/** In days. */
	max_playback_range: number;
	/** A date in 1900 means no limit. */
	earliest_valid_timestamp: string;
	data_retention_cron_expression?: string;
	query_work_mem_mb?: number;
	columnstore_compression_age_days?: number;
	cagg_refresh_interval_hours?: number;
	cagg_refresh_lag_days?: number;
}

/** What to suggest after each of replay's failures, by error code. */
export const MSR_ACTIONS: Record<string, string> = {
	SESSION_LIMIT_REACHED: 'terminate_existing_session',
	SESSION_CREATION_FAILED: 'retry',
	SESSION_REQUIRED: 'create_session',
	SESSION_TERMINATED: 'create_session',
	NETWORK_ERROR: 'check_connection',
	INTERNAL_SERVER_ERROR: 'contact_support',
	TIMESTAMP_OUT_OF_RANGE: 'select_different_timestamp',
	INVALID_PLAYBACK_WINDOW: 'reduce_playback_window',
	UNAUTHORIZED: 'reauthenticate'
};
