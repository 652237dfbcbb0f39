import type { Cause } from '$lib/contract/support';
import { CATALOGUE } from './catalogue';
import { AppError, type Exchange } from './errors';

const DEEPEST_CAUSE = 4;
/** Bounds the memory of a trace that waits to be written. More than is stored, to scrub first. */
const LONGEST_REPLY = 16_000;
/** What the driver knows of a failed statement. `detail` is left out, because it quotes rows. */
const DATABASE_FIELDS = ['code', 'table', 'column', 'constraint', 'where', 'internalQuery'];

/** Nothing for a plain refusal, whose message is the whole story. */
export function causeOf(error: unknown): Cause | undefined {
	if (error instanceof AppError) {
		if (error.upstream) return causeInService(error.upstream);
		if (error.concealed) return { summary: error.concealed };
		if (CATALOGUE[error.code][0] < 500) return undefined;
	}
	if (!(error instanceof Error)) return { summary: String(error) };
	return { summary: error.message || error.name, stack: stacksOf(error, DEEPEST_CAUSE) };
}

function causeInService({ service, method, path, status, body, problem }: Exchange): Cause {
	const outcome = [status && `answered ${status}`, problem].filter(Boolean).join(', then ');
	return {
		summary: `${service} ${method} ${path}: ${outcome || 'no usable answer'}`,
		reply: body ? Buffer.from(body.slice(0, LONGEST_REPLY)).toString() : undefined
	};
}

function stacksOf(error: Error, depth: number): string {
	const fields = Object.entries(error)
		.filter(([name, value]) => DATABASE_FIELDS.includes(name) && typeof value === 'string')
		.map(([name, value]) => `${name}: ${value}`);
	const inner: unknown = error instanceof AggregateError ? error.errors[0] : error.cause;
	const causes = inner instanceof Error && depth > 0 ? [stacksOf(inner, depth - 1)] : [];
	return [[error.stack, ...fields].join('\n').trim(), ...causes].join('\nCaused by: ');
}
