import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { chmod, mkdtemp, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { StartupError } from '../../lib/server/platform/startup-error';
import { handOver, type Account } from './account';
import type { DataFolder } from './data-folder';
import { databaseFailure } from './failure';
import type { Invocation, Programs } from './programs';

export const USER = 'tagwright';
export const DATABASE = 'postgres';
const UNFINISHED = 'postgres.unfinished-';

function run({ file, args, options }: Invocation, input = ''): Promise<void> {
	return new Promise((resolve, reject) => {
		const child = execFile(file, args, options, (error, _output, errors) =>
			error ? reject(databaseFailure('could not be set up', errors)) : resolve()
		);
		// A program that ends without reading is reported through its exit code.
		child.stdin?.on('error', () => {}).end(input);
	});
}

/** Works beside the final name, so a first start that dies half-way leaves no broken cluster. */
async function create(folder: DataFolder, programs: Programs, account?: Account): Promise<void> {
	for (const name of await readdir(folder.path)) {
		if (!name.startsWith(UNFINISHED)) continue;
		await rm(join(folder.path, name), { recursive: true, force: true, maxRetries: 10 });
	}
	await rm(join(folder.path, 'password'), { force: true });
	const unfinished = await mkdtemp(join(folder.path, UNFINISHED));
	await handOver(unfinished, account);
	await run(
		programs.invocation('initdb', unfinished, [
			`--username=${USER}`,
			'--auth=reject',
			'--encoding=UTF8',
			'--locale=C',
			// Built in, so that no update of the operating system can change the order of an index.
			'--locale-provider=builtin',
			'--builtin-locale=C.UTF-8'
		])
	);
	await writeFile(join(unfinished, 'pg_hba.conf'), `host all all 127.0.0.1/32 scram-sha-256\n`);
	await rename(unfinished, folder.cluster);
}

/** Makes the cluster when there is none, and checks that these programs can open it. */
export async function prepareCluster(
	folder: DataFolder,
	programs: Programs,
	account: Account | undefined
): Promise<void> {
	if (!existsSync(folder.cluster)) await create(folder, programs, account);
	const version = await readFile(join(folder.cluster, 'PG_VERSION'), 'utf8').catch(() => {
		throw new StartupError(
			`${folder.cluster} is not a PostgreSQL database; move it away or set another DATA_DIR.`
		);
	});
	if (version.trim() !== programs.majorVersion) {
		throw new StartupError(
			`${folder.cluster} was made by PostgreSQL ${version.trim()} and this Tagwright has ` +
				`${programs.majorVersion}. To convert it: start a copy of it with PostgreSQL ${version.trim()}, ` +
				'run `tagwright backup FILE` with DATABASE_URL set to that copy, move the folder away, and run ' +
				'`tagwright restore FILE`. "Another version of PostgreSQL" in docs/operating/settings.md has the commands.'
		);
	}
	// A copy or a restored backup often has other permissions than PostgreSQL insists on.
	await handOver(folder.cluster, account);
	await chmod(folder.cluster, 0o700);
}

/** Sets a new password whenever its file is missing, so losing the file loses nothing. */
export async function ensurePassword(folder: DataFolder, programs: Programs): Promise<string> {
	const file = join(folder.path, 'password');
	const saved = (await readFile(file, 'utf8').catch(() => '')).trim();
	if (saved) return saved;
	const password = randomBytes(24).toString('hex');
	const { args, ...singleUser } = programs.invocation('postgres', folder.cluster, [
		'--single',
		'--exit_on_error=on'
	]);
	await run(
		{ ...singleUser, args: [...args, DATABASE] },
		`ALTER ROLE ${USER} PASSWORD '${password}'\n`
	);
	await rm(file, { force: true });
	await writeFile(file, `${password}\n`, { mode: 0o600 });
	return password;
}
