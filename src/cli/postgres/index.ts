import { once } from 'node:events';
import { readFile, rename } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { accountFor } from './account';
import { DATABASE, ensurePassword, prepareCluster, USER } from './cluster';
import { claimDataFolder, findOtherHolder } from './data-folder';
import { logFileOf, readPidFile, startPostmaster, stopOrphan, type Postmaster } from './postmaster';
import { findPrograms, removeCopies } from './programs';

const RESTART_DELAY_MS = 1000;

export interface EmbeddedPostgres {
	url: string;
	stop(): Promise<void>;
}

async function freePort(): Promise<number> {
	const probe = createServer().listen(0, '127.0.0.1');
	await once(probe, 'listening');
	const { port } = probe.address() as AddressInfo;
	await once(probe.close(), 'close');
	return port;
}

/** Starts the database, and again whenever it ends by itself. Returns the way to stop it. */
async function keepRunning(
	start: () => Promise<Postmaster>,
	warn: (message: string) => void
): Promise<() => Promise<void>> {
	let current = await start();
	const stopping = new AbortController();
	const stopped = once(stopping.signal, 'abort');

	async function watch(): Promise<void> {
		for (;;) {
			await Promise.race([current.ended, stopped]);
			if (stopping.signal.aborted) return current.stop();
			warn('The embedded database is down; starting it again.');
			try {
				current = await start();
			} catch (error) {
				warn((error as Error).message);
				await Promise.race([sleep(RESTART_DELAY_MS), stopped]);
			}
		}
	}

	const watching = watch();
	return () => {
		stopping.abort();
		return watching;
	};
}

function addressOf(password: string, port: number): string {
	return `postgres://${USER}:${password}@127.0.0.1:${port}/${DATABASE}`;
}

/** The address of the database that another Tagwright is running on this folder, if one is. */
export async function findRunningPostgres(dataDir: string): Promise<string | undefined> {
	if (!(await findOtherHolder(dataDir).catch(() => undefined))) return undefined;
	const { port, isReady } = await readPidFile({ cluster: join(dataDir, 'postgres') });
	return isReady
		? addressOf((await readFile(join(dataDir, 'password'), 'utf8')).trim(), port)
		: undefined;
}

/** Runs PostgreSQL on a data folder, which is made when it is missing. */
export async function startEmbeddedPostgres(
	dataDir: string,
	warn: (message: string) => void = console.warn
): Promise<EmbeddedPostgres> {
	const folder = await claimDataFolder(dataDir);
	const cleanUp = (): Promise<void> => removeCopies(folder.label).finally(folder.release);
	try {
		const account = await accountFor(folder.cluster);
		await stopOrphan(folder);
		await removeCopies(folder.label);
		const programs = await findPrograms(folder.label, account);
		await prepareCluster(folder, programs, account);
		const password = await ensurePassword(folder, programs);
		await rename(logFileOf(folder), `${logFileOf(folder)}.previous`).catch(() => {});
		// The port never changes afterwards, so the address handed out stays good over a restart.
		const port = await freePort();
		const stop = await keepRunning(() => startPostmaster(folder, programs, port), warn);
		return {
			url: addressOf(password, port),
			stop: () => stop().finally(cleanUp)
		};
	} catch (error) {
		await cleanUp();
		throw error;
	}
}
