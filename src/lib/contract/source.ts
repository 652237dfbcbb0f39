import { failure } from './envelope';
import { itemType, sourceName, storableText } from './fields';
import { importLayout } from './import';
import { item } from './item';
import { operationRef } from './operation-ref';
import { ruleRef } from './rule';
import { sourceMapping, type SourceMapping } from './source-mapping';
import { pullReport, sourceRef, type SourceKind } from './sync-report';
import { tagRef } from './tag';
import { count, text, time, z } from './zod';

const MINUTES_IN_A_WEEK = 7 * 24 * 60;

export const address = storableText('An address', 2_000).trim().min(1, 'Give an address.');
export const user = storableText('A user name', 255).trim().min(1, 'Give a user name.');
export const password = storableText('A password', 1_000).min(1, 'Give a password.');
export const withContent = z
	.boolean()
	.describe('Whether a WordPress site’s pulls bring descriptions and pictures');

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
	item_type: itemType.optional().describe('Only until the first pull'),
	url: address.optional(),
	user: user.optional(),
	password: password.optional(),
	mapping: sourceMapping.optional(),
	with_content: withContent.optional(),
	answers: z.record(text, text).optional().describe('By each question’s id, the chosen value'),
	...options
});

/** The body of `POST /api/sources/inspect` and `/tables`. A mapping is tried in place of guesses. */
export const inspection = z.object({
	kind: z.literal('postgres'),
	url: address.optional(),
	source_id: z
		.string()
		.optional()
		.describe('In place of `url`: a source, whose saved address and password are used'),
	mapping: sourceMapping.optional()
});

export type NewSource = z.output<typeof sourceBasics> &
	SourceSettings & { kind: SourceKind; password?: string };
export type SourceUpdate = z.output<typeof sourceUpdate>;
export type Inspection = z.output<typeof inspection>;

/** Each kind has some of these. */
export interface SourceSettings {
	url?: string;
	user?: string;
	mapping?: SourceMapping;
	with_content?: boolean;
}

const question = z.object({
	id: text,
	text,
	choices: z.array(z.object({ value: text, label: text })),
	proposed: text.describe('Pulls go by this until there is an answer'),
	answer: text.nullable()
});
export type Question = z.output<typeof question>;

const sourceFile = z.object({
	filename: text.nullable(),
	bytes: count,
	layout: importLayout,
	received_at: time,
	downloaded_at: time.nullable().describe('When it was last downloaded with changes')
});
export type SourceFile = z.output<typeof sourceFile>;

export const source = sourceRef
	.extend({
		item_type: text,
		url: text
			.nullable()
			.describe('Without its password. Like `user` and `mapping`, for administrators'),
		user: text.nullable(),
		mapping: sourceMapping.nullable(),
		with_content: withContent.nullable(),
		file: sourceFile.nullable(),
		carries_system_tags: z.boolean(),
		pull_every_minutes: count.nullable(),
		items: count.describe('How many items it had when it was last read'),
		items_waiting: count.describe('How many of them a push would change'),
		tags_waiting: count.describe('How many of its tags a push would rename or bring back'),
		takes_over: count.describe('How many items of a removed source its first pull will take over'),
		skipped_tags: pullReport.shape.skipped_tags,
		running: operationRef.nullable().describe('The pull or push that is under way'),
		waiting_until: time.nullable().describe('Until then, the source has asked Tagwright to wait'),
		questions: z.array(question).describe('While one has no answer, nothing is pushed'),
		last_pull: operationRef.nullable(),
		last_push: operationRef.nullable(),
		checked_at: time
			.nullable()
			.describe('When it was last read, also by a timer that found nothing'),
		error: failure.nullable().describe('Why the last pull or push failed, until one succeeds'),
		created_at: time
	})
	.meta({ id: 'Source' });
export type Source = z.output<typeof source>;

export const spellings = z.object({ tag: tagRef, names: z.array(text) });
export type Spellings = z.output<typeof spellings>;

export const sourcedItem = item.extend({
	source: sourceRef.nullable(),
	given_by_rules: z.array(z.object({ tag_id: text, rule: ruleRef }))
});
export type SourcedItem = z.output<typeof sourcedItem>;
