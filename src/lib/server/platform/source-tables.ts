import type { ColumnType, Generated, Selectable } from 'kysely';
import type { Failure } from '$lib/contract/envelope';
import type { ImportOptions, Reading } from '$lib/contract/import';
import type { Question, SourceFile, SourceSettings } from '$lib/contract/source';
import type { SourceKind } from '$lib/contract/sync-report';

type Json<Value> = ColumnType<Value | null, string | null | undefined, string | null>;

export interface StoredFile extends SourceFile {
	id: string;
	/** What the user chose rather than left to be guessed, which holds for later files too. */
	choices: ImportOptions;
	reading?: Reading;
}

export interface StoredQuestion extends Question {
	/** It came up only while writing, so a read that does not ask it leaves it open. */
	is_of_push?: boolean;
}

/** `missing` is for an item that the latest file left out, without saying that it is gone. */
export type Presence = 'there' | 'gone' | 'missing';

export type StoredSource = Selectable<SourceTables['source']>;

export interface SourceTables {
	source: {
		key: Generated<number>;
		id: Generated<string>;
		tenant_id: string;
		created_at: Generated<Date>;
		created_by: string;
		updated_by: string;
		occ_lock: Generated<number>;
		name: string;
		name_key: string;
		kind: SourceKind;
		item_type: string;
		settings: ColumnType<SourceSettings, string, string>;
		questions: ColumnType<StoredQuestion[], string, string>;
		takes_over: number;
		waiting_until: Date | null;
		has_password: Generated<boolean>;
		file: Json<StoredFile>;
		carries_system_tags: Generated<boolean>;
		pull_every_minutes: number | null;
		due_at: Generated<Date>;
		item_count: Generated<number>;
		checked_at: Date | null;
		check_error: Json<Failure>;
		held_by: number | null;
		pulled_seq: Generated<number>;
		pushed_seq: Generated<number>;
	};
	source_password: { source_key: number; sealed: string };
	source_memory: { source_key: number; name: string };
	source_item: {
		item_key: number;
		source_key: number;
		presence: Presence;
		may_wait: boolean;
		is_detached: boolean;
	};
	source_tag: { source_key: number; id: string };
	source_sent: { item_key: number; operation_key: number; source_key: number };
	source_file: { file_id: string; position: number; created_at: Generated<Date>; bytes: Buffer };
}
