import { operationRef } from './operation-ref';
import { proposal } from './proposal';
import { ruleRef } from './rule';
import { sourceRef } from './sync-report';
import { breachCounts, tag } from './tag';
import { tidyStep } from './tidy';
import { count, text, z } from './zod';

const steps = z
	.array(tidyStep)
	.describe('The steps of `tidy_tags` that give this answer, and no others');

const likelyAnswer = z.discriminatedUnion('answer', [
	z.object({ answer: z.literal('keep') }),
	z.object({ answer: z.literal('tidy'), text, steps }),
	z.object({
		answer: z.literal('absorb'),
		from: tag.describe('An approved tag with a worse name, to merge into the new one'),
		reason: text
	}),
	z.object({ answer: z.literal('merge'), into: tag, reason: text, steps: steps.optional() })
]);
export type LikelyAnswer = z.output<typeof likelyAnswer>;

const row = z.object({ id: text.describe('Unique in the inbox') });
const titles = z.array(text).describe('Those of its newest few items');

export const inboxRow = z
	.discriminatedUnion('sort', [
		row.extend({
			sort: z.literal('source'),
			source: sourceRef,
			failure: text.nullable().describe('Why its last pull or push failed'),
			questions: z.array(text).describe('Those that have no answer')
		}),
		row.extend({ sort: z.literal('rule'), rule: ruleRef, problem: text }),
		row.extend({ sort: z.literal('proposal'), proposal }),
		row.extend({
			sort: z.literal('retired_in_use'),
			tag,
			items: count.describe('How many items got it after it was retired'),
			titles,
			sources: z.array(sourceRef)
		}),
		row.extend({
			sort: z.literal('group_breach'),
			tag,
			breaches: breachCounts.describe('0 for a way that its settings allow')
		}),
		row.extend({
			sort: z.literal('new_tag'),
			tag,
			titles,
			operation: operationRef.nullable().describe('The change that made the tag'),
			source: sourceRef.nullable().describe('The source whose pull that was'),
			likely: likelyAnswer
				.nullable()
				.describe('Null until its name has been compared with the others. Ask again')
		})
	])
	.meta({ id: 'InboxRow' });
export type InboxRow = z.output<typeof inboxRow>;
export type InboxSort = InboxRow['sort'];
export type RowOfSort<Sort extends InboxSort> = Extract<InboxRow, { sort: Sort }>;

export const inboxCount = z.object({
	total: count,
	by_sort: z.record(text, count) as z.ZodType<Record<InboxSort, number>>
});
export type InboxCount = z.output<typeof inboxCount>;
