import Ban from '@lucide/svelte/icons/ban';
import Check from '@lucide/svelte/icons/check';
import Merge from '@lucide/svelte/icons/merge';
import type { Tag } from '$lib/contract/tag';
import { OperationSeries } from '$lib/shared/operations/series';
import type { Action } from '$lib/ui/action';
import type { TagActions } from '../tag-editing/actions.svelte';

const approvals = new OperationSeries();

export function approval(tags: Tag[], ondone?: () => void): Action {
	const tag_ids = tags.map(({ id }) => id);
	const run = async () => (await approvals.run({ kind: 'approve_tags', tag_ids })) && ondone?.();
	return { label: 'Approve', icon: Check, role: 'administrator', run };
}

/** A review's three outcomes. To reject a tag is to retire it. */
export function verdicts(tags: Tag[], dialogs: TagActions, ondone?: () => void): Action[] {
	if (tags.length === 0) return [];
	const open = (kind: 'merge' | 'retire') => () => (dialogs.task = { kind, tags });
	return [
		{ ...approval(tags, ondone), keys: 'a' },
		{ label: 'Merge', icon: Merge, keys: 'm', run: open('merge') },
		{ label: 'Reject', icon: Ban, keys: 'e', danger: true, run: open('retire') }
	];
}
