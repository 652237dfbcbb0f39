import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import type { Settings } from '../lib/server/platform/settings';
import { StartupError } from '../lib/server/platform/startup-error';

/** Node's five minutes would cut off the largest import on a link slower than 5 Mbit/s. */
const UPLOAD_TIMEOUT_MS = 60 * 60 * 1000;
/** Longer than clients and proxies keep a connection, so none is closed as it is being reused. */
const KEEP_ALIVE_MS = 75_000;
const DRAIN_MS = 3000;

function explain(code: string | undefined, { HOST, PORT }: Settings): string {
	if (code === 'EADDRINUSE') return `Port ${PORT} is already in use; set PORT to another one.`;
	if (code === 'EACCES')
		return `This user may not listen on port ${PORT}; set PORT to another one.`;
	return `Tagwright cannot listen on ${HOST} (${code}); set HOST to an address of this machine.`;
}

export async function listen(settings: Settings): Promise<Server> {
	// "localhost" may resolve to ::1 alone, where 127.0.0.1 would not reach it.
	const host = settings.HOST.replace(/^localhost$/i, '127.0.0.1').replace(/^\[|\]$/g, '');
	const server = createServer({
		requestTimeout: UPLOAD_TIMEOUT_MS,
		keepAliveTimeout: KEEP_ALIVE_MS
	});
	server.on('request', (request, response) => response.once('finish', () => discardRest(request)));
	try {
		await once(server.listen(settings.PORT, host), 'listening');
	} catch (error) {
		throw new StartupError(explain((error as NodeJS.ErrnoException).code, settings));
	}
	return server;
}

/** SvelteKit leaves the body of a refused request paused, and the connection's next request behind it. */
function discardRest(request: IncomingMessage): void {
	request.removeAllListeners('data').resume();
}

export function addressOf(server: Server): string {
	const { address, port } = server.address() as AddressInfo;
	return `http://${isIPv6(address) ? `[${address}]` : address}:${port}`;
}

/** Takes no more requests, and gives those under way a moment to finish. */
export async function drain(server: Server): Promise<void> {
	const closeIdle = setInterval(() => server.closeIdleConnections(), 50);
	await once(server.close(), 'close', { signal: AbortSignal.timeout(DRAIN_MS) }).catch(() =>
		server.closeAllConnections()
	);
	clearInterval(closeIdle);
}
