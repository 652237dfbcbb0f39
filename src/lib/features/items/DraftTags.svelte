<!-- @component The tags of an item being edited, or why they cannot be. -->
<script lang="ts">
	import Lock from '@lucide/svelte/icons/lock';
	import type { HTMLInputAttributes } from 'svelte/elements';
	import { LOCKED } from '$lib/contract/tag';
	import { quoted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import GroupChoices from '$lib/shared/tag-entry/GroupChoices.svelte';
	import TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import TagChip from '$lib/shared/tags/TagChip.svelte';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import type { ItemDraft } from './draft.svelte';

	interface Props extends Omit<HTMLInputAttributes, 'value' | 'onchange' | 'class'> {
		draft: ItemDraft;
		/** Unset while the tags cannot be edited. */
		entry?: TagEntry;
		/** False where the page shows the required groups' choices itself. */
		offersGroups?: boolean;
	}

	let { draft, entry = $bindable(), offersGroups = true, ...control }: Props = $props();

	const required = $derived(
		tagTree.forest.groups.filter(({ group }) => offersGroups && group?.required)
	);
	const filled = $derived(draft.tags.flatMap(({ text }) => tagTree.forest.groupsOf(text)));
</script>

{#if may('editor') && !draft.isLocked}
	<TagEntry
		{...control}
		bind:this={entry}
		placeholder="Add tags"
		multiple
		allowNew
		forItems
		value={draft.tags}
		onchange={(chosen) => (draft.tags = chosen)}
	/>
	{#each required.filter((group) => !filled.includes(group)) as group (group.id)}
		<GroupChoices
			{group}
			lead="No {quoted(group.text)} yet"
			onpick={(text) => entry?.choose(text)}
		/>
	{/each}
{:else}
	<div class="flex flex-wrap gap-1">
		{#each draft.tags as { text } (text)}
			<TagChip {text} />
		{:else}
			<span class="text-muted">No tags</span>
		{/each}
	</div>
	{#if draft.isLocked}
		<p class="flex gap-1.5 text-xs text-warning">
			<Lock class="mt-px size-3.5" />
			This item is locked. Its tags stay as they are until an administrator switches {LOCKED} off.
		</p>
	{/if}
{/if}
