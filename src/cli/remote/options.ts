import type { ZodType } from 'zod';

export const TEXT = { type: 'string' } as const;
export const FLAG = { type: 'boolean' } as const;
const TEXTS = { ...TEXT, multiple: true } as const;

/** What every command that calls a console takes. */
export const COMMON_OPTIONS = {
	help: { ...FLAG, short: 'h' },
	url: TEXT,
	'token-file': TEXT
} as const;

export const CONNECTION_HELP = `  --url ADDRESS        The running console (ORIGIN, else HOST and PORT, else
                       http://127.0.0.1:3000)
  --token-file FILE    An API key or an access token, for a console with
                       sign-in (else TAGWRIGHT_TOKEN holds it)`;

/** An option for each of the API's parameters, with hyphens for underscores. */
export function optionsFor(
	parameters: Record<string, ZodType>
): Record<string, typeof FLAG | typeof TEXT> {
	const options = Object.entries(parameters).map(([name, schema]) => {
		const isFlag = schema.safeParse('true').data === true;
		const isList = Array.isArray(schema.safeParse([]).data);
		return [name.replaceAll('_', '-'), isFlag ? FLAG : isList ? TEXTS : TEXT];
	});
	return Object.fromEntries(options);
}

export function asParameters<Value>(options: Record<string, Value>): Record<string, Value> {
	const entries = Object.entries(options);
	return Object.fromEntries(entries.map(([name, value]) => [name.replaceAll('-', '_'), value]));
}
