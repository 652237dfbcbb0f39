import pg from 'pg';
import type { ErrorCode } from '$lib/server/platform/catalogue';
import { AppError } from '$lib/server/platform/errors';

export const SERVICE = 'PostgreSQL';

/** What the support desk sees of a statement. It holds no values. */
export interface TracedCall {
	method: string;
	path: string;
}

/** A failure of the source. The driver's own error would be taken for our database's. */
export class SourceFailure extends AppError {
	readonly #error: Error;

	constructor(cause: unknown, step: TracedCall) {
		const error = cause instanceof Error ? cause : new Error(String(cause));
		const [code, problem] =
			error instanceof pg.DatabaseError
				? explainServerError(error, step)
				: explainConnectionError(error, step);
		super(code, problem ? { problem } : {});
		this.#error = error;
		this.causedBy({ service: SERVICE, ...step, problem: describe(error) });
	}

	/** The server's error, if it answered at all. */
	get serverError(): pg.DatabaseError | undefined {
		return this.#error instanceof pg.DatabaseError ? this.#error : undefined;
	}
}

export function mismatch(problem: string): AppError {
	return catalogueFailure('SOURCE_MISMATCH', problem);
}

export function wrongMapping(problem: string): AppError {
	return mismatch(`${problem} Check the source’s tables and columns.`);
}

export function forbidden(problem: string): AppError {
	return catalogueFailure('SOURCE_FORBIDDEN', problem);
}

function catalogueFailure(code: ErrorCode, problem: string): AppError {
	const step = { method: 'SELECT', path: 'pg_catalog' };
	return new AppError(code, { problem }).causedBy({ service: SERVICE, ...step, problem });
}

type Explanation = [code: ErrorCode, problem?: string];

export const READ_ONLY =
	'The database is read-only for this account. To push, use the primary server and an account that may write.';
const LOST = 'The connection to the database was lost. Check that it is running, and try again.';

/** What to tell the user of a server's error, by SQLSTATE. The first that matches is used. */
const SERVER_ERRORS: [state: RegExp, code: ErrorCode, problem: string][] = [
	[
		/^28P01/,
		'SOURCE_SIGN_IN_FAILED',
		'The database refused the user name or password. Check both.'
	],
	[
		/^28/,
		'SOURCE_SIGN_IN_FAILED',
		'The database does not let this user in from here. Check the user name and sslmode, or ask its administrator.'
	],
	[/^3D/, 'SOURCE_MISMATCH', 'The server has no database of that name. Check the address.'],
	[
		/^42501/,
		'SOURCE_FORBIDDEN',
		'This account lacks a permission on {path}. Ask the database’s administrator to grant it, or use another account.'
	],
	[/^25006/, 'SOURCE_FORBIDDEN', READ_ONLY],
	[
		/^(42P01|42703|42883|42804|22P02|3F)/,
		'SOURCE_MISMATCH',
		'The columns of {path} do not match this source’s settings. Check its tables and columns.'
	],
	[
		/^(55P03|40)/,
		'SOURCE_BUSY',
		'Another program is using {path} in the database. Try again in a moment.'
	],
	[
		/^57014/,
		'SOURCE_BUSY',
		'The database took too long to answer for {path}. Try again when it is less busy.'
	],
	[/^(53|57P03)/, 'SOURCE_BUSY', 'The database is too busy. Try again in a moment.'],
	[/^(08|57P|25P0[34])/, 'SOURCE_UNREACHABLE', LOST]
];

/** A connection pooler gives each of its own refusals the state 08P01, so only its words tell. */
const POOLER_STATES: [message: RegExp, state: string][] = [
	[/password|authentication failed|no such user/i, '28P01'],
	[/login rejected|SSL required/i, '28000'],
	[/no such database|database .* does not exist/i, '3D000'],
	[/no more connections|wait_timeout/i, '53300']
];

function stateOf({ code = '', message }: pg.DatabaseError): string {
	if (code !== '08P01') return code;
	return POOLER_STATES.find(([words]) => words.test(message))?.[1] ?? code;
}

function explainServerError(error: pg.DatabaseError, { path }: TracedCall): Explanation {
	const [, code, problem] = SERVER_ERRORS.find(([state]) => state.test(stateOf(error))) ?? [];
	return [code ?? 'SOURCE_FAILED', problem?.replace('{path}', () => path)];
}

function explainConnectionError(error: Error, { method }: TracedCall): Explanation {
	if (method !== 'CONNECT') return ['SOURCE_UNREACHABLE', LOST];
	const said = describe(error);
	if (/password/i.test(said)) {
		return ['SOURCE_SIGN_IN_FAILED', 'The database asks for a password. Add it to the address.'];
	}
	if (/^(ENOTFOUND|EAI_AGAIN)/.test(said)) {
		return ['SOURCE_UNREACHABLE', 'The database’s host was not found. Check its name.'];
	}
	if (/does not support SSL/.test(said)) {
		return [
			'SOURCE_UNREACHABLE',
			'The database does not offer encryption. Turn it on there, or change sslmode in the address.'
		];
	}
	if (/cert/i.test(said)) {
		return [
			'SOURCE_UNREACHABLE',
			'The database’s certificate could not be verified. Check the host name and sslmode in the address.'
		];
	}
	return [
		'SOURCE_UNREACHABLE',
		'No PostgreSQL server answered at that address. Check the host and port, and that it is running.'
	];
}

function describe(error: Error): string {
	return ['code' in error && error.code, error.message].filter(Boolean).join(' ');
}
