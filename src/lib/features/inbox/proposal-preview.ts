import type { Effect } from '$lib/contract/operation';
import type { Proposal, ProposalStep } from '$lib/contract/proposal';
import type { OperationRequest } from '$lib/contract/requests';
import { api } from '$lib/shared/api/client';
import { failureOf } from '$lib/shared/failures/failures';

/** A longer one takes seconds to plan, and is previewed only on its own page. */
export const MOST_STEPS_PREVIEWED = 100;

/** A proposal as it stands now, and what applying that version would do. */
export interface ProposalPreview {
	proposal: Proposal & { steps?: ProposalStep[] };
	effect?: Effect;
	/** Why there is no effect to show. */
	failure?: string;
}

export function applying({ id, occ_lock }: Proposal): OperationRequest {
	return { kind: 'apply_proposal', proposal_id: id, occ_lock, except_steps: [] };
}

export async function previewProposal(
	listed: Proposal,
	signal: AbortSignal
): Promise<ProposalPreview> {
	let proposal: ProposalPreview['proposal'] = listed;
	try {
		proposal = await api('GET /api/proposals/{id}', { path: { id: listed.id }, signal });
		if (proposal.steps?.some(({ problem }) => problem)) return { proposal };
		const body = applying(proposal);
		return { proposal, effect: await api('POST /api/operations/preview', { body, signal }) };
	} catch (error) {
		if (signal.aborted) throw error;
		return { proposal, failure: failureOf(error).userMessage };
	}
}
