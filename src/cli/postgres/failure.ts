import { StartupError } from '../../lib/server/platform/startup-error';

/** Picks the line that gives the reason out of PostgreSQL's output. */
export function databaseFailure(what: string, output: string): StartupError {
	const reason = /(?:FATAL|PANIC|error):\s+(.+)/.exec(output)?.[1] ?? 'it gave no reason';
	return new StartupError(`The embedded database ${what}: ${reason}.`);
}
