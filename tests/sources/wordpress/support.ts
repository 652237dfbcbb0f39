import { expect, onTestFinished } from 'vitest';
import { wordpressRemote } from '$lib/server/exchange/sources/wordpress/remote';
import { createLogger } from '$lib/server/platform/logger';
import { Trace } from '$lib/server/platform/trace';
import { network } from '../../support/network';
import { FakeWordPress } from './fake/site';

export function newVisit(requireHost = () => {}) {
	const correlationId = crypto.randomUUID();
	const logs = [];
	const log = createLogger('info', { write: (line) => logs.push(line) });
	const trace = new Trace('request', correlationId, () => {});
	return { correlationId, log, logs, trace, actorId: 'someone', tenantId: undefined, requireHost };
}

export const read = (login, work) => wordpressRemote(login, newVisit()).read(work);
export const write = (login, work) => wordpressRemote(login, newVisit()).write(work);

export async function everyItem(reader) {
	const items = [];
	for await (const batch of reader.allItems()) items.push(...batch);
	return items;
}

/** `edits({7: {add: ['3']}})` */
export function edits(byRef) {
	const none = { add: [], remove: [], replace: [], order: [] };
	return new Map(Object.entries(byRef).map(([ref, edit]) => [ref, { ...none, ...edit }]));
}

export const failure = (code, problem) => ({
	code,
	values: { problem: expect.stringMatching(problem) }
});

export const refusal = (reason) => ({ reason: expect.stringMatching(reason) });

/** Handlers that the test adds later come before these. */
export function fakeSite(url) {
	const site = new FakeWordPress(url);
	network.use(...site.handlers);
	onTestFinished(() => network.resetHandlers());
	return site;
}
