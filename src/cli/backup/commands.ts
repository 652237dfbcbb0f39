import { isConnectionFault } from '../../lib/server/platform/database';
import { MIGRATIONS } from '../../lib/server/platform/migration-files';
import { readSettings } from '../../lib/server/platform/settings';
import { CommandError, EXIT } from '../exit';
import * as terminal from '../terminal';
import { loadBackup } from './load';
import { BackupReader, DamagedBackup } from './reader';
import { withStore } from './store';
import { writeBackup } from './write';

const WHICH_STORE =
	'DATA_DIR, or DATABASE_URL and DATABASE_SCHEMA, choose the store, as for the console.';
const HELP = {
	backup: `Writes every tenant's tags, items and history to one file. The console may be running.`,
	restore: 'Loads a backup into an empty store, embedded or external. It is all or nothing.'
};

/** Undefined when help was asked for. */
function fileIn(command: keyof typeof HELP, args: string[]): string | undefined {
	const options = { help: { type: 'boolean', short: 'h' } } as const;
	const { values, positionals } = terminal.readArguments(command, {
		args,
		options,
		allowPositionals: true
	});
	if (values.help)
		return void console.log(`Usage: tagwright ${command} FILE\n\n${HELP[command]}\n${WHICH_STORE}`);
	if (positionals.length !== 1) throw terminal.misuse(command, 'Name one file');
	return positionals[0];
}

function explain(error: unknown, verb: 'read' | 'written', file: string): unknown {
	if (error instanceof DamagedBackup)
		return new CommandError(`${file} is not a whole Tagwright backup; nothing was restored.`);
	const { syscall, severity, message } = error as NodeJS.ErrnoException & { severity?: string };
	if (isConnectionFault(error))
		return new CommandError(`The connection to the database broke (${message}); try again.`);
	if (severity) return new CommandError(`The database refused (${message}); nothing was changed.`);
	return syscall ? terminal.fileError(verb, file, error) : error;
}

export async function backupCommand(args: string[]): Promise<void> {
	const file = fileIn('backup', args);
	if (file === undefined) return;
	const signal = terminal.interruption('The backup was cut short.');
	try {
		await withStore(readSettings(process.env), { mayCreate: false }, (store) =>
			writeBackup(store, file, signal)
		);
	} catch (error) {
		throw signal.aborted
			? new CommandError('The backup was cancelled.', EXIT.interrupted)
			: explain(error, 'written', file);
	}
	console.log(`Backed up to ${file}.`);
}

export async function restoreCommand(args: string[]): Promise<void> {
	const file = fileIn('restore', args);
	if (file === undefined) return;
	const settings = readSettings(process.env);
	try {
		const reader = new BackupReader(file);
		const header = await reader.header();
		if (header.schema_version > MIGRATIONS.length) {
			throw new CommandError(
				`${file} was written by a newer Tagwright; upgrade Tagwright to restore it.`
			);
		}
		await withStore(settings, { mayCreate: true }, (store) => loadBackup(store, header, reader));
	} catch (error) {
		throw explain(error, 'read', file);
	}
	console.log(`Restored ${file}. Restart any console that was running on this store.`);
}
