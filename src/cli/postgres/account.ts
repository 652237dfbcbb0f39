import { execFileSync } from 'node:child_process';
import { lchown, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { StartupError } from '../../lib/server/platform/startup-error';

export interface Account {
	uid: number;
	gid: number;
}

function nobody(): Account {
	const id = (flag: string): number =>
		Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8', stdio: 'pipe' }));
	try {
		return { uid: id('-u'), gid: id('-g') };
	} catch {
		throw new StartupError(
			'PostgreSQL does not run as root and there is no "nobody" account; start as another user.'
		);
	}
}

/**
 * PostgreSQL refuses root, so root runs it as someone else: the cluster's owner where it has one,
 * so that a single start under sudo does not take a user's data away from them.
 */
export async function accountFor(cluster: string): Promise<Account | undefined> {
	const self = process.getuid?.();
	const owner = await stat(cluster).catch(() => undefined);
	if (self === 0) return owner?.uid ? { uid: owner.uid, gid: owner.gid } : nobody();
	if (owner && owner.uid !== self) {
		throw new StartupError(
			`${cluster} belongs to another user; change its owner or set another DATA_DIR.`
		);
	}
}

/** Gives a folder that root made, or copied, to the account. */
export async function handOver(folder: string, account: Account | undefined): Promise<void> {
	if (!account || (await stat(folder)).uid === account.uid) return;
	// The folder itself comes last, so an interrupted hand-over is taken up again.
	for (const name of [...(await readdir(folder, { recursive: true })), '.']) {
		await lchown(join(folder, name), account.uid, account.gid);
	}
}
