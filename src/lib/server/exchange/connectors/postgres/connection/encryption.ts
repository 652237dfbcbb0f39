import { readFile } from 'node:fs/promises';
import type { ConnectionOptions } from 'node:tls';
import { invalidField } from '$lib/server/platform/errors';
import type { ConnectorContext } from '../../connector';
import { FILE_SETTINGS, type Address } from '../address';

export type Encryption = ConnectionOptions | false;

/** The TLS settings to try, in order. Each sslmode means what it does to psql, which the driver's do not. */
export async function encryptionsFor(
	{ settings }: Address,
	context: ConnectorContext
): Promise<Encryption[]> {
	const trustsSystem = settings.get('sslrootcert') === 'system';
	const [ca, cert, key] = await Promise.all(
		FILE_SETTINGS.map((name) =>
			name === 'sslrootcert' && trustsSystem ? undefined : readSetting(name, settings, context)
		)
	);
	const mode = settings.get('sslmode') ?? (trustsSystem ? 'verify-full' : 'prefer');
	const checksName = mode === 'verify-full' || trustsSystem;
	const encrypted: ConnectionOptions = {
		ca,
		cert,
		key,
		rejectUnauthorized: checksName || mode === 'verify-ca' || ca !== undefined,
		...(!checksName && { checkServerIdentity: () => undefined })
	};
	if (mode === 'disable') return [false];
	if (mode === 'allow') return [false, encrypted];
	return mode === 'prefer' ? [encrypted, false] : [encrypted];
}

async function readSetting(
	name: string,
	settings: Address['settings'],
	{ mayReadFiles }: ConnectorContext
): Promise<string | undefined> {
	const path = settings.get(name);
	if (!path) return undefined;
	if (!mayReadFiles) {
		throw invalidField(
			'url',
			`When sign-in is on, the address cannot refer to a file. Remove ${name} from it.`
		);
	}
	return readFile(path, 'utf8').catch(() => {
		throw invalidField('url', `The file in ${name} could not be read. Check its path.`);
	});
}
