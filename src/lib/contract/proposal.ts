import * as field from './fields';
import { LIMITS } from './limits';
import { operationRef } from './operation-ref';
import { PROPOSABLE_KINDS, whyNotProposable } from './proposable';
import { stepPlaces, submittedRequest, type OperationRequest } from './requests';
import { splitRow } from './split';
import { tagRef } from './tag';
import { tidyRow } from './tidy';
import { counted } from './wording';
import { count, text, time, z } from './zod';

export const TOO_MANY_STEPS = `A proposal holds at most ${counted(LIMITS.proposalSteps, 'step')}.`;

/** A step lists no more of its selection than this, in its text and in `tags`. */
export const MOST_STEP_TAGS = 10;

export const stepRequest = submittedRequest.superRefine((request, context) => {
	const message = whyNotProposable(request);
	if (message) context.addIssue({ code: 'custom', path: ['kind'], message });
});

const title = field
	.storableText('A title', LIMITS.proposalTitleLength)
	.trim()
	.min(1, 'Give a title.');
const steps = z
	.array(stepRequest)
	.min(1, 'Give at least one step.')
	.max(LIMITS.proposalSteps, TOO_MANY_STEPS);

export const newProposal = z.object({
	title: title.optional().describe('Left out, it is made from the steps'),
	reason: field.reason.nullish(),
	steps
});
export type NewProposal = z.output<typeof newProposal>;

export const proposalUpdate = z
	.strictObject({
		title: title.optional(),
		reason: field.reason.nullish(),
		add_steps: steps.optional().describe('They go at the end'),
		remove_steps: stepPlaces.optional(),
		occ_lock: field.occLock.optional().describe('Needed with `remove_steps`')
	})
	.refine(({ remove_steps, occ_lock }) => !remove_steps || occ_lock !== undefined, {
		path: ['occ_lock'],
		error: 'Give the version that was read, as occ_lock.'
	});
export type ProposalUpdate = z.output<typeof proposalUpdate>;

const status = z.enum(['open', 'applied', 'declined']);
export type ProposalStatus = z.output<typeof status>;

export const proposalFilter = z.object({
	status: status.optional(),
	mine: z.stringbool().optional().describe('Only those that the caller made'),
	tag_id: z.uuid().optional().describe('Only those with a step that names this tag')
});
export type ProposalFilter = z.output<typeof proposalFilter>;

export const proposalRef = z.object({
	id: z.uuid(),
	title: text,
	created_by: text,
	created_by_name: text
});
export type ProposalRef = z.output<typeof proposalRef>;

export const proposal = proposalRef
	.extend({
		reason: text.nullable(),
		status: status.describe('Undoing the decision makes it `open` again'),
		step_count: count,
		first_steps: z.array(text).describe('The first few, as they read when they were proposed'),
		decision: z
			.object({
				operation: operationRef,
				reason: text.nullable(),
				is_withdrawn: z.boolean().describe('Whether its own author declined it'),
				except_steps: stepPlaces
			})
			.nullable(),
		occ_lock: count,
		created_at: time,
		updated_at: time
	})
	.meta({ id: 'Proposal' });
export type Proposal = z.output<typeof proposal>;

const proposalStep = z.object({
	kind: z.enum(PROPOSABLE_KINDS),
	text: text.describe('Such as: Merge “js” into “javascript”'),
	reason: text.nullable(),
	tags: z.array(tagRef).describe('The first few that it names, while the proposal is open'),
	items: count.nullable().describe('How many it changes. Null if it is not to be applied'),
	problem: text.nullable().describe('Why it no longer fits'),
	tidy: z.array(tidyRow).optional(),
	split: z.array(splitRow).optional()
});
export type ProposalStep = z.output<typeof proposalStep>;

export const proposalWithSteps = proposal.extend({ steps: z.array(proposalStep) });
export type ProposalWithSteps = z.output<typeof proposalWithSteps>;

export const proposalFile = z.object({
	steps: z
		.array(z.looseObject({ kind: text }) as unknown as z.ZodType<OperationRequest>)
		.describe('For `POST /api/proposals`'),
	left_out: z.array(z.object({ line: count, from: text, to: text, problem: text }))
});
export type ProposalFile = z.output<typeof proposalFile>;
