import { spawn } from 'node:child_process';
import { closeSync, fstatSync, openSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DataFolder } from './data-folder';
import { databaseFailure } from './failure';
import { findProcess } from './processes';
import type { Programs } from './programs';

/** What PostgreSQL calls a fast shutdown: roll back, write a checkpoint, and exit. */
const FAST_SHUTDOWN = 'SIGINT';
/** A smart shutdown waits for connections to close. */
const SMART_SHUTDOWN = 'SIGTERM';
const SMART_SHUTDOWN_MS = 500;
const POLL_MS = 20;

const CONFIGURATION = {
	listen_addresses: '127.0.0.1',
	unix_socket_directories: '',
	max_connections: 200,
	shared_buffers: '256MB',
	work_mem: '32MB',
	maintenance_work_mem: '128MB',
	max_wal_size: '2GB',
	random_page_cost: 1.1,
	// A page asks several things at once, so on few cores a query's helpers only get in the way.
	max_parallel_workers_per_gather: Math.min(2, Math.floor(availableParallelism() / 4)),
	// Compiling a query takes longer than running any of ours.
	jit: 'off',
	timezone: 'UTC',
	log_checkpoints: 'off',
	// Containers give /dev/shm 64 MB, which one parallel join can fill.
	...(process.platform === 'linux' && { dynamic_shared_memory_type: 'sysv' })
};

export interface Postmaster {
	ended: Promise<void>;
	stop(): Promise<void>;
}

export const logFileOf = (folder: DataFolder): string => join(folder.path, 'postgres.log');
const pidFileOf = (folder: Pick<DataFolder, 'cluster'>): string =>
	join(folder.cluster, 'postmaster.pid');

export async function readPidFile(
	folder: Pick<DataFolder, 'cluster'>
): Promise<{ pid: number; port: number; isReady: boolean }> {
	const lines = (await readFile(pidFileOf(folder), 'utf8').catch(() => '')).split('\n');
	return {
		pid: Math.abs(Number(lines[0])),
		port: Number(lines[3]),
		isReady: lines[7]?.trim() === 'ready'
	};
}

/** Stops the database that a killed Tagwright left running on this folder, and nothing else. */
export async function stopOrphan(folder: DataFolder): Promise<void> {
	const { pid } = await readPidFile(folder);
	const isOurs = (): boolean => !!findProcess(pid)?.command.includes(`=${folder.label} `);
	if (isOurs()) process.kill(pid, FAST_SHUTDOWN);
	while (isOurs()) await sleep(POLL_MS);
	// After a reboot the id may be another program's, which PostgreSQL would take for a rival.
	if (!findProcess(pid)?.command.includes('postgres')) await rm(pidFileOf(folder), { force: true });
}

/** Resolves once the database accepts connections, however long its crash recovery takes. */
export async function startPostmaster(
	folder: DataFolder,
	programs: Programs,
	port: number
): Promise<Postmaster> {
	const { file, args, options } = programs.invocation(
		'postgres',
		folder.cluster,
		Object.entries({ cluster_name: folder.label, port, ...CONFIGURATION }).map(
			([name, value]) => `--${name}=${value}`
		)
	);
	const log = openSync(logFileOf(folder), 'a', 0o600);
	const logStart = fstatSync(log).size;
	// Detached, so that Ctrl+C reaches only Tagwright, which has work to finish in the database.
	const child = spawn(file, args, { ...options, detached: true, stdio: ['ignore', log, log] });
	closeSync(log);

	const askToStop = (): void => void child.kill(FAST_SHUTDOWN);
	process.once('exit', askToStop);
	let isRunning = true;
	const ended = new Promise((resolve) => child.once('exit', resolve).once('error', resolve)).then(
		() => {
			isRunning = false;
			process.off('exit', askToStop);
		}
	);

	/** Connections that are just closing get a moment, or their pool would report them lost. */
	async function stop(): Promise<void> {
		child.kill(SMART_SHUTDOWN);
		const impatience = setTimeout(askToStop, SMART_SHUTDOWN_MS);
		await ended;
		clearTimeout(impatience);
	}

	while (isRunning) {
		const { pid, isReady } = await readPidFile(folder);
		if (isReady && pid === child.pid) return { ended, stop };
		await sleep(POLL_MS);
	}
	const output = (await readFile(logFileOf(folder))).subarray(logStart).toString();
	throw databaseFailure('did not start', output);
}
