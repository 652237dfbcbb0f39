import { LIFETIME_DAYS, newPerson, type Invitation } from '../lib/contract/accounts';
import { invite, inviteAgain, personNamed } from '../lib/server/access/accounts/invitations';
import type { Manager } from '../lib/server/access/accounts/standing';
import { LOCAL_ADMINISTRATOR } from '../lib/server/platform/actor';
import { connect } from '../lib/server/platform/database';
import { createLogger } from '../lib/server/platform/logger';
import { migrate } from '../lib/server/platform/migrate';
import { MIGRATIONS } from '../lib/server/platform/migration-files';
import { readSettings } from '../lib/server/platform/settings';
import { cannotOpen, StartupError } from '../lib/server/platform/startup-error';
import { schemaVersion, withStore, type Store } from './backup/store';
import { CommandError } from './exit';
import { addressFrom } from './remote/client';
import * as terminal from './terminal';

const HELP = `Usage: tagwright invite NAME --role ROLE

Prints a link that signs that person in to a console with SIGN_IN=invitations.
It works once, within ${LIFETIME_DAYS.link} days. The console may be running.

  --role ROLE  administrator, editor or support

For someone who is there already, it prints a new link and cancels their unused one.
That never changes their role, so leave --role out, or give the one they have.

DATA_DIR, or DATABASE_URL and DATABASE_SCHEMA, choose the store, as for the console.
ORIGIN, or else HOST and PORT, give the link's address.`;

const OPTIONS = { help: { type: 'boolean', short: 'h' }, role: { type: 'string' } } as const;
const OPERATOR = { ...LOCAL_ADMINISTRATOR, id: 'command', name: 'the command line' };
const wanted = newPerson.partial({ role: true });

export async function inviteCommand(args: string[]): Promise<void> {
	const config = { args, options: OPTIONS, allowPositionals: true };
	const { values, positionals } = terminal.readArguments('invite', config);
	if (values.help) return console.log(HELP);
	if (positionals.length !== 1)
		throw terminal.misuse('invite', 'Give one name, in quotes if it has a space');
	const parsed = wanted.safeParse({ name: positionals[0], role: values.role });
	if (!parsed.success)
		throw terminal.misuse('invite', parsed.error.issues[0]!.message.slice(0, -1));
	if (process.env.IAM_URL?.trim())
		throw new CommandError('With IAM_URL, people sign in at that provider and need no invitation.');

	const settings = readSettings({ ...process.env, SIGN_IN: 'invitations' });
	const origin = addressFrom(process.env);
	const { name, role, link } = await withStore(settings, { mayCreate: true }, (store) =>
		asOperator(store, async (manager) => {
			const { name, role } = parsed.data;
			const known = await personNamed(manager, name);
			if (known && role && role !== known.role) {
				throw new CommandError(
					`${known.name} has the role ${known.role}, and a link does not change that. Leave out --role for a new link, or invite another name as ${role}.`
				);
			}
			if (known) return inviteAgain(manager, known.id, origin);
			if (!role) throw terminal.misuse('invite', `${name} is new here, so give --role`);
			return invite(manager, { name, role }, origin);
		})
	);
	const store = settings.DATABASE_URL ? 'that database' : settings.DATA_DIR;
	await terminal.print(process.stderr, [
		`This link signs in ${name} (${role}). It works once, within ${LIFETIME_DAYS.link} days, while Tagwright runs on ${store} with SIGN_IN=invitations.`
	]);
	await terminal.print(process.stdout, [link]);
}

async function asOperator(
	store: Store,
	work: (manager: Manager) => Promise<Invitation>
): Promise<Invitation> {
	const log = createLogger('silent');
	const db = connect({ ...store, log }, 1);
	try {
		if ((await schemaVersion(store)) !== MIGRATIONS.length) await migrate(db, store.schema);
		return await work({ db, log, tenantId: OPERATOR.tenantId, actor: OPERATOR });
	} catch (error) {
		throw error instanceof CommandError || error instanceof StartupError
			? error
			: cannotOpen(error);
	} finally {
		await db.destroy();
	}
}
