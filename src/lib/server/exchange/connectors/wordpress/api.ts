import { z } from '$lib/contract/zod';
import { chunks } from '$lib/server/platform/chunks';
import type { Refusal, ConnectorContext } from '../connector';
import { homePage } from './address';
import { Connection, type Call, type Login } from './connection';
import { discover, routeUrl, type Query, type Site } from './discover';
import { fault, faultIn } from './faults';
import { RateLimit } from './rate-limit';
import { parseReply, errorIn, isSuccess, isWithheld, plainText, malformedReply } from './reply';
import type { Answer, Reply } from './reply';

export const PAGE_SIZE = 100;
const READS_AT_ONCE = 4;
export const POSTS = '/wp/v2/posts';
export const TAGS = '/wp/v2/tags';

export const id = z.int().positive().transform(String);
export const links = z.record(z.string(), z.unknown()).optional();

/** A site's REST API, with a login that has just been seen to work. */
export class Api {
	private constructor(
		private readonly connection: Connection,
		readonly site: Site,
		readonly rateLimit: RateLimit
	) {}

	/** With a wrong password, WordPress would answer many reads as if to a visitor. */
	static async open(login: Login, context: ConnectorContext, longestWaitMs: number): Promise<Api> {
		const rateLimit = new RateLimit(context, longestWaitMs);
		const connection = new Connection(login, context, rateLimit);
		const api = new Api(connection, await discover(connection, homePage(login.url)), rateLimit);
		const reply = await api.get(POSTS, { context: 'edit', per_page: 1, _fields: 'id' });
		if (reply.status === 401 && api.site.hasPasswordsOff) {
			throw fault('passwordsOff', reply.exchange);
		}
		parseReply(succeeded(reply), z.array(z.object({ id })));
		return api;
	}

	/** The address is new each time, because a cached list of tags would be saved over newer ones. */
	get(route: string, query: Query): Promise<Reply> {
		return this.send('GET', route, { ...query, _: crypto.randomUUID().slice(0, 8) });
	}

	send(method: Call['method'], route: string, query: Query, body?: unknown): Promise<Reply> {
		return this.connection.send({ method, url: routeUrl(this.site.root, route, query), body });
	}

	async read<Value>(route: string, query: Query, schema: z.ZodType<Value>): Promise<Value> {
		return parseReply(succeeded(await this.get(route, query)), schema);
	}

	/** Undefined if the site withholds the route. */
	async readIfShown<Value>(
		route: string,
		query: Query,
		schema: z.ZodType<Value>
	): Promise<Value | undefined> {
		const reply = await this.get(route, query);
		return isWithheld(reply) ? undefined : parseReply(succeeded(reply), schema);
	}

	/** A whole list, or undefined if the site withholds it. */
	async readPages<Value>(
		route: string,
		query: Query,
		schema: z.ZodType<Value>
	): Promise<Value[] | undefined> {
		const records: Value[] = [];
		for (let page = 1, pages = 1; page <= pages; page++) {
			const reply = await this.get(route, { ...query, orderby: 'id', per_page: PAGE_SIZE, page });
			if (isWithheld(reply)) return undefined;
			pages = countIn(reply, 'x-wp-totalpages');
			records.push(...parseReply(reply, z.array(schema)));
		}
		return records;
	}

	/** Those of these records that the site lists. */
	async readByIds<Value>(
		route: string,
		ids: string[],
		query: Query,
		schema: z.ZodType<Value>
	): Promise<Value[]> {
		const records: Value[] = [];
		for (const part of chunks([...new Set(ids)].filter(isId), PAGE_SIZE)) {
			const page = { ...query, include: part.join(), per_page: PAGE_SIZE };
			records.push(...(await this.read(route, page, z.array(schema))));
		}
		return records;
	}

	refusalIn(answer: Answer): Refusal {
		const message = plainText(this.connection.redact(errorIn(answer)?.message ?? ''));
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
	throw malformedReply(reply);
}

export function isId(text: string): boolean {
	return /^[1-9]\d{0,14}$/.test(text);
}

/** Runs a few reads at once, where WordPress can only answer for one record at a time. */
export async function mapLimited<Value, Result>(
	values: Value[],
	read: (value: Value) => Promise<Result>
): Promise<Result[]> {
	const results: Result[] = [];
	for (const part of chunks(values, READS_AT_ONCE)) {
		// All are awaited, so that no read outlives a failure.
		for (const outcome of await Promise.allSettled(part.map(read))) {
			if (outcome.status === 'rejected') throw outcome.reason;
			results.push(outcome.value);
		}
	}
	return results;
}
