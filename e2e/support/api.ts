import { setTimeout as sleep } from 'node:timers/promises';
import type { Operation } from '../../src/lib/contract/operation';
import type { OperationRequest } from '../../src/lib/contract/requests';
import type { Tag } from '../../src/lib/contract/tag';

/** Sets a test's scene, and checks its outcome, through the routes that the pages use. */
export class Api {
	constructor(
		private url: string,
		private token?: string
	) {}

	async #send<Data>(path: string, init?: RequestInit): Promise<Data> {
		const headers = new Headers(init?.headers);
		if (this.token) headers.set('authorization', `Bearer ${this.token}`);
		const response = await fetch(this.url + path, { ...init, headers });
		if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`);
		return (await response.json()).data;
	}

	async #perform(path: string, type: string, body: string): Promise<Operation> {
		const headers = { 'content-type': type };
		let operation = await this.#send<Operation>(path, { method: 'POST', headers, body });
		while (operation.status === 'queued' || operation.status === 'running') {
			await sleep(50);
			operation = await this.get(`/api/operations/${operation.id}`);
		}
		if (operation.status !== 'done') throw new Error(`Not done: ${JSON.stringify(operation)}`);
		return operation;
	}

	/** The `data` of a successful answer. */
	get<Data>(path: string): Promise<Data> {
		return this.#send(path);
	}

	post<Data>(path: string, body: object): Promise<Data> {
		return this.#send(path, { method: 'POST', body: JSON.stringify(body) });
	}

	/** The active tag that a name stands for. */
	tag(text: string): Promise<Tag> {
		return this.get(`/api/tags/resolve?${new URLSearchParams({ text })}`);
	}

	/** Waits for the operation to finish, and throws unless it succeeded. */
	operate(request: OperationRequest): Promise<Operation> {
		return this.#perform('/api/operations', 'application/json', JSON.stringify(request));
	}

	/** Saves items given as title → tags; the title is also the ref. */
	async seed(items: Record<string, string[]>): Promise<void> {
		for (const [title, tags] of Object.entries(items)) {
			await this.operate({ kind: 'save_item', ref: title, title, tags, create_missing: true });
		}
	}

	/** The quick way to thousands of items. */
	importFile(filename: string, content: string, options = {}): Promise<Operation> {
		const path = `/api/imports?${new URLSearchParams({ filename, ...options })}`;
		return this.#perform(path, 'application/octet-stream', content);
	}
}
