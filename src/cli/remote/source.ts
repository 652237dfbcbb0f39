import type { Effect, Operation } from '../../lib/contract/operation';
import type { OperationRequest } from '../../lib/contract/requests';
import type { Source } from '../../lib/contract/source';
import { listed, quoted } from '../../lib/contract/wording';
import { CommandError, EXIT } from '../exit';
import { misuse, printable } from '../terminal';
import type { ConsoleClient } from './client';
import type { Watch } from './watch';

export function sourceNameIn(command: string, [name, ...others]: string[]): string {
	if (!name || others.length > 0) throw misuse(command, `Name one source to ${command}`);
	return name.trim();
}

export async function findSource(client: ConsoleClient, name: string): Promise<Source> {
	const sources = await client.data<Source[]>('GET', '/api/sources');
	const found = sources.find((source) => source.name.toLowerCase() === name.toLowerCase());
	if (found) return found;
	const names = sources.map((source) => source.name);
	const known = names.length > 0 ? `Known sources: ${listed(names, Infinity)}.` : 'Add one first.';
	throw new CommandError(printable(`There is no source named ${quoted(name)}. ${known}`));
}

export async function preview(watch: Watch, request: OperationRequest): Promise<Effect> {
	try {
		return await watch.client.post('/api/operations/preview', request, watch.interrupted);
	} catch (error) {
		if (!watch.interrupted.aborted) throw error;
		throw new CommandError('The dry run was cancelled.', EXIT.interrupted);
	}
}

/** Ctrl+C never hangs up on the request, whose answer is needed to cancel the work. */
export async function perform(watch: Watch, request: OperationRequest): Promise<Operation> {
	const started = await watch.client.post<Operation>('/api/operations', request).catch((error) => {
		watch.doubtIfUnanswered(error);
		throw error;
	});
	return watch.untilDone(started).finally(() => watch.progress.clear());
}
