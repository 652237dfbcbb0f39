<script lang="ts">
	import type { Failure } from '$lib/contract/envelope';
	import type { Item } from '$lib/contract/item';
	import Button from '$lib/ui/Button.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Kbd from '$lib/ui/Kbd.svelte';
	import { fieldErrors } from '../api/failures';
	import HistoryList from '../history/HistoryList.svelte';
	import { runOperation } from '../operations/run';
	import TagEntry from '../tag-entry/TagEntry.svelte';
	import { ItemDraft } from './draft.svelte';
	import ItemFields from './ItemFields.svelte';

	interface Props {
		/** Left out for a new item. */
		item?: Item;
		/** Reads the item again, so that a save starts from what is stored now. */
		refresh?: () => Promise<{ isError: boolean }>;
		onclose: () => void;
	}

	let { item, refresh, onclose }: Props = $props();

	const draft = new ItemDraft(() => item);
	let entry = $state<TagEntry>();
	let errors = $state<Record<string, string>>({});
	let busy = $state(false);
	let isLeaving = $state(false);

	function claim(failure: Failure): boolean {
		errors = fieldErrors(failure);
		return ['title', 'ref', 'type', 'url', 'tags'].some((field) => field in errors);
	}

	async function save(): Promise<void> {
		if (busy) return;
		busy = true;
		errors = {};
		try {
			if (!(await entry?.settle())) return;
			if ((await refresh?.())?.isError) return;
			if (item && !draft.isChanged) onclose();
			else await runOperation(draft.request, { claim, onaccepted: () => onclose() });
		} finally {
			busy = false;
		}
	}

	function leave(): void {
		if (draft.isChanged || !entry?.isSettled()) isLeaving = true;
		else onclose();
	}
</script>

<Dialog title={item ? 'Edit item' : 'New item'} size="panel" onclose={leave} onsubmit={save}>
	<ItemFields {draft} isNew={!item} {errors} />
	<Field
		label="Tags"
		hint="Enter or a comma adds a tag. Put a name with a comma in double quotes."
		error={errors.tags}
	>
		{#snippet children(control)}
			<TagEntry
				{...control}
				bind:this={entry}
				placeholder="Add tags"
				multiple
				allowNew
				value={draft.tags}
				onchange={(chosen) => (draft.tags = chosen)}
			/>
		{/snippet}
	</Field>
	{#if item}
		<section aria-label="History" class="-mx-5 mt-2 [--inset:--spacing(5)]">
			<h3 class="border-b px-5 pb-2 font-semibold">History</h3>
			<HistoryList itemId={item.id} />
		</section>
	{/if}

	{#snippet footer()}
		<span class="mr-auto flex"><Kbd keys="mod enter" decorative /></span>
		<Button onclick={onclose}>Cancel</Button>
		<Button type="submit" variant="primary" {busy}>Save</Button>
	{/snippet}
</Dialog>

{#if isLeaving}
	<Dialog title="Discard your changes?" onclose={() => (isLeaving = false)}>
		{#snippet footer()}
			<Button data-autofocus onclick={() => (isLeaving = false)}>Keep editing</Button>
			<Button variant="danger" onclick={onclose}>Discard</Button>
		{/snippet}
	</Dialog>
{/if}
