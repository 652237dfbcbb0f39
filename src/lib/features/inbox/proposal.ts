import ArrowRight from '@lucide/svelte/icons/arrow-right';
import type { RowOfSort } from '$lib/contract/inbox';
import { counted } from '$lib/contract/wording';
import { proposalHref } from '$lib/shared/navigation/links';
import type { Description } from './entry';

export function proposalEntry({ proposal }: RowOfSort<'proposal'>): Description {
	const href = proposalHref(proposal.id);
	const consequence = `It has ${counted(proposal.step_count, 'step')}.`;
	return {
		name: proposal.title,
		href,
		badge: { label: 'Proposal', tone: 'accent' },
		facts: `Proposed by ${proposal.created_by_name}`,
		titles: proposal.first_steps,
		likely: { label: 'Review the steps', icon: ArrowRight, consequence, href },
		others: []
	};
}
