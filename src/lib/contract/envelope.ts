import { importLayout } from './import';
import { operationRef } from './operation-ref';
import { ruleRef } from './rule';
import { sourceRef } from './sync-report';
import { tag } from './tag';
import { text, z } from './zod';

export interface Reply<Data> {
	data: Data;
	sent_at: string;
}

export interface Page<Row> {
	data: Row[];
	page: { number: number; size: number; total_records: number };
}

const failureDetail = z
	.object({
		field: text.describe('The request’s field that is at fault'),
		message: text,
		name: text.describe('A tag name that is unknown or cannot be used'),
		tag: tag.describe('The holder of a wanted name, or a tag that was edited with a stale lock'),
		operation: operationRef.describe('The change that made a lock stale, or that blocks an undo'),
		source: sourceRef.describe('The source that has the wanted items already'),
		rule: ruleRef.describe('The rule that a new one clashes with'),
		layout: importLayout.describe('What is known of a file that waits for `field` to be chosen'),
		expired_session_id: text.describe('A replay session that ran out, and that nobody ended')
	})
	.partial();
export type FailureDetail = z.output<typeof failureDetail>;

export const failure = z
	.object({
		userMessage: text,
		correlationId: text,
		isRetryable: z.boolean(),
		errorCode: text,
		details: z.array(failureDetail).optional()
	})
	.meta({ id: 'Failure' });
export type Failure = z.output<typeof failure>;
