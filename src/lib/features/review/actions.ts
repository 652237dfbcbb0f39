import Ban from '@lucide/svelte/icons/ban';
import Check from '@lucide/svelte/icons/check';
import Merge from '@lucide/svelte/icons/merge';
import type { Tag } from '$lib/contract/tag';
import { reloaded } from '$lib/shared/operations/run';
import { OperationSeries } from '$lib/shared/operations/series';
import type { Action } from '$lib/ui/action';
import type { TagActions } from '../tag-editing/actions.svelte';

const approvals = new OperationSeries();

export function approval(tags: Tag[], ondone?: () => void): Action {
	const tag_ids = tags.map(({ id }) => id);
	async function run(): Promise<void> {
		if (!(await approvals.run({ kind: 'approve_tags', tag_ids }))) return;
		ondone?.();
		// The button stays busy until its row has gone.
		await reloaded('tags');
	}
	return { label: 'Approve', icon: Check, role: 'administrator', run };
}

/** A review's three outcomes. To reject a tag is to retire it. */
export function verdicts(tags: Tag[], dialogs: TagActions, ondone?: () => void): Action[] {
	if (tags.length === 0) return [];
	const open = (kind: 'merge' | 'reject') => () => (dialogs.task = { kind, tags });
	return [
		{ ...approval(tags, ondone), keys: 'a' },
		{ label: 'Merge', icon: Merge, keys: 'm', run: open('merge') },
		{ label: 'Reject', icon: Ban, keys: 'e', danger: true, run: open('reject') }
	];
}
