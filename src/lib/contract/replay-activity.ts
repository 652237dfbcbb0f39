import { operation } from './operation';
import { count, z } from './zod';

const moment = z.number().describe('Milliseconds since 1970');

/** A run of changes. */
const span = z.object({
	first: moment,
	last: moment,
	moments: count.describe('The distinct moments at which something changed'),
	weight: count.describe('About how many entities changed')
});
export type ActivitySpan = z.output<typeof span>;

/** With its first and last change in the period, which differ only if it commits in parts. */
const replayedOperation = operation
	.pick({ id: true, kind: true, summary: true, reason: true, created_by_name: true })
	.extend({ first: moment, last: moment });
export type ReplayedOperation = z.output<typeof replayedOperation>;

export const activity = z.object({
	spans: z.array(span),
	operations: z.array(replayedOperation).describe('The period’s latest, oldest first')
});
export type Activity = z.output<typeof activity>;
