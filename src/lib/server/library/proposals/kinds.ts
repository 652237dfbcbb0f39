import type { Proposal, ProposalRef } from '$lib/contract/proposal';
import type { InputOf } from '$lib/contract/requests';
import { counted, onItems, quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import { countLeftUntagged } from '$lib/server/library/tags/left-untagged';
import { requireRole } from '$lib/server/platform/actor';
import { AppError, invalidField } from '$lib/server/platform/errors';
import { openReview, requirePlaces } from './review';
import {
	requireOpenProposal,
	requireProposal,
	stepsOf,
	verdictName,
	type Verdict
} from './stored-proposals';

export const applyProposal: Kind<InputOf<'apply_proposal'>> = {
	...CURATION_KIND,
	label: () => 'Applying a proposal',
	/** Holds it to the steps that the proposal has now, however long it waits, and in a redo. */
	async accept(acting, input) {
		const { occ_lock } = await requireProposal(acting, input.proposal_id);
		return { ...input, occ_lock: input.occ_lock ?? occ_lock };
	},
	async plan(context, { proposal_id, except_steps, occ_lock: occLock, reason = null }) {
		const { operation } = context;
		const proposal = await requireOpenProposal(context, proposal_id, {
			occLock,
			lock: !!operation
		});
		const steps = await stepsOf(context, proposal);
		const leftOut = new Set(except_steps);
		const exceptSteps = [...leftOut].sort((one, other) => one - other);
		requirePlaces('except_steps', exceptSteps, steps);
		const { planner, take } = await openReview(context, steps);
		const unfit: { field: string }[] = [];
		for (const [place, step] of steps.entries())
			if (!leftOut.has(place) && (await take(step)) instanceof AppError)
				unfit.push({ field: `steps.${place}` });
		if (unfit.length > 0)
			throw new AppError('STEPS_DO_NOT_FIT', { steps: counted(unfit.length, 'step') }, unfit);
		const taken = steps.length - exceptSteps.length;
		if (taken === 0) throw invalidField('except_steps', 'Every step is left out.');

		const plan = planner.sum.toPlan();
		const verdict = { operationKey: operation?.key, reason, isWithdrawn: false, exceptSteps };
		decide(plan, proposal, { status: 'applied', ...verdict });
		const retires = plan.tags.some(({ after }) => after.status === 'retired');
		const items_left_untagged = retires ? await countLeftUntagged(context, plan) : undefined;
		const all = counted(steps.length, 'step');
		const part = steps.length === 1 ? '' : ` (${taken < steps.length ? `${taken} of ` : ''}${all})`;
		return {
			plans: [plan],
			details: () => ({ proposal: refOf(proposal), items_left_untagged }),
			summary: ({ items_changed }) => `Applied ${inWords(proposal)}${part}${onItems(items_changed)}`
		};
	}
};

/** An administrator declines a proposal, and its author withdraws it. */
export const declineProposal: Kind<InputOf<'decline_proposal'>> = {
	...CURATION_KIND,
	role: 'editor',
	label: () => 'Declining a proposal',
	async plan(context, { proposal_id, reason = null }) {
		const { actor, operation } = context;
		const proposal = await requireOpenProposal(context, proposal_id);
		const isWithdrawn = proposal.created_by === actor.id;
		if (!isWithdrawn) requireRole(actor, 'administrator');
		const plan = new Plan();
		const verdict = { operationKey: operation?.key, reason, isWithdrawn, exceptSteps: [] };
		decide(plan, proposal, { status: 'declined', ...verdict });
		return {
			plans: [plan],
			details: () => ({ proposal: refOf(proposal) }),
			summary: () => `${isWithdrawn ? 'Withdrew' : 'Declined'} ${inWords(proposal)}`
		};
	}
};

function decide(plan: Plan, { id }: Proposal, verdict: Verdict): void {
	plan.decide(verdictName(id), null, verdict);
}

function refOf({ id, title, created_by, created_by_name }: Proposal): ProposalRef {
	return { id, title, created_by, created_by_name };
}

/** A title that is a step in words has quotation marks of its own. */
function inWords({ title, created_by_name }: Proposal): string {
	return `${created_by_name}’s proposal${title.includes('“') ? `: ${title}` : ` ${quoted(title)}`}`;
}
