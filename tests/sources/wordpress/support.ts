import { expect, onTestFinished } from 'vitest';
import { wordpress } from '$lib/server/exchange/connectors/wordpress/connector';
import { createLogger } from '$lib/server/platform/logger';
import { Trace } from '$lib/server/platform/trace';
import { openConsole, SECRET_KEY } from '../../support/app';
import { network } from '../../support/network';
import { services } from '../services';
import { FakeWordPress } from './fake/site';

export function newContext(requireHost = () => {}) {
	const correlationId = crypto.randomUUID();
	const [logs, warnings, waits] = [[], new Set(), []];
	const log = createLogger('info', { write: (line) => logs.push(line) });
	const trace = new Trace('request', correlationId, () => {});
	return {
		correlationId,
		log,
		logs,
		trace,
		actorId: 'someone',
		tenantId: undefined,
		requireHost,
		...services(),
		warnings,
		warn: (sentence) => warnings.add(sentence),
		waits,
		wait: async (milliseconds) => void waits.push(milliseconds)
	};
}

const calling =
	(method) =>
	(login, work, context = newContext()) =>
		wordpress.open(login, context)[method](work);
export const [read, write] = [calling('read'), calling('write')];

/** Gives what a write gave, once a preview has sent nothing and has given the same, warnings too. */
export async function previewAndWrite(login, work, context = newContext()) {
	const first = { ...newContext(), memory: { get: context.memory.get } };
	const foreseen = await calling('preview')(login, work, first);
	expect(first.trace.entry().calls.filter(({ method }) => method !== 'GET')).toEqual([]);
	context.warnings.clear();
	const outcome = await write(login, work, context);
	expect([foreseen, first.warnings]).toEqual([outcome, context.warnings]);
	return outcome;
}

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

export const named = (...names) => names.map((name) => ({ name }));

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

/** A console with the site as its source, not yet pulled. */
export async function connect(login, environment) {
	const client = await openConsole({ SECRET_KEY, ...environment });
	const created = await client.post('/api/sources', { name: 'Blog', kind: 'wordpress', ...login });
	expect(created.userMessage).toBeUndefined();
	const pushing = { kind: 'push_source', source_id: created.data.id };
	return {
		client,
		created,
		pushing,
		pull: () => client.operate({ ...pushing, kind: 'pull_source' }),
		push: (options) => client.operate({ ...pushing, ...options }),
		waiting: async () => (await client.read('/api/sources'))[0].items_waiting,
		/** Each item's tag names, by its title. */
		async library() {
			const items = await client.read('/api/items');
			const names = (tags) => tags.map(({ text }) => text).sort();
			return Object.fromEntries(items.map(({ title, tags }) => [title, names(tags)]));
		}
	};
}
