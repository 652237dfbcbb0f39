import type { Failure } from './envelope';
import { itemType, sourceName, storableText } from './fields';
import type { ImportLayout } from './import';
import type { Item } from './item';
import type { OperationRef } from './operation';
import { sourceMapping, type SourceMapping } from './source-mapping';
import { z } from './zod';

const MINUTES_IN_A_WEEK = 7 * 24 * 60;

export const address = storableText('An address', 2_000).trim().min(1, 'Give an address.');
export const user = storableText('A user name', 255).trim().min(1, 'Give a user name.');
export const password = storableText('A password', 1_000).min(1, 'Give a password.');

const options = {
	carries_system_tags: z.boolean().optional(),
	pull_every_minutes: z
		.int('Give a whole number of minutes.')
		.min(1, 'The time between pulls must be at least a minute.')
		.max(MINUTES_IN_A_WEEK, 'The time between pulls can be at most a week.')
		.nullish()
};

/** The body of `POST /api/sources`, beside its kind's settings. */
export const sourceBasics = z.object({
	name: sourceName,
	item_type: itemType.optional(),
	...options
});

/** The body of `PATCH /api/sources/{id}`. A new `url` must come with its password. */
export const sourceUpdate = z.object({
	name: sourceName.optional(),
	/** Only until the first pull. */
	item_type: itemType.optional(),
	url: address.optional(),
	user: user.optional(),
	password: password.optional(),
	mapping: sourceMapping.optional(),
	/** By each question's id, the value of the chosen answer. */
	answers: z.record(z.string(), z.string()).optional(),
	...options
});

/** The body of `POST /api/sources/inspect` and `/tables`. A mapping is tried in place of guesses. */
export const inspection = z.object({
	kind: z.literal('postgres'),
	url: address.optional(),
	/** In place of `url`: a source, whose saved address and password are used. */
	source_id: z.string().optional(),
	mapping: sourceMapping.optional()
});

export type NewSource = z.output<typeof sourceBasics> &
	SourceSettings & { kind: SourceKind; password?: string };
export type SourceUpdate = z.output<typeof sourceUpdate>;
export type Inspection = z.output<typeof inspection>;
export type SourceKind = 'postgres' | 'wordpress' | 'file';

/** Each kind has some of these. */
export interface SourceSettings {
	url?: string;
	user?: string;
	mapping?: SourceMapping;
}

/** Something about a source that Tagwright cannot work out. While one is open, nothing is pushed. */
export interface Question {
	id: string;
	text: string;
	choices: { value: string; label: string }[];
	/** Pulls go by this until there is an answer. */
	proposed: string;
	answer: string | null;
}

export interface SourceFile {
	filename: string | null;
	bytes: number;
	layout: ImportLayout;
	received_at: string;
	/** When it was last downloaded with changes. */
	downloaded_at: string | null;
}

export interface Source {
	id: string;
	name: string;
	kind: SourceKind;
	item_type: string;
	/** Without its password. Like `user` and `mapping`, it is shown only to administrators. */
	url: string | null;
	user: string | null;
	mapping: SourceMapping | null;
	file: SourceFile | null;
	carries_system_tags: boolean;
	pull_every_minutes: number | null;
	/** How many items the source had when it was last read. */
	items: number;
	/** How many of them a push would change. */
	items_waiting: number;
	/** How many of its tags a push would rename or bring back, also if no item has them. */
	tags_waiting: number;
	/** Until its first pull, how many items of a removed source it will take over. */
	takes_over: number;
	/** What its last pull left in the source. Only the first are listed. */
	skipped_tags: PullReport['skipped_tags'];
	/** The pull or push that is under way. */
	running: OperationRef | null;
	/** Until then, the source has asked Tagwright to wait. */
	waiting_until: string | null;
	questions: Question[];
	last_pull: OperationRef | null;
	last_push: OperationRef | null;
	/** When it was last read. A timer that finds nothing moves this, and makes no operation. */
	checked_at: string | null;
	/** Why the last pull or push failed, until one succeeds. */
	error: Failure | null;
	created_at: string;
}

export type SourceRef = Pick<Source, 'id' | 'name' | 'kind'>;

/** A row of `GET /api/sources/{id}/spellings`: a tag that the source spells in several ways. */
export interface Spellings {
	tag: { id: string; text: string };
	names: string[];
}

/** What a push does to one item, in the source's own spelling. */
export interface WaitingChange {
	item: { id: string; ref: string; title: string };
	added: string[];
	removed: string[];
	renamed: { from: string; to: string }[];
	/** Why the source did not take it. */
	refusal: string | null;
}

/** What the result or the preview of a pull says beyond its counts. */
export interface PullReport {
	items_read: number;
	items_deleted: number;
	deletes_most: boolean;
	/**
	 * Such a pull is refused without `confirm_deletions`: it deletes most items, or takes in losses
	 * that row-level security could explain.
	 */
	needs_confirmation: boolean;
	tags_renamed: number;
	/** Tags that were left in the source and not brought in. Only the first are listed. */
	skipped_tags: { name: string; reason: string }[];
	/** Items that could not be brought in. Only the first are listed. */
	skipped_items: { ref: string; reason: string }[];
}

/** What the result or the preview of a push says beyond its counts. */
export interface PushReport {
	/** The first of the changes. */
	sample: WaitingChange[];
	/** The first of those that the source refused. `items_skipped` counts them all. */
	refused: WaitingChange[];
	/** How many emptied tags are deleted there. */
	tags_deleted: number;
	/** The tags that are made, renamed and deleted there. Each list has only the first. */
	created_names: string[];
	renamed: { from: string; to: string; used_by: string[] }[];
	deleted_names: string[];
	/** Tags that were to be renamed or deleted there, and stay as they are. */
	kept: { name: string; reason: string }[];
	/** Other things that the push does there. */
	warnings: string[];
}

/** `GET /api/items/{id}` */
export interface SourcedItem extends Item {
	source: SourceRef | null;
}
