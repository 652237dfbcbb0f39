import http, { type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import https from 'node:https';
import { isIPv6 } from 'node:net';
import { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import type { Failure, Reply } from '../../lib/contract/envelope';
import { readAddress } from '../../lib/server/platform/settings';
import { CommandError, EXIT } from '../exit';
import { printable } from '../terminal';
import { readToken } from './token';

export type Params = Record<string, string | boolean | string[] | undefined>;

export interface Call {
	params?: Params;
	headers?: OutgoingHttpHeaders;
	body?: Readable;
	signal?: AbortSignal;
}

/** No answer came, so the request may or may not have been acted on. */
export class NoAnswer extends CommandError {
	constructor(
		message: string,
		readonly wasReached = true
	) {
		super(message);
	}
}

export class Refusal extends CommandError {
	constructor(readonly failure: Failure) {
		const message =
			failure.errorCode === 'SIGN_IN_REQUIRED'
				? 'This console needs an API key or an access token: set TAGWRIGHT_TOKEN, or give --token-file.'
				: failure.userMessage;
		const hint = ['SOURCE_MOSTLY_GONE', 'SOURCE_MAY_HIDE_ROWS'].includes(failure.errorCode)
			? '\nConfirm with --confirm-deletions.'
			: '';
		super(`${printable(message)} (Correlation ID ${failure.correlationId})${hint}`);
	}
}

export function addressFrom({ ORIGIN, HOST, PORT }: NodeJS.ProcessEnv): string {
	const settings = readAddress(ORIGIN ? { ORIGIN } : { HOST, PORT });
	// A console that listens on every address, as in a container, is reached on loopback.
	const host = settings.HOST.replace(/^(0\.0\.0\.0|::|\[::\])$/, '127.0.0.1');
	return settings.ORIGIN ?? `http://${isIPv6(host) ? `[${host}]` : host}:${settings.PORT}`;
}

/** The command's one way to a console. `fetch` would give up on a long import after five minutes. */
export class ConsoleClient {
	readonly address: string;
	/** One for the whole command, so that support finds all of its requests. */
	readonly correlationId = crypto.randomUUID();
	readonly #token: string | undefined;

	constructor(url = addressFrom(process.env), tokenFile?: string) {
		if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
			const problem = '--url must be an address such as http://localhost:3000.';
			throw new CommandError(problem, EXIT.misused);
		}
		this.address = new URL(url).origin;
		this.#token = readToken(tokenFile);
	}

	/** The `data` of a successful answer. */
	async data<Data>(method: 'GET' | 'POST', path: string, call: Call = {}): Promise<Data> {
		const response = await this.open(method, path, call);
		const reply = (await json(response).catch(() => null)) as Reply<Data> | null;
		if (!reply?.data) throw this.unreadable(response);
		return reply.data;
	}

	post<Data>(path: string, content: object, signal?: AbortSignal): Promise<Data> {
		const headers = { 'content-type': 'application/json' };
		return this.data('POST', path, {
			headers,
			body: Readable.from(JSON.stringify(content)),
			signal
		});
	}

	/** A successful answer, with its body still to be read. */
	async open(method: 'GET' | 'POST', path: string, call: Call): Promise<IncomingMessage> {
		const response = await this.#send(method, path, call);
		if (response.statusCode === 200 || response.statusCode === 202) return response;
		const failure = (await json(response).catch(() => null)) as Failure | null;
		throw failure?.userMessage ? new Refusal(failure) : this.unreadable(response);
	}

	#send(method: string, path: string, { params, body, signal, ...call }: Call) {
		const url = new URL(path, this.address);
		for (const [name, values] of Object.entries(params ?? {})) {
			for (const value of [values ?? []].flat()) url.searchParams.append(name, `${value}`);
		}
		const headers = {
			...call.headers,
			...(this.#token && { authorization: `Bearer ${this.#token}` }),
			'x-correlation-id': this.correlationId
		};
		const transport = url.protocol === 'https:' ? https : http;
		return new Promise<IncomingMessage>((resolve, reject) => {
			const request = transport.request(url, { method, headers, signal }, resolve);
			request.on('error', (error) => reject(this.#noAnswer(error)));
			if (body) body.on('error', reject).pipe(request);
			else request.end();
		});
	}

	#noAnswer({ code, message }: NodeJS.ErrnoException): NoAnswer {
		const wasReached = code === 'ECONNRESET' || code === 'EPIPE';
		return new NoAnswer(
			wasReached
				? `The connection to ${this.address} broke before it answered. (Correlation ID ${this.correlationId})`
				: `Tagwright cannot be reached at ${this.address} (${code ?? message}); start it, or give its address with --url.`,
			wasReached
		);
	}

	unreadable({ statusCode }: IncomingMessage): NoAnswer {
		return new NoAnswer(`${this.address} did not answer as Tagwright does (HTTP ${statusCode}).`);
	}
}
