import { z } from 'zod';
import { isLoopback, signInKindOf, signInSettings } from './sign-in-settings';
import { StartupError } from './startup-error';

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
const PORT_RULE = 'must be a whole number from 0 to 65535';

const serviceAddress = z
	.url({ protocol: /^https?$/, error: 'must be an http or https address', abort: true })
	.refine((address) => !/[?#]|\/\/[^/]*@/.test(address), 'must have no query and no password')
	.transform((address) => address.replace(/\/+$/, ''))
	.optional();

function amount(most: number, fallback: number): z.ZodType<number, string | undefined> {
	const rule = `must be a number above 0, and at most ${most}`;
	return z
		.string()
		.transform(Number)
		.pipe(z.number(rule).positive(rule).max(most, rule))
		.default(fallback);
}

const schema = z.object({
	HOST: z.string().default('127.0.0.1'),
	PORT: z
		.string()
		.regex(/^\d{1,5}$/, PORT_RULE)
		.transform(Number)
		.refine((port) => port <= 65535, PORT_RULE)
		.default(3000),
	ORIGIN: z
		.url({ protocol: /^https?$/, error: 'must be an address such as http://localhost:3000' })
		.transform((address) => new URL(address).origin)
		.optional(),
	DATA_DIR: z.string().default('./tagwright-data'),
	DATABASE_URL: z
		.string()
		.regex(/^postgres(ql)?:\/\//, 'must look like postgres://user:password@host:5432/database')
		.optional(),
	DATABASE_SCHEMA: z
		.string()
		.regex(
			/^(?!pg_)[A-Za-z_][\w-]{0,62}$/,
			'must be up to 63 letters, digits, hyphens or underscores, starting with a letter'
		)
		.default('tagwright'),
	TAG_URL: serviceAddress,
	MSR_URL: serviceAddress,
	SERVICE_TOKEN: z
		.string()
		.trim()
		.regex(/^[!-~]+$/, 'must be a bearer token, without spaces')
		.optional(),
	...signInSettings,
	SOURCE_HOSTS: z
		.string()
		.transform((list) => list.split(',').flatMap((host) => host.trim().toLowerCase() || []))
		.refine(
			(hosts) => hosts.every((host) => /^[^\s/@*]+$/.test(host)),
			'must be host names separated by commas, such as db.example.org,blog.example.org:8443'
		)
		.default([]),
	SECRET_KEY: z.string().optional(),
	TRACE_RETENTION_DAYS: amount(3_650, 30),
	TRACE_MAX_MB: amount(100_000, 100),
	MESSAGES_FILE: z.string().optional(),
	LOG_LEVEL: z
		.string()
		.toLowerCase()
		.pipe(z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`))
		.default('info')
});

export type Settings = z.output<typeof schema>;

type Environment = Record<string, string | undefined>;

export function readSettings(environment: Environment): Settings {
	return consistent(read(schema, environment));
}

/** Where a console is, for a command that calls one and needs none of its other settings. */
export function readAddress(environment: Environment): Pick<Settings, 'HOST' | 'PORT' | 'ORIGIN'> {
	return read(schema.pick({ HOST: true, PORT: true, ORIGIN: true }), environment);
}

/** An empty variable counts as unset, as deployment templates often leave them. */
function read<Values>(wanted: z.ZodType<Values>, environment: Environment): Values {
	const given = Object.entries(environment).filter(([, value]) => value?.trim());
	const parsed = wanted.safeParse(Object.fromEntries(given));
	if (parsed.success) return parsed.data;
	const [issue] = parsed.error.issues;
	throw new StartupError(`${issue?.path.join('.')} ${issue?.message}.`);
}

/** What will probably go wrong with settings that are allowed. */
export function warningsAbout({ HOST, IAM_URL, SIGN_IN, ORIGIN }: Settings): string[] {
	const isExposed = !isLoopback(ORIGIN ? new URL(ORIGIN).hostname : HOST);
	if (SIGN_IN && isExposed && !ORIGIN?.startsWith('https:')) {
		return [
			'ORIGIN is not an https address, so links, keys and the sign-in cookie may cross the network unencrypted. Put a proxy with TLS in front, and set ORIGIN to its address.'
		];
	}
	if (!IAM_URL || ORIGIN || isLoopback(HOST)) return [];
	return [
		'ORIGIN is not set, so the sign-in cookie will not be Secure, and the provider may be given a wrong redirect address. Set ORIGIN to the https address that browsers use.'
	];
}

function consistent(settings: Settings): Settings {
	const { HOST, IAM_URL, IAM_CLIENT_ID } = settings;
	if (IAM_URL && settings.SIGN_IN)
		throw new StartupError('SIGN_IN=invitations cannot be combined with IAM_URL, so unset one.');
	if (IAM_URL && !IAM_CLIENT_ID)
		throw new StartupError('IAM_CLIENT_ID must be set when IAM_URL is.');
	const provider = IAM_URL ? new URL(IAM_URL) : undefined;
	const isExposed = provider?.protocol === 'http:' && !isLoopback(provider.hostname);
	if (isExposed && !settings.OIDC_ALLOW_INSECURE_REQUESTS) {
		throw new StartupError(
			'IAM_URL must use https, unless it is a loopback address or OIDC_ALLOW_INSECURE_REQUESTS is 1.'
		);
	}
	if (signInKindOf(settings) === 'none' && !isLoopback(HOST)) {
		throw new StartupError(
			'HOST must be a loopback address such as 127.0.0.1, unless SIGN_IN or IAM_URL turns on sign-in.'
		);
	}
	return settings;
}
