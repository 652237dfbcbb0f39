import { statfs } from 'node:fs/promises';
import { isConnectionFault } from './database';

/** PostgreSQL's code, then the system's: for a full disk, a quota, and a limit on a file's size. */
const OUT_OF_SPACE = ['53100', 'ENOSPC', 'EDQUOT', 'EFBIG'];
/** PostgreSQL makes its log in files of 16 MB, and stops when it cannot make the next. */
const LEAST_FREE_BYTES = 32 * 1024 * 1024;

export function isOutOfSpace(error: unknown): boolean {
	return error instanceof Error && 'code' in error && OUT_OF_SPACE.includes(String(error.code));
}

/** The disk under the database. Only that of the embedded one, which has a folder, can be seen. */
export class DatabaseDisk {
	constructor(private readonly folder?: string) {}

	async isFull(): Promise<boolean> {
		const space = this.folder && (await statfs(this.folder).catch(() => undefined));
		// Some file systems give no size.
		return !!space && space.blocks > 0 && space.bavail * space.bsize < LEAST_FREE_BYTES;
	}

	/** A database that a full disk has stopped only drops its connections, without saying why. */
	async explain(error: unknown): Promise<unknown> {
		if (!isConnectionFault(error) || !(await this.isFull())) return error;
		const message = 'The database has stopped, and the disk of DATA_DIR is full';
		return Object.assign(new Error(message, { cause: error }), { code: 'ENOSPC' });
	}
}
