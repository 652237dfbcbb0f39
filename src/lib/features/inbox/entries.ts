import ArrowRight from '@lucide/svelte/icons/arrow-right';
import type { InboxRow, InboxSort, RowOfSort } from '$lib/contract/inbox';
import { counted } from '$lib/contract/wording';
import { ruleHref, sourceHref } from '$lib/shared/navigation/links';
import type { Description, Entry } from './entry';
import { newTagEntry } from './new-tag';
import { retiredNameEntry } from './retired-name';

const SORTS: { [Sort in InboxSort]: (row: RowOfSort<Sort>) => Description } = {
	source: sourceEntry,
	rule: ruleEntry,
	retired_in_use: retiredNameEntry,
	new_tag: newTagEntry
};

export function entryOf(row: InboxRow): Entry {
	const describe = SORTS[row.sort] as (row: InboxRow) => Description;
	return { id: row.id, row, ...describe(row) };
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
