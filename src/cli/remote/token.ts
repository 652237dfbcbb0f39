import { readFileSync } from 'node:fs';
import { CommandError, EXIT } from '../exit';
import { fileError } from '../terminal';

/** Never an argument itself, which other users of the machine could read in the process list. */
export function readToken(file: string | undefined): string | undefined {
	const token = (file === undefined ? process.env.TAGWRIGHT_TOKEN : contentOf(file))?.trim();
	if (file === undefined && !token) return undefined;
	if (/^[\w.~+/=-]+$/.test(token ?? '')) return token;
	const problem = `${file ?? 'TAGWRIGHT_TOKEN'} must hold one access token or API key, and nothing else.`;
	throw new CommandError(problem, EXIT.misused);
}

function contentOf(file: string): string {
	try {
		return readFileSync(file, 'utf8');
	} catch (error) {
		throw fileError('read', file, error);
	}
}
