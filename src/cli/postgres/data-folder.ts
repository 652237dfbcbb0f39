import { mkdir, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { StartupError } from '../../lib/server/platform/startup-error';
import { findProcess } from './processes';

const CLAIM = /^in-use-by-(\d+)$/;

export interface DataFolder {
	path: string;
	/** Names what belongs to this folder elsewhere. A move keeps it, and a copy gets its own. */
	label: string;
	cluster: string;
	release(): Promise<void>;
}

/** Removes the claims of ended processes on the way. */
export async function findOtherHolder(path: string): Promise<number | undefined> {
	for (const name of await readdir(path)) {
		const pid = Number(CLAIM.exec(name)?.[1]);
		if (!pid || pid === process.pid) continue;
		const claim = await readFile(join(path, name), 'utf8').catch(() => undefined);
		const holder = findProcess(pid);
		// An empty claim is still being written.
		if (holder && (claim === holder.startedAt || claim === '')) return pid;
		await rm(join(path, name), { force: true });
	}
}

/** Each process writes its claim before it looks for others, so two can never both win. */
export async function claimDataFolder(dataDir: string): Promise<DataFolder> {
	const path = resolve(dataDir);
	const claim = join(path, `in-use-by-${process.pid}`);
	const release = (): Promise<void> => rm(claim, { force: true });
	try {
		await mkdir(path, { recursive: true, mode: 0o700 });
		await writeFile(claim, findProcess(process.pid)?.startedAt ?? '');
	} catch (error) {
		const { code } = error as NodeJS.ErrnoException;
		throw new StartupError(`DATA_DIR must be a folder you can write to; ${path} is not (${code}).`);
	}
	const holder = await findOtherHolder(path);
	if (holder) {
		await release();
		throw new StartupError(
			`Another Tagwright (process ${holder}) is using ${path}; stop it or set another DATA_DIR.`
		);
	}
	const { dev, ino } = await stat(path, { bigint: true });
	return { path, label: `tagwright-${dev}-${ino}`, cluster: join(path, 'postgres'), release };
}
