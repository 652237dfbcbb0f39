import pg from 'pg';
import type { ConnectorContext } from '../../connector';
import { parseAddress, type Address, type Login } from '../address';
import { encryptionsFor, type Encryption } from './encryption';
import { SERVICE, SourceFailure, type TracedCall } from './failures';

const CONNECT_TIMEOUT_MS = 10_000;
/** Detects a server that has gone silent. A slow one ends the statement sooner by its own timeout. */
const REPLY_TIMEOUT_MS = 150_000;

export async function connect(login: Login, context: ConnectorContext): Promise<pg.Client> {
	const parsed = parseAddress(login.url);
	const address = { ...parsed, password: login.password ?? parsed.password };
	if (address.password) context.trace.secrets.add(address.password);
	context.requireHost(address.host, address.port);
	const [first = false, second] = await encryptionsFor(address, context);
	const step = { method: 'CONNECT', path: `${address.host}:${address.port}/${address.database}` };
	return traced(context, step, () =>
		open(address, first).catch((error: unknown) => {
			if (second === undefined || !wantsOtherEncryption(error)) throw error;
			return open(address, second).catch((next: unknown) => {
				throw next instanceof pg.DatabaseError || !(error instanceof pg.DatabaseError)
					? next
					: error;
			});
		})
	);
}

/** Notes a call to the source, and explains its failure. */
export async function traced<Result>(
	{ trace }: ConnectorContext,
	step: TracedCall,
	call: () => Promise<Result>
): Promise<Result> {
	const endCall = trace.beginCall({ service: SERVICE, ...step });
	try {
		const result = await call();
		endCall({ status: null, has_failed: false });
		return result;
	} catch (error) {
		endCall({ status: null, has_failed: true });
		throw new SourceFailure(error, step);
	}
}

async function open(address: Address, ssl: Encryption): Promise<pg.Client> {
	const { host, port, user, password, database, settings } = address;
	// The driver fills whatever is missing or empty from this server's own PG* variables and .pgpass.
	const config = {
		host: host.replace(/^\[|\]$/g, ''),
		port,
		user,
		database,
		password: () => password ?? Promise.reject(new Error('No password was given')),
		ssl,
		sslnegotiation: 'postgres' as const,
		client_encoding: 'utf8',
		application_name: 'tagwright',
		connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
		query_timeout: REPLY_TIMEOUT_MS,
		keepAlive: true,
		keepAliveInitialDelayMillis: 10_000
	};
	const client = new pg.Client(config) as pg.Client & { connectionParameters: object };
	// The driver's configuration cannot say that `options` and `replication` are absent.
	Object.assign(client.connectionParameters, {
		options: settings.get('options'),
		replication: undefined
	});
	// Without a listener, a lost connection would end the process. Its next query fails instead.
	client.on('error', () => {});
	try {
		await client.connect();
		return client;
	} catch (error) {
		client.connection.stream.destroy();
		throw error;
	}
}

function wantsOtherEncryption(error: unknown): boolean {
	if (error instanceof pg.DatabaseError) return error.code === '28000';
	return error instanceof Error && /does not support SSL/.test(error.message);
}
