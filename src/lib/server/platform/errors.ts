import type { Failure, FailureDetail } from '$lib/contract/envelope';
import type { Subject } from '$lib/contract/support';
import { CATALOGUE, type ErrorCode, type MessageValues, type Translate } from './catalogue';
import { certificateRemedy } from './certificate';
import { isConnectionFault } from './database';
import { isOutOfSpace } from './disk';
import type { Logger } from './logger';

/** A failed call to another service, with its reply exactly as it came. */
export interface Exchange {
	service: string;
	method: string;
	path: string;
	status?: number;
	body?: string;
	/** Why there was no reply. */
	problem?: string;
}

/** A failure that we foresaw, and can explain to the user. */
export class AppError extends Error {
	upstream?: Exchange;
	/** For the log and for developers, where the user's sentence does not give the cause. */
	diagnosis?: string;
	/** For the log and for support alone, since it would tell a stranger something. */
	concealed?: string;
	subject?: Subject;

	constructor(
		readonly code: ErrorCode,
		readonly values: MessageValues = {},
		readonly details?: FailureDetail[]
	) {
		super(code);
	}

	diagnosed(diagnosis: string): this {
		this.diagnosis = diagnosis;
		return this;
	}

	concealing(cause: string): this {
		this.concealed = cause;
		return this;
	}

	/** Lets support see the change behind a refusal, which the user may have no right to. */
	about(subject: Subject | undefined): this {
		this.subject = subject;
		return this;
	}

	causedBy(upstream: Exchange): this {
		this.upstream = upstream;
		return this;
	}
}

export function invalidField(field: string, message: string): AppError {
	return new AppError('INVALID_INPUT', { problem: message }, [{ field, message }]);
}

/** A failure that has been translated and logged, and only needs to be sent. */
export class ReportedError extends Error {
	constructor(
		readonly status: number,
		readonly failure: Failure
	) {
		super(failure.errorCode);
	}
}

export interface Reporter {
	log: Logger;
	translate: Translate;
	correlationId: string;
	/** Whether a refusal is one too many for the log. It is traced all the same. */
	isFlood?(): boolean;
	trace: { noteFailure(failure: Failure, error?: unknown): void };
}

/** Logs and traces any error once, and gives what may be shown of it. */
export function report(error: unknown, reporter: Reporter): ReportedError {
	const { log, trace } = reporter;
	if (error instanceof ReportedError) {
		trace.noteFailure(error.failure);
		return error;
	}
	const known = classify(error);
	const { code, upstream, diagnosis, concealed } = known;
	const [status] = CATALOGUE[code];
	const failure = failureFor(known, reporter);
	const line = { status, errorCode: code, diagnosis: diagnosis ?? concealed, failure, upstream };
	if (status >= 500 || !reporter.isFlood?.()) {
		if (status >= 500 || upstream) log.error({ ...line, err: error }, 'Failed');
		else log.warn(line, 'Refused');
	}
	trace.noteFailure(failure, error);
	return new ReportedError(status, failure);
}

export function failureFor(
	{ code, values, details }: AppError,
	{ translate, correlationId }: Pick<Reporter, 'translate' | 'correlationId'>
): Failure {
	const [, , retry] = CATALOGUE[code];
	return {
		userMessage: translate(code, values),
		correlationId,
		isRetryable: retry === 'retryable',
		errorCode: code,
		...(details && { details })
	};
}

/** The store could not be used, which says nothing about the work that tried. */
export function isStoreFault(error: unknown): boolean {
	return isConnectionFault(error) || isOutOfSpace(error) || !!certificateRemedy(error);
}

/** For clean-up that a later request repeats: an outage there must not replace this request's answer. */
export function ignoreStoreFault(error: unknown): void {
	if (!isStoreFault(error)) throw error;
}

function classify(error: unknown): AppError {
	if (error instanceof AppError) return error;
	if (isOutOfSpace(error)) return new AppError('OUT_OF_DISK_SPACE');
	// A certificate can expire or be replaced long after the start. Other systems' faults come wrapped.
	const remedy = certificateRemedy(error);
	if (remedy)
		return new AppError('DATABASE_UNAVAILABLE').diagnosed(
			`The database’s certificate was refused, so ${remedy}`
		);
	return new AppError(isConnectionFault(error) ? 'DATABASE_UNAVAILABLE' : 'INTERNAL_SERVER_ERROR');
}
