import { invalidField, type AppError } from '$lib/server/platform/errors';

const SSL_MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];
export const FILE_SETTINGS = ['sslrootcert', 'sslcert', 'sslkey'];
/** Any other setting is meant for some other client, and may be a secret, so it is dropped. */
const KEPT_SETTINGS = ['sslmode', 'options', ...FILE_SETTINGS];
const REDIRECTING_SETTINGS = ['host', 'hostaddr', 'port', 'service', 'servicefile', 'passfile'];
const ONE_HOST = /^([\w.-]+|\[[\da-f:.]+\])$/i;
const SHAPE =
	'Write the address as postgres://user:password@host:5432/database, with any @, /, ?, # or % in the password percent-encoded.';

export interface Login {
	url: string;
	password: string | undefined;
}

export interface Address {
	/** As in a URL, so an IPv6 address has its brackets. */
	host: string;
	port: number;
	user: string;
	password: string | undefined;
	database: string;
	settings: Map<string, string>;
}

/** Parts an address into what may be stored and shown, and its password. */
export function splitAddress(url: string): Login {
	const { host, user, password, database, settings } = parseAddress(url);
	const { protocol, port } = new URL(url.trim());
	const query = [...settings].map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
	const server = `${protocol}//${encodeURIComponent(user)}@${host}${port && `:${port}`}`;
	const shown = `${server}/${encodeURIComponent(database)}`;
	return { url: query.length > 0 ? `${shown}?${query.join('&')}` : shown, password };
}

export function parseAddress(text: string): Address {
	if (!/^postgres(ql)?:\/\/[^#]*$/i.test(text.trim()) || !URL.canParse(text.trim())) throw refuse();
	const url = new URL(text.trim());
	const query = readQuery(url.search);
	// An @ after the host means that a password was cut short, and its rest would be shown.
	if ([url.pathname, ...query.keys()].some((part) => part.includes('@'))) throw refuse();
	if (!ONE_HOST.test(url.hostname) || REDIRECTING_SETTINGS.some((name) => query.has(name))) {
		throw refuse('Name one host and port, right after the @. Sockets and lists are not supported.');
	}
	const user = query.get('user') || decode(url.username);
	if (!user) throw refuse('Put a user name in the address, as in postgres://user@host/database.');
	if (url.port === '0') throw refuse('Give a port from 1 to 65535.');
	return {
		host: url.hostname.toLowerCase(),
		port: Number(url.port || 5432),
		user,
		password: query.get('password') || decode(url.password) || undefined,
		database: query.get('dbname') || decode(url.pathname.slice(1)) || user,
		settings: keptSettings(query)
	};
}

function readQuery(search: string): Map<string, string> {
	// By hand, because URLSearchParams would turn a password's + into a space.
	const pairs = search.slice(1).split('&').filter(Boolean);
	return new Map(
		pairs.map((pair) => {
			const [name = '', ...value] = pair.split('=');
			return [decode(name).toLowerCase(), decode(value.join('='))];
		})
	);
}

function keptSettings(query: Map<string, string>): Map<string, string> {
	const kept = new Map([...query].filter(([name]) => KEPT_SETTINGS.includes(name)));
	// Node's and Java's drivers have spellings of their own.
	if (kept.get('sslmode') === 'no-verify') kept.set('sslmode', 'require');
	if (!kept.has('sslmode') && /^(true|1)$/.test(query.get('ssl') ?? '')) {
		kept.set('sslmode', 'verify-full');
	}
	if (!SSL_MODES.includes(kept.get('sslmode') ?? 'prefer')) {
		throw refuse(`Set sslmode to one of ${SSL_MODES.join(', ')}.`);
	}
	return kept;
}

function decode(part: string): string {
	// A NUL would end one start-up setting and begin another.
	if (part.includes('%00')) throw refuse();
	try {
		return decodeURIComponent(part);
	} catch {
		throw refuse();
	}
}

function refuse(problem = SHAPE): AppError {
	return invalidField('url', problem);
}
