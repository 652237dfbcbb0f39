import Archive from '@lucide/svelte/icons/archive';
import ArchiveRestore from '@lucide/svelte/icons/archive-restore';
import Merge from '@lucide/svelte/icons/merge';
import type { RowOfSort } from '$lib/contract/inbox';
import { counted, joined } from '$lib/contract/wording';
import { tagHref } from '$lib/shared/navigation/links';
import type { Answer, Description } from './entry';

export function retiredNameEntry(row: RowOfSort<'retired_in_use'>): Description {
	const { tag, titles, sources } = row;
	const items = counted(row.items, 'item');
	return {
		name: tag.text,
		href: tagHref(tag.id),
		badge: { label: 'Retired name in use', tone: 'warning' },
		facts: `Put on ${items} in ${joined(sources.map(({ name }) => name))} since it was retired`,
		titles,
		// Someone has already decided against this tag.
		likely: retiring(tag.id, 'Take it off', `The next push or download takes it off ${items}.`),
		others: [
			{
				label: 'Restore',
				icon: ArchiveRestore,
				keys: 'a',
				consequence: `Brings it back, on ${counted(tag.usage_count, 'item')} in all.`,
				request: { kind: 'restore_tags', tag_ids: [tag.id] }
			},
			{
				label: 'Replace…',
				icon: Merge,
				keys: 'm',
				consequence: 'Choose the tag that its items get, now and later.',
				task: { kind: 'replace', tag }
			}
		]
	};
}

export function retiring(id: string, label: string, consequence: string): Answer {
	const request = { kind: 'retire_tags' as const, tag_ids: [id] };
	return {
		label,
		icon: Archive,
		keys: 'e',
		consequence,
		request,
		always: { label: 'take it off without asking', request: { ...request, always: true } }
	};
}
