import type { Insertable } from 'kysely';
import { toStorable } from '$lib/contract/fields';
import { withoutSecrets } from '$lib/server/platform/secrets';
import type { Tables } from '$lib/server/platform/tables';
import type { Trace } from '$lib/server/platform/trace';

export type TraceRow = Insertable<Tables['trace']>;

const LONGEST_TEXT: Record<string, number> = {
	stack: 8_000,
	reply: 8_000,
	summary: 1_000,
	user_message: 1_000
};
const LONGEST_OTHER_TEXT = 500;
/** A shorter value, such as a preference in a cookie, would blank out ordinary words. */
const SHORTEST_SECRET = 8;
/** The row's other columns and its index entries, roughly. */
const ROW_OVERHEAD_BYTES = 300;
/**
 * Fields that are never scrubbed. Tagwright writes them, and a cookie that happens to match one would
 * corrupt it.
 */
const VERBATIM = ['kind', 'started_at', 'id', 'operation_id', 'error_code'];

const SECRET_NAME = String.raw`(?:token|secret|password|cookie|authorization|api[-_]?key|verifier)`;
/** The first group of each is kept. */
const SECRET_SHAPES = [
	/(\b(?:Bearer|Basic) +)[\w.~+/=-]{16,}/gi,
	/()\beyJ[\w-]{8,}\.[\w.-]*/g,
	/(:\/\/)[^\s/@:]*:[^\s/@]*(?=@)/g,
	/([?&#](?:code|state|session_state)=)[^\s&"]+/gi,
	new RegExp(String.raw`(${SECRET_NAME}=)[^\s&"]+`, 'gi'),
	new RegExp(String.raw`(${SECRET_NAME}"\s*:\s*\[?\s*")(?:[^"\\]|\\.)*`, 'gi'),
	/(^(?:set-cookie|cookie|authorization): *).+/gim
];

/** A trace as it may be stored: bounded, without credentials, and in text that PostgreSQL takes. */
export function toRow(trace: Trace): TraceRow {
	const gathered = trace.entry();
	const secrets = [...trace.secrets].filter(({ length }) => length >= SHORTEST_SECRET);
	const entry = JSON.stringify(gathered, (name, value: unknown) =>
		typeof value === 'string' && !VERBATIM.includes(name)
			? storable(scrub(value, secrets), LONGEST_TEXT[name] ?? LONGEST_OTHER_TEXT)
			: value
	);
	return {
		tenant_id: trace.tenantId ?? null,
		correlation_id: trace.correlationId,
		started_at: new Date(gathered.started_at),
		person_id: gathered.person?.id ?? null,
		error_code: (trace.isListed && trace.errorCode) || null,
		bytes: Buffer.byteLength(entry) + ROW_OVERHEAD_BYTES,
		entry
	};
}

function scrub(text: string, secrets: string[]): string {
	const withoutKnown = secrets.reduce((rest, secret) => rest.replaceAll(secret, '[hidden]'), text);
	return SECRET_SHAPES.reduce(
		(rest, shape) => rest.replace(shape, '$1[hidden]'),
		withoutSecrets(withoutKnown)
	);
}

function storable(text: string, most: number): string {
	return toStorable(text.length > most ? `${text.slice(0, most)}…` : text);
}
