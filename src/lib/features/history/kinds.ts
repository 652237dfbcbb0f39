import type { LucideIcon } from '@lucide/svelte';
import Archive from '@lucide/svelte/icons/archive';
import ArchiveRestore from '@lucide/svelte/icons/archive-restore';
import ArrowDownToLine from '@lucide/svelte/icons/arrow-down-to-line';
import ArrowUpFromLine from '@lucide/svelte/icons/arrow-up-from-line';
import Check from '@lucide/svelte/icons/check';
import CloudUpload from '@lucide/svelte/icons/cloud-upload';
import EqualNot from '@lucide/svelte/icons/equal-not';
import FileText from '@lucide/svelte/icons/file-text';
import History from '@lucide/svelte/icons/history';
import Lightbulb from '@lucide/svelte/icons/lightbulb';
import Link from '@lucide/svelte/icons/link';
import ListTree from '@lucide/svelte/icons/list-tree';
import Merge from '@lucide/svelte/icons/merge';
import Pencil from '@lucide/svelte/icons/pencil';
import Plus from '@lucide/svelte/icons/plus';
import RefreshCw from '@lucide/svelte/icons/refresh-cw';
import Scale from '@lucide/svelte/icons/scale';
import Scissors from '@lucide/svelte/icons/scissors';
import Sparkles from '@lucide/svelte/icons/sparkles';
import Split from '@lucide/svelte/icons/split';
import Tags from '@lucide/svelte/icons/tags';
import TextAlignStart from '@lucide/svelte/icons/text-align-start';
import Trash2 from '@lucide/svelte/icons/trash-2';
import Undo2 from '@lucide/svelte/icons/undo-2';
import Unlink from '@lucide/svelte/icons/unlink';
import Upload from '@lucide/svelte/icons/upload';
import Workflow from '@lucide/svelte/icons/workflow';
import type { OperationKind } from '$lib/contract/operation-ref';

export const KINDS: Record<OperationKind, { label: string; icon: LucideIcon }> = {
	merge_tags: { label: 'Merge', icon: Merge },
	merge_groups: { label: 'Merge of duplicates', icon: Merge },
	join_spellings: { label: 'Joined spellings', icon: Merge },
	mark_distinct: { label: 'Not the same', icon: EqualNot },
	approve_tags: { label: 'Approval', icon: Check },
	set_parent: { label: 'New parent', icon: ListTree },
	tidy_tags: { label: 'Tidy names', icon: Sparkles },
	split_tag: { label: 'Split', icon: Scissors },
	split_tags: { label: 'Split many', icon: Scissors },
	set_policy: { label: 'Policy change', icon: Scale },
	apply_proposal: { label: 'Applied proposal', icon: Lightbulb },
	decline_proposal: { label: 'Declined proposal', icon: Lightbulb },
	save_rule: { label: 'Rule', icon: Workflow },
	delete_rule: { label: 'Rule deletion', icon: Workflow },
	dismiss_implication: { label: 'Dismissed suggestion', icon: Workflow },
	rename_tag: { label: 'Rename', icon: Pencil },
	retire_tags: { label: 'Retire', icon: Archive },
	restore_tags: { label: 'Restore tags', icon: ArchiveRestore },
	create_tag: { label: 'New tag', icon: Plus },
	update_tag: { label: 'Tag edit', icon: TextAlignStart },
	add_alias: { label: 'New alias', icon: Link },
	remove_alias: { label: 'Alias removal', icon: Unlink },
	save_item: { label: 'Item edit', icon: FileText },
	tag_items: { label: 'Tagging', icon: Tags },
	add_tags: { label: 'Tagging item by item', icon: Tags },
	delete_items: { label: 'Item deletion', icon: Trash2 },
	import: { label: 'Import', icon: Upload },
	pull_source: { label: 'Pull', icon: ArrowDownToLine },
	push_source: { label: 'Push', icon: ArrowUpFromLine },
	delete_tag: { label: 'Permanent deletion', icon: Trash2 },
	publish_tags: { label: 'Publish', icon: CloudUpload },
	sync_tags: { label: 'Outside change', icon: RefreshCw },
	undo: { label: 'Undo or redo', icon: Undo2 },
	undo_many: { label: 'Undo or redo of several', icon: Undo2 },
	rewind: { label: 'Restore to a moment', icon: History },
	unmerge_tag: { label: 'Unmerge', icon: Split }
};
