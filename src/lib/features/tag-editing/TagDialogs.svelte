<script lang="ts">
	import type { Task, TagActions } from './actions.svelte';
	import AddAliasDialog from './AddAliasDialog.svelte';
	import ApproveDialog from './ApproveDialog.svelte';
	import ColourDialog from './ColourDialog.svelte';
	import CreateDialog from './CreateDialog.svelte';
	import DeleteDialog from './DeleteDialog.svelte';
	import DescribeDialog from './DescribeDialog.svelte';
	import type { DialogProps } from './dialog';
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

	interface Props extends Pick<DialogProps, 'ondone' | 'onproposed'> {
		actions: TagActions;
	}

	let { actions, ondone, onproposed }: Props = $props();

	const onswitch = (task?: Task) => (actions.task = task);
	const onclose = () => onswitch();
	const common = $derived({ isProposable: true, onclose, ondone, onproposed });
</script>

<!-- Each dialog keeps its own task, which an answer that arrives after it has closed still reads. -->
{#each actions.task ? [actions.task] : [] as task (task)}
	{#if task.kind === 'create'}
		<CreateDialog
			initial={task.text}
			parent={task.parent}
			{onswitch}
			{onclose}
			isProposable={!!task.parent}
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
		<ColourDialog tag={task.tag} isProposable {onclose} />
	{:else if task.kind === 'tidy'}
		<TidyDialog chosen={task} {...common} />
	{:else if task.kind === 'split'}
		<SplitDialog tag={task.tag} {...common} />
	{:else if task.kind === 'split-many'}
		<SplitManyDialog chosen={task} {...common} />
	{:else if task.kind === 'undo-retirement'}
		<UndoRetirementDialog id={task.id} tags={task.tags} {onclose} {ondone} />
	{:else if task.kind === 'unmerge'}
		<UnmergeDialog tag={task.tag} {onclose} {ondone} />
	{:else if task.kind === 'delete'}
		<DeleteDialog tag={task.tag} {onclose} {ondone} />
	{/if}
{/each}
