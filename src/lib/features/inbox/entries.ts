import ArrowRight from '@lucide/svelte/icons/arrow-right';
import Group from '@lucide/svelte/icons/group';
import type { InboxRow, InboxSort, RowOfSort } from '$lib/contract/inbox';
import { PLAIN_GROUP } from '$lib/contract/tag';
import { counted, joined } from '$lib/contract/wording';
import { breachHref, ruleHref, sourceHref, tagHref } from '$lib/shared/navigation/links';
import { describeBreaches, describeGroup } from '$lib/shared/tags/groups';
import type { Description, Entry } from './entry';
import { newTagEntry } from './new-tag';
import { proposalEntry } from './proposal';
import type { ProposalPreview } from './proposal-preview';
import { retiredNameEntry } from './retired-name';

type Describe<Row> = (row: Row, preview?: ProposalPreview) => Description;

const SORTS: { [Sort in InboxSort]: Describe<RowOfSort<Sort>> } = {
	source: sourceEntry,
	rule: ruleEntry,
	proposal: proposalEntry,
	retired_in_use: retiredNameEntry,
	new_tag: newTagEntry,
	group_breach: groupEntry
};

export function entryOf(row: InboxRow, preview?: ProposalPreview): Entry {
	const describe = SORTS[row.sort] as Describe<InboxRow>;
	return { id: row.id, row, ...describe(row, preview) };
}

function sourceEntry({ source, failure, questions }: RowOfSort<'source'>): Description {
	const href = sourceHref(source.id);
	const consequence = failure
		? 'Its last pull or push failed.'
		: `Nothing is pushed until you answer ${counted(questions.length, 'question')}.`;
	return {
		name: source.name,
		href,
		badge: failure
			? { label: 'Failing source', tone: 'danger' }
			: { label: 'Open question', tone: 'warning' },
		facts: failure ?? questions[0] ?? '',
		likely: { label: 'Open the source', icon: ArrowRight, consequence, href },
		others: []
	};
}

function ruleEntry({ rule, problem }: RowOfSort<'rule'>): Description {
	const href = ruleHref(rule.id);
	const consequence = 'It does nothing until you change it, or undo the cause.';
	return {
		name: rule.text,
		href,
		badge: { label: 'Rule cannot run', tone: 'warning' },
		facts: problem,
		likely: { label: 'Open the rule', icon: ArrowRight, consequence, href },
		others: []
	};
}

function groupEntry({ tag, breaches }: RowOfSort<'group_breach'>): Description {
	const group = tag.group ?? PLAIN_GROUP;
	const ways = describeBreaches(tag.text, group, breaches);
	return {
		name: tag.text,
		href: tagHref(tag.id),
		badge: { label: 'Items break this group', tone: 'warning' },
		facts: describeGroup(group),
		likely: {
			label: 'Open the items',
			icon: ArrowRight,
			consequence: `${joined(ways.map(({ text }) => text))}.`,
			href: breachHref(tag.text)
		},
		others: [
			{
				label: 'Group settings',
				icon: Group,
				consequence: 'Changes what it asks of an item.',
				task: { kind: 'group', tags: [tag] }
			}
		]
	};
}
