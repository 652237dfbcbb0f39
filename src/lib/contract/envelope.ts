import type { ImportLayout } from './import';
import type { OperationRef } from './operation';
import type { SourceRef } from './source';
import type { Tag } from './tag';

export interface Reply<Data> {
	data: Data;
	sent_at: string;
}

export interface Page<Row> {
	data: Row[];
	page: { number: number; size: number; total_records: number };
}

export interface FailureDetail {
	/** The request field at fault; a form shows `message`, or the user message, beside it. */
	field?: string;
	message?: string;
	/** A tag name that is unknown or cannot be used. */
	name?: string;
	/** The tag that holds a wanted name, or the current state of one edited with a stale lock. */
	tag?: Tag;
	/** The other change: the one that made a lock stale, or that stands in the way of an undo. */
	operation?: OperationRef;
	/** The source that has the wanted items already. */
	source?: SourceRef;
	/** What is known of a file that cannot be imported until `field` is chosen. */
	layout?: ImportLayout;
	/** A replay session that ran out by itself, and that nobody ended. */
	expired_session_id?: string;
}

export interface Failure {
	userMessage: string;
	correlationId: string;
	isRetryable: boolean;
	errorCode: string;
	details?: FailureDetail[];
}

/** What the browser sends to `POST /api/client-errors`. */
export interface ClientErrorReport {
	message: string;
	stack?: string;
	/** The path of the page, without its query. */
	page: string;
	/** For a request that got no answer, in place of a fault in the page: what the user was told. */
	unanswered?: { error_code: string; user_message: string };
	/** For a report that had to wait. It is an age because the browser's clock may be wrong. */
	ms_ago?: number;
}
