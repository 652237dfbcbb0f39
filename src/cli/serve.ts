import type { RequestListener, Server } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { createLogger } from '../lib/server/platform/logger';
import {
	DRAINING_EVENT,
	EMBEDDED_FOLDER_VARIABLE,
	SHUTDOWN_EVENT
} from '../lib/server/platform/process-events';
import { readSettings, type Settings } from '../lib/server/platform/settings';
import { addressOf, drain, listen } from './http-server';
import { startEmbeddedPostgres, type EmbeddedPostgres } from './postgres';
import { secretKeyIn } from './secret-key';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Work that is cut off after this rolls back, and is taken up again at the next start. */
const SHUTDOWN_MS = 5000;

export type LoadApp = (settings: Settings, server: Server) => Promise<RequestListener>;

/** The listeners stay, because one Ctrl+C arrives twice: from the terminal and from npm. */
function stopSignal(): Promise<void> {
	// A closed terminal must not turn the last log lines into a crash.
	for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
	return new Promise((resolve) => {
		for (const signal of STOP_SIGNALS) process.on(signal, () => resolve());
	});
}

export async function shutDownApp(): Promise<void> {
	const listeners = (process as NodeJS.EventEmitter).listeners(SHUTDOWN_EVENT);
	process.removeAllListeners(SHUTDOWN_EVENT);
	await Promise.race([Promise.allSettled(listeners.map((stop) => stop())), sleep(SHUTDOWN_MS)]);
}

async function provideDatabase(settings: Settings): Promise<EmbeddedPostgres | undefined> {
	if (settings.DATABASE_URL) return undefined;
	const log = createLogger(settings.LOG_LEVEL);
	const database = await startEmbeddedPostgres(settings.DATA_DIR, (message) => log.warn(message));
	process.env.DATABASE_URL = database.url;
	process.env[EMBEDDED_FOLDER_VARIABLE] = settings.DATA_DIR;
	process.env.SECRET_KEY = settings.SECRET_KEY ?? (await secretKeyIn(settings.DATA_DIR));
	return database;
}

/** Serves the console until a signal asks it to stop. */
export async function serve(loadApp: LoadApp): Promise<void> {
	// On a machine with much memory, V8 lets garbage grow to three times what is in use.
	setFlagsFromString('--heap-growing-percent=90');
	const settings = readSettings(process.env);
	const server = await listen(settings);
	const stopped = stopSignal();

	const database = provideDatabase(settings);
	const app = database.then(() => loadApp(settings, server));
	// A request that comes during the start waits for it.
	server.on('request', (request, response) =>
		app.then((handle) => handle(request, response)).catch(() => response.destroy())
	);
	const running = app.then(() => {
		if (!server.listening) return;
		console.log(`Tagwright is running at ${settings.ORIGIN ?? addressOf(server)}`);
		return stopped;
	});

	try {
		await Promise.race([running, stopped]);
	} finally {
		(process as NodeJS.EventEmitter).emit(DRAINING_EVENT);
		await drain(server);
		await shutDownApp();
		await (await database)?.stop();
	}
}
