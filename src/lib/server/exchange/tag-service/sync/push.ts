import pLimit from 'p-limit';
import type { Scope } from '$lib/server/platform/database';
import type { Logger } from '$lib/server/platform/logger';
import { ServiceFault } from '$lib/server/platform/service-fault';
import type { SharedTag, TagClient } from '../client/tag-client';
import { mirrorKey, rememberGone, rememberSeen } from './mirror';
import { nameTakenInService, type Needs } from './needs';

const CALLS_AT_ONCE = 8;

export interface Pushing extends Scope {
	client: TagClient;
	log: Logger;
	/** Told of each finished call; may throw to stop. */
	checkpoint(done: number, total: number): Promise<void>;
}

/** Makes the calls, and keeps each answer at once, so that a second try repeats none of them. */
export async function push(pushing: Pushing, needs: Needs): Promise<void> {
	// An earlier try, or someone else, may have created some of them already.
	const existing = await pushing.client.find(
		'text',
		needs.create.map(({ text }) => text)
	);
	await rememberSeen(pushing, existing);
	const taken = new Set(existing.map(({ text }) => mirrorKey(text)));

	const calls = [
		...needs.create
			.filter(({ text }) => !taken.has(mirrorKey(text)))
			.map((tag) => () => create(pushing, tag)),
		...needs.update.map((tag) => () => update(pushing, tag)),
		...needs.delete.map((id) => () => remove(pushing, id))
	];
	const failures: unknown[] = [];
	let done = 0;
	// Every call under way is awaited, so that none outlives the operation.
	await pLimit(CALLS_AT_ONCE).map(calls, async (call) => {
		if (failures.length > 0) return;
		await call()
			.then(() => pushing.checkpoint(++done, calls.length))
			.catch((error) => failures.push(error));
	});
	if (failures.length > 0) throw failures[0];
}

/** TAG's status for a duplicate or a stale lock is unconfirmed, so any refusal is looked into. */
function worthLookingInto(error: unknown): ServiceFault {
	const isRefusal = error instanceof ServiceFault && error.kind === 'refused' && !error.isPassing;
	if (!isRefusal || [401, 403].includes(error.exchange.status ?? 0)) throw error;
	return error;
}

/** The refusal is the error to report, so a look-up that fails too gives way to it. */
function lookInto(
	{ client }: Pushing,
	fault: ServiceFault,
	by: 'id' | 'text',
	value: string
): Promise<SharedTag[]> {
	return client.find(by, [value]).catch(() => Promise.reject(fault));
}

function noteRecovery({ log }: Pushing, { exchange }: ServiceFault): void {
	log.warn({ upstream: exchange }, 'TAG refused a write, and its own version is taken up');
}

function asNameClash(fault: ServiceFault, text: string): Error {
	return fault.exchange.status === 409 ? nameTakenInService(text).causedBy(fault.exchange) : fault;
}

async function create(pushing: Pushing, tag: Needs['create'][number]): Promise<void> {
	const created = await pushing.client.create(tag).catch(async (error) => {
		const fault = worthLookingInto(error);
		const found = await lookInto(pushing, fault, 'text', tag.text);
		const namesake = found.find(({ text }) => mirrorKey(text) === mirrorKey(tag.text));
		if (!namesake) throw asNameClash(fault, tag.text);
		noteRecovery(pushing, fault);
		return namesake;
	});
	await rememberSeen(pushing, [created]);
}

async function update(pushing: Pushing, tag: SharedTag): Promise<void> {
	const current = await pushing.client.update(tag).catch(async (error) => {
		const fault = worthLookingInto(error);
		const found = (await lookInto(pushing, fault, 'id', tag.id)).find(({ id }) => id === tag.id);
		if (found?.occ_lock === tag.occ_lock)
			throw found.text === tag.text ? fault : asNameClash(fault, tag.text);
		noteRecovery(pushing, fault);
		return found;
	});
	await (current ? rememberSeen(pushing, [current]) : rememberGone(pushing, [tag.id]));
}

async function remove(pushing: Pushing, id: string): Promise<void> {
	await pushing.client.delete(id).catch(async (error) => {
		const fault = worthLookingInto(error);
		if ((await lookInto(pushing, fault, 'id', id)).length > 0) throw fault;
		noteRecovery(pushing, fault);
	});
	await rememberGone(pushing, [id]);
}
