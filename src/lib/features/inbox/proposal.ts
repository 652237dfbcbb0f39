import ArrowRight from '@lucide/svelte/icons/arrow-right';
import Check from '@lucide/svelte/icons/check';
import X from '@lucide/svelte/icons/x';
import type { RowOfSort } from '$lib/contract/inbox';
import type { Effect } from '$lib/contract/operation';
import { MOST_STEP_TAGS, type ProposalStep } from '$lib/contract/proposal';
import { counted, joined } from '$lib/contract/wording';
import { proposalHref } from '$lib/shared/navigation/links';
import { declineVerb } from '../proposals/wording';
import type { Answer, Description } from './entry';
import { applying, MOST_STEPS_PREVIEWED, type ProposalPreview } from './proposal-preview';

export const STEPS_SHOWN = 3;
/** `StepText` shows a text of this length whole. */
const LONGEST_TEXT = 300;

export function proposalEntry(row: RowOfSort<'proposal'>, preview?: ProposalPreview): Description {
	const { proposal } = preview ?? row;
	const href = proposalHref(proposal.id);
	const isAwaited = !preview && proposal.step_count <= MOST_STEPS_PREVIEWED;
	return {
		name: proposal.title,
		href,
		badge: { label: 'Proposal', tone: 'accent' },
		facts: counted(proposal.step_count, 'step'),
		origin: { label: `proposed by ${proposal.created_by_name}`, href, at: proposal.created_at },
		likely: isAwaited ? undefined : likelyAnswer(preview ?? { proposal }),
		others: [
			{
				label: `${declineVerb(proposal)}…`,
				icon: X,
				keys: 'n',
				consequence: 'Say why. No tag is changed.',
				declines: proposal
			}
		]
	};
}

/** One key applies a proposal only if its row shows all that it does. */
function likelyAnswer({ proposal, effect, failure }: ProposalPreview): Answer {
	const { steps = [] } = proposal;
	const numbers = effect ? inNumbers(effect) : 'Its page says what each step changes.';
	if (effect && steps.length <= STEPS_SHOWN && steps.every(isAllInWords))
		return { label: 'Apply', icon: Check, consequence: numbers, request: applying(proposal) };
	const unfit = steps.filter(({ problem }) => problem).length;
	const why =
		unfit > 0
			? `${counted(unfit, 'step no longer fits', 'steps no longer fit')}.`
			: `It does more than this row can show. ${numbers}`;
	const href = proposalHref(proposal.id);
	return { label: 'Review the steps', icon: ArrowRight, consequence: failure ?? why, href };
}

function isAllInWords({ text, tags, tidy, split }: ProposalStep): boolean {
	return text.length <= LONGEST_TEXT && tags.length < MOST_STEP_TAGS && !tidy && !split;
}

function inNumbers({ tags_created, tags_changed, items_changed, children_moved }: Effect): string {
	const changed = [
		...(tags_changed > 0 ? [counted(tags_changed, 'tag')] : []),
		items_changed > 0 ? counted(items_changed, 'item') : 'no items'
	];
	return [
		tags_created && `Creates ${counted(tags_created, 'tag')}.`,
		`Changes ${joined(changed)}.`,
		children_moved && `Moves ${counted(children_moved, 'child', 'children')} in the tree.`
	]
		.filter(Boolean)
		.join(' ');
}
