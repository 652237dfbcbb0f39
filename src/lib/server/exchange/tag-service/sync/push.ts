import pLimit from 'p-limit';
import type { Scope } from '$lib/server/platform/database';
import type { Logger } from '$lib/server/platform/logger';
import { ServiceFault } from '$lib/server/platform/service-fault';
import type { SharedTag, TagClient } from '../client/tag-client';
import { mirrorKey, markGoneInMirror, updateMirror } from './mirror';
import { nameTakenInService, type PendingCalls } from './pending-calls';

const CALLS_AT_ONCE = 8;

export interface PushContext extends Scope {
	client: TagClient;
	log: Logger;
	/** Told of each finished call; may throw to stop. */
	checkpoint(done: number, total: number): Promise<void>;
}

/** Makes the calls, and keeps each answer at once, so that a second try repeats none of them. */
export async function push(context: PushContext, pending: PendingCalls): Promise<void> {
	// An earlier try, or someone else, may have created some of them already.
	const existing = await context.client.find(
		'text',
		pending.create.map(({ text }) => text)
	);
	await updateMirror(context, existing);
	const taken = new Set(existing.map(({ text }) => mirrorKey(text)));

	const calls = [
		...pending.create
			.filter(({ text }) => !taken.has(mirrorKey(text)))
			.map((tag) => () => create(context, tag)),
		...pending.update.map((tag) => () => update(context, tag)),
		...pending.delete.map((id) => () => remove(context, id))
	];
	const failures: unknown[] = [];
	let done = 0;
	// Every call under way is awaited, so that none outlives the operation.
	await pLimit(CALLS_AT_ONCE).map(calls, async (call) => {
		if (failures.length > 0) return;
		await call()
			.then(() => context.checkpoint(++done, calls.length))
			.catch((error) => failures.push(error));
	});
	if (failures.length > 0) throw failures[0];
}

/**
 * Looks a tag up after a write was refused, and rethrows any other failure. TAG's status for a duplicate
 * or a stale lock is unconfirmed, so any refusal is checked. If the look-up fails, the refusal is reported.
 */
function findAfterRefusal(
	{ client }: PushContext,
	fault: unknown,
	by: 'id' | 'text',
	value: string
): Promise<SharedTag[]> {
	const isRefusal = fault instanceof ServiceFault && fault.kind === 'refused' && !fault.isTransient;
	if (!isRefusal || [401, 403].includes(fault.exchange.status ?? 0)) throw fault;
	return client.find(by, [value]).catch(() => Promise.reject(fault));
}

function noteRecovery({ log }: PushContext, { exchange }: ServiceFault): void {
	log.warn({ upstream: exchange }, 'TAG refused a write, and its own version is taken up');
}

function asNameClash(fault: ServiceFault, text: string): Error {
	return fault.exchange.status === 409 ? nameTakenInService(text).causedBy(fault.exchange) : fault;
}

async function create(context: PushContext, tag: PendingCalls['create'][number]): Promise<void> {
	const created = await context.client.create(tag).catch(async (fault) => {
		const found = await findAfterRefusal(context, fault, 'text', tag.text);
		const namesake = found.find(({ text }) => mirrorKey(text) === mirrorKey(tag.text));
		if (!namesake) throw asNameClash(fault, tag.text);
		noteRecovery(context, fault);
		return namesake;
	});
	await updateMirror(context, [created]);
}

async function update(context: PushContext, tag: SharedTag): Promise<void> {
	const current = await context.client.update(tag).catch(async (fault) => {
		const tags = await findAfterRefusal(context, fault, 'id', tag.id);
		const found = tags.find(({ id }) => id === tag.id);
		if (found?.occ_lock === tag.occ_lock)
			throw found.text === tag.text ? fault : asNameClash(fault, tag.text);
		noteRecovery(context, fault);
		return found;
	});
	await (current ? updateMirror(context, [current]) : markGoneInMirror(context, [tag.id]));
}

async function remove(context: PushContext, id: string): Promise<void> {
	await context.client.delete(id).catch(async (fault) => {
		if ((await findAfterRefusal(context, fault, 'id', id)).length > 0) throw fault;
		noteRecovery(context, fault);
	});
	await markGoneInMirror(context, [id]);
}
