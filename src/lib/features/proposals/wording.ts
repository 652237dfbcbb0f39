import type { Proposal, ProposalRef } from '$lib/contract/proposal';
import { me } from '$lib/shared/account/account';
import type { Tone } from '$lib/ui/Badge.svelte';

export function isMine({ created_by }: ProposalRef): boolean {
	return created_by === me().id;
}

export function declineVerb(proposal: ProposalRef): string {
	return isMine(proposal) ? 'Withdraw' : 'Decline';
}

export function statusOf({ status, decision }: Proposal): { label: string; tone: Tone } {
	if (status === 'open') return { label: 'Open', tone: 'accent' };
	if (status === 'applied') return { label: 'Applied', tone: 'success' };
	return { label: decision?.is_withdrawn ? 'Withdrawn' : 'Declined', tone: 'neutral' };
}
