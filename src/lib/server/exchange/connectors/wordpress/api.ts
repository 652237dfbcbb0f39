import { z } from '$lib/contract/zod';
import type { Refusal, ConnectorContext } from '../connector';
import { homePage } from './address';
import { Connection, type Call, type Login } from './connection';
import { discover, routeUrl, type Query, type Site } from './discover';
import { fault, faultIn } from './faults';
import { contentOf, errorIn, isSuccess, plainText, unusable } from './reply';
import type { Answer, Reply } from './reply';

export const PAGE_SIZE = 100;
export const POSTS = '/wp/v2/posts';
export const TAGS = '/wp/v2/tags';

export const id = z.int().positive().transform(String);

/** A site's REST API, with a login that has just been seen to work. */
export class Api {
	private constructor(
		private readonly connection: Connection,
		readonly site: Site
	) {}

	/** With a wrong password, WordPress would answer many reads as if to a visitor. */
	static async open(login: Login, context: ConnectorContext): Promise<Api> {
		const connection = new Connection(login, context);
		const api = new Api(connection, await discover(connection, homePage(login.url)));
		const reply = await api.get(POSTS, { context: 'edit', per_page: 1, _fields: 'id' });
		if (reply.status === 401 && api.site.hasPasswordsOff) {
			throw fault('passwordsOff', reply.exchange);
		}
		contentOf(succeeded(reply), z.array(z.object({ id })));
		return api;
	}

	/** The address is new each time, because a cached list of tags would be saved over newer ones. */
	get(route: string, query: Query): Promise<Reply> {
		return this.send('GET', route, { ...query, _: crypto.randomUUID().slice(0, 8) });
	}

	send(method: Call['method'], route: string, query: Query, body?: unknown): Promise<Reply> {
		return this.connection.send({ method, url: routeUrl(this.site.root, route, query), body });
	}

	async read<Schema extends z.ZodType>(
		route: string,
		query: Query,
		schema: Schema
	): Promise<z.output<Schema>> {
		return contentOf(succeeded(await this.get(route, query)), schema);
	}

	/** Those of these records that the site lists. */
	async readByIds<Schema extends z.ZodType>(
		route: string,
		ids: string[],
		query: Query,
		schema: Schema
	): Promise<z.output<Schema>[]> {
		const records: z.output<Schema>[] = [];
		for (const part of inParts([...new Set(ids)].filter(isId), PAGE_SIZE)) {
			const page = { ...query, include: part.join(), per_page: PAGE_SIZE };
			records.push(...(await this.read(route, page, z.array(schema))));
		}
		return records;
	}

	refusalIn(answer: Answer): Refusal {
		const message = plainText(this.connection.scrub(errorIn(answer)?.message ?? ''));
		return { reason: `WordPress refused it: ${message || `error ${answer.status}.`}` };
	}
}

export function succeeded(reply: Reply): Reply {
	if (isSuccess(reply)) return reply;
	throw faultIn(reply);
}

/** These counts include the posts that the account may not see. */
export function countIn(reply: Reply, header: 'x-wp-total' | 'x-wp-totalpages'): number {
	const count = succeeded(reply).headers.get(header) ?? '';
	if (/^\d+$/.test(count)) return Number(count);
	throw unusable(reply);
}

export function isId(text: string): boolean {
	return /^[1-9]\d{0,14}$/.test(text);
}

export function* inParts<Value>(values: Value[], size: number): Generator<Value[]> {
	for (let start = 0; start < values.length; start += size) yield values.slice(start, start + size);
}
