#!/usr/bin/env node
import { version } from '../../package.json';
import { StartupError } from '../lib/server/platform/startup-error';
import { backupCommand, restoreCommand } from './backup/commands';
import { loadBuiltApp } from './built-app';
import { exitAfter } from './exit';
import { inviteCommand } from './invite';
import { exportCommand } from './remote/export';
import { importCommand } from './remote/import';
import { pullCommand } from './remote/pull';
import { pushCommand } from './remote/push';
import { serve } from './serve';

const HELP = `Usage: tagwright [--help | --version]
       tagwright import FILE [options]
       tagwright export [options]
       tagwright pull NAME [options]
       tagwright push NAME [options]
       tagwright invite NAME --role ROLE
       tagwright backup FILE
       tagwright restore FILE

Alone, starts the Tagwright console and prints its address. Ctrl+C stops it.
import, export, pull and push work with a running console; invite, backup and restore
with its store. Each has its own --help.

Settings are environment variables:
  PORT             Port to listen on; 0 picks a free one (3000)
  HOST             Address to listen on; loopback only without sign-in (127.0.0.1)
  ORIGIN           Address that browsers use, if it differs
  DATA_DIR         Folder of the embedded database (./tagwright-data)
  DATABASE_URL     An existing PostgreSQL to use instead
  DATABASE_SCHEMA  Schema that holds Tagwright's tables (tagwright)
  SIGN_IN          invitations, for sign-in by links (see docs/operating/sign-in.md)
  IAM_URL          OpenID issuer, for sign-in through a provider instead
  IAM_CLIENT_ID    The client that is registered there
  TAG_URL          The platform's TAG service (see docs/reference/tag-service.md)
  MSR_URL          The platform's replay service (see docs/reference/replay.md)
  SERVICE_TOKEN    Bearer token for those two, unless IAM_URL is set
  SOURCE_HOSTS     With sign-in, the hosts that a source may be on
  SECRET_KEY       Encrypts the sources' passwords
  MESSAGES_FILE    JSON file that rewords error messages
  LOG_LEVEL        debug, info, warn, error or silent (info)`;

const COMMANDS: Record<string, (args: string[]) => Promise<number | void>> = {
	import: importCommand,
	export: exportCommand,
	pull: pullCommand,
	push: pushCommand,
	invite: inviteCommand,
	backup: backupCommand,
	restore: restoreCommand
};

function run([command, ...args]: string[]): Promise<number | void> | void {
	if (command === undefined) return serve(loadBuiltApp);
	if (command === '--help' || command === '-h') return console.log(HELP);
	if (command === '--version' || command === '-v') return console.log(version);
	if (Object.hasOwn(COMMANDS, command)) return COMMANDS[command]?.(args);
	throw new StartupError(`Tagwright does not know "${command}"; see tagwright --help.`);
}

await exitAfter(() => run(process.argv.slice(2)));
