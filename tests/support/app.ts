import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { expect, inject, onTestFinished } from 'vitest';
import { Application } from '$lib/server/application';
import { LOCAL_ADMINISTRATOR } from '$lib/server/platform/actor';
import { CATALOGUE } from '$lib/server/platform/catalogue';
import { createLogger } from '$lib/server/platform/logger';
import { readSettings } from '$lib/server/platform/settings';
import { dispatch } from './router';
import { migratedStore } from './store';
import { cloneTemplate } from './template';

export const EDITOR = { id: 'editor', name: 'An editor', tenantId: 'local', roles: ['editor'] };
export const SECRET_KEY = 'a key for tests, and for nothing else';

let shared;

async function openApplication(environment, write) {
	const settings = readSettings({ DATABASE_URL: inject('databaseUrl'), ...environment });
	return Application.open(settings, createLogger('info', { write }));
}

async function openShared() {
	const { store } = await cloneTemplate(inject('template'));
	const app = await openApplication({ ...store, SECRET_KEY }, (line) => {
		// No test reads this log, and the cause of a 500 is nowhere else.
		if (JSON.parse(line).status === 500) console.error(line);
	});
	// It would pull the sources of tests that have ended.
	app.pullTimer.stop();
	return app;
}

/**
 * An empty tenant of the console that this worker's tests share, whose connections and plans are
 * warm. A test that asks for other settings gets a console of its own.
 */
export async function openConsole(environment = {}) {
	if (!isDeepStrictEqual({ SECRET_KEY, ...environment }, { SECRET_KEY }))
		return openOwnConsole(environment);
	const app = await (shared ??= openShared());
	return new Client({ app, tenantPrefix: `${crypto.randomUUID()} ` }, LOCAL_ADMINISTRATOR);
}

/**
 * A console that is closed when the test ends. It has an empty store of its own, unless the
 * environment names a `DATABASE_SCHEMA`.
 */
export async function openOwnConsole(environment = {}) {
	const store = environment.DATABASE_SCHEMA ? {} : await migratedStore();
	const logs = [];
	const write = (line) => logs.push(JSON.parse(line));
	const app = await openApplication({ ...store, ...environment }, write);
	onTestFinished(() => app.close());
	return new Client({ app, logs, tenantPrefix: '' }, LOCAL_ADMINISTRATOR);
}

class Client {
	#console;

	constructor(console, actor, headers = {}) {
		this.#console = console;
		// On the shared console, one test's tenant `other` is not another test's.
		const { tenantPrefix } = console;
		const tenantId = tenantPrefix + actor.tenantId.replace(tenantPrefix, '');
		Object.assign(this, { actor: { ...actor, tenantId }, headers, tenantPrefix });
	}

	/** For SQL, and for the server's functions, that keep to this tenant. */
	get scope() {
		return { db: this.#console.app.db, tenantId: this.actor.tenantId };
	}

	get #own() {
		if (this.tenantPrefix) throw new Error('Other tests share this console. Use openOwnConsole().');
		return this.#console;
	}

	get app() {
		return this.#own.app;
	}

	get logs() {
		return this.#own.logs;
	}

	/** The settings that put another console, or the built command, on this one's data. */
	get store() {
		const { DATABASE_URL, DATABASE_SCHEMA } = this.app.settings;
		return { DATABASE_URL, DATABASE_SCHEMA };
	}

	as(actor) {
		return new Client(this.#console, { ...this.actor, ...actor });
	}

	withHeaders(headers) {
		return new Client(this.#console, this.actor, headers);
	}

	/** Another process on the same store: a replica, or this one after a restart. */
	openAgain(environment = {}) {
		return openOwnConsole({ ...this.store, ...environment });
	}

	fetch(path, { headers, ...init } = {}) {
		const request = new Request(`http://localhost:3000${path}`, {
			...init,
			headers: { host: 'localhost:3000', ...this.headers, ...headers },
			duplex: 'half'
		});
		return dispatch(this.#console.app, this.actor, request);
	}

	/** The reply's JSON, with its status and headers. */
	async send(path, init) {
		const response = await this.fetch(path, init);
		return { status: response.status, headers: response.headers, ...(await response.json()) };
	}

	post(path, body, headers) {
		return this.send(path, { method: 'POST', body: JSON.stringify(body), headers });
	}

	async read(path) {
		const reply = await this.send(path);
		expect(reply, path).toMatchObject({ status: 200 });
		return reply.data;
	}

	start(body, headers) {
		return this.post('/api/operations', body, headers);
	}

	/** The answer that a quick operation gets, even when a busy machine makes it a 202. */
	async attempt(body, headers) {
		const reply = await this.start(body, headers);
		if (reply.status !== 202) return reply;
		const data = await this.finished(reply.data);
		if (!data.error) return { ...reply, status: 200, data };
		return { status: CATALOGUE[data.error.errorCode][0], headers: reply.headers, ...data.error };
	}

	async finished(operation) {
		while (['queued', 'running'].includes(operation.status)) {
			await sleep(25);
			operation = await this.read(`/api/operations/${operation.id}`);
		}
		return operation;
	}

	/** Runs an operation that must succeed. */
	async operate(body) {
		const reply = await this.attempt(body);
		expect(reply.userMessage).toBeUndefined();
		const operation = await this.finished(reply.data);
		expect(operation).toMatchObject({ status: 'done', error: null });
		return operation;
	}

	async preview(body) {
		return (await this.post('/api/operations/preview', body)).data;
	}

	undo({ id }) {
		return this.operate({ kind: 'undo', operation_id: id });
	}

	save(ref, tags) {
		return this.operate({ kind: 'save_item', ref, title: ref, tags, create_missing: true });
	}

	/** `seed({i1: ['car', 'auto']})` */
	async seed(items) {
		for (const [ref, tags] of Object.entries(items)) await this.save(ref, tags);
	}

	tag(text) {
		return this.read(`/api/tags/resolve?text=${encodeURIComponent(text)}`);
	}

	async ids(names) {
		return (await Promise.all(names.map((name) => this.tag(name)))).map(({ id }) => id);
	}

	async merge(sources, target) {
		const [target_id, ...source_ids] = await this.ids([target, ...sources]);
		return this.operate({ kind: 'merge_tags', source_ids, target_id });
	}

	async rename(name, text) {
		const { id, occ_lock } = await this.tag(name);
		return this.operate({ kind: 'rename_tag', tag_id: id, occ_lock, text });
	}

	async retire(names, replacement) {
		const replacement_id = replacement && (await this.tag(replacement)).id;
		return this.operate({ kind: 'retire_tags', tag_ids: await this.ids(names), replacement_id });
	}

	/** Each item's tag names, by its ref. */
	async library(filter = '') {
		const items = await this.read(`/api/items?size=1000&${filter}`);
		return Object.fromEntries(items.map(({ ref, tags }) => [ref, tags.map(({ text }) => text)]));
	}

	/** Each active, ordinary tag's usage count, by its name. */
	async counts() {
		const tags = await this.read('/api/tags?size=1000&system=false');
		return Object.fromEntries(tags.map(({ text, usage_count }) => [text, usage_count]));
	}
}
