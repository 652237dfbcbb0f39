<script lang="ts">
	import type { Operation } from '$lib/contract/operation';
	import type { Task, TagActions } from './actions.svelte';
	import AddAliasDialog from './AddAliasDialog.svelte';
	import ApproveDialog from './ApproveDialog.svelte';
	import ColourDialog from './ColourDialog.svelte';
	import CreateDialog from './CreateDialog.svelte';
	import DeleteDialog from './DeleteDialog.svelte';
	import DescribeDialog from './DescribeDialog.svelte';
	import GroupDialog from './GroupDialog.svelte';
	import MergeDialog from './MergeDialog.svelte';
	import ParentDialog from './ParentDialog.svelte';
	import RemoveAliasDialog from './RemoveAliasDialog.svelte';
	import RenameDialog from './RenameDialog.svelte';
	import ReplaceDialog from './ReplaceDialog.svelte';
	import RestoreDialog from './RestoreDialog.svelte';
	import RetireDialog from './RetireDialog.svelte';
	import SplitDialog from './SplitDialog.svelte';
	import SplitManyDialog from './SplitManyDialog.svelte';
	import TidyDialog from './tidy/TidyDialog.svelte';
	import UndoRetirementDialog from './UndoRetirementDialog.svelte';
	import UnmergeDialog from './UnmergeDialog.svelte';

	let { actions, ondone }: { actions: TagActions; ondone?: (operation: Operation) => void } =
		$props();

	const onswitch = (task?: Task) => (actions.task = task);
	const common = $derived({ ondone, onclose: () => onswitch() });
</script>

<!-- Each dialog keeps its own task, which an answer that arrives after it has closed still reads. -->
{#each actions.task ? [actions.task] : [] as task (task)}
	{#if task.kind === 'create'}
		<CreateDialog
			initial={task.text}
			parent={task.parent}
			{onswitch}
			onclose={common.onclose}
			ondone={task.parent && ondone}
		/>
	{:else if task.kind === 'rename'}
		<RenameDialog tag={task.tag} {onswitch} {...common} />
	{:else if task.kind === 'describe'}
		<DescribeDialog tag={task.tag} {...common} />
	{:else if task.kind === 'add-alias'}
		<AddAliasDialog tag={task.tag} {onswitch} {...common} />
	{:else if task.kind === 'remove-alias'}
		<RemoveAliasDialog tag={task.tag} alias={task.alias} {...common} />
	{:else if task.kind === 'merge'}
		<MergeDialog tags={task.tags} survivor={task.survivor} {...common} />
	{:else if task.kind === 'retire'}
		<RetireDialog chosen={task} {...common} />
	{:else if task.kind === 'replace'}
		<ReplaceDialog tag={task.tag} {...common} />
	{:else if task.kind === 'restore'}
		<RestoreDialog chosen={task} {onswitch} {...common} />
	{:else if task.kind === 'approve'}
		<ApproveDialog chosen={task} {...common} />
	{:else if task.kind === 'set-parent'}
		<ParentDialog chosen={task} initial={task.parent} {...common} />
	{:else if task.kind === 'group'}
		<GroupDialog chosen={task} {...common} />
	{:else if task.kind === 'colour'}
		<ColourDialog tag={task.tag} onclose={common.onclose} />
	{:else if task.kind === 'tidy'}
		<TidyDialog chosen={task} {...common} />
	{:else if task.kind === 'split'}
		<SplitDialog tag={task.tag} {...common} />
	{:else if task.kind === 'split-many'}
		<SplitManyDialog chosen={task} {...common} />
	{:else if task.kind === 'undo-retirement'}
		<UndoRetirementDialog id={task.id} tags={task.tags} {...common} />
	{:else if task.kind === 'unmerge'}
		<UnmergeDialog tag={task.tag} {...common} />
	{:else if task.kind === 'delete'}
		<DeleteDialog tag={task.tag} {...common} />
	{/if}
{/each}
