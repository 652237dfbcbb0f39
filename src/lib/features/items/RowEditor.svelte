<!-- @component Edits an item's tags and options in its row. -->
<script lang="ts">
	import type { Item } from '$lib/contract/item';
	import { runOperation } from '$lib/shared/operations/run';
	import type TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import Button from '$lib/ui/Button.svelte';
	import { confirmDiscard, guardDraft } from '$lib/ui/drafts.svelte';
	import { isPending, submit } from '$lib/ui/submit';
	import { ItemDraft } from './draft.svelte';
	import DraftRules from './DraftRules.svelte';
	import DraftTags from './DraftTags.svelte';
	import { editorKeys } from './editor-keys';
	import { RuleForecast } from './forecast.svelte';
	import ItemOptions from './ItemOptions.svelte';
	import DraftSuggestions from './suggestions/DraftSuggestions.svelte';

	interface Props {
		item: Item;
		/** Reads the item again. After a merge, a name to remove could stand for a tag that is to stay. */
		refresh: () => Promise<unknown>;
		onclose: () => void;
	}

	let { item, refresh, onclose }: Props = $props();

	const draft = new ItemDraft(() => item);
	const forecast = new RuleForecast(draft, () => draft.retagRequest(item));
	let form: HTMLElement;
	let entry = $state<TagEntry>();

	export function hasUnsavedWork(): boolean {
		return draft.isChanged || entry?.isSettled() === false;
	}

	export function focus(): void {
		(form.querySelector('input') ?? form.querySelector('button'))?.focus();
	}

	$effect(focus);
	guardDraft({ isChanged: hasUnsavedWork, discard: () => onclose() });

	/** The focus goes back to the field, where Enter saves. */
	function addSuggested(text: string): void {
		draft.tags = [...draft.tags, { text }];
		focus();
	}

	async function save(): Promise<void> {
		if (entry && !(await entry.settle())) return;
		if (draft.removesTags) await refresh();
		if (!draft.isChanged) onclose();
		else await runOperation(draft.retagRequest(item), { onaccepted: () => onclose() });
	}

	const onescape = () => confirmDiscard(onclose, hasUnsavedWork());
	const onkeydowncapture = editorKeys(() => entry, { onsave: save, onescape });
</script>

<div
	bind:this={form}
	role="group"
	aria-label="Editing {item.title}"
	class="flex min-w-0 flex-col gap-2 pb-1"
	{onkeydowncapture}
>
	<div class="flex flex-wrap items-start justify-end gap-1.5">
		<div class="flex min-w-48 flex-1 flex-col gap-1.5 max-sm:basis-full">
			<DraftTags {draft} bind:entry aria-label="Tags of {item.title}" />
		</div>
		<Button title="Esc" onclick={onclose}>{entry ? 'Cancel' : 'Close'}</Button>
		{#if entry}<Button
				variant="primary"
				title="Enter"
				busy={isPending(save)}
				onclick={() => submit(save)}
			>
				Save
			</Button>{/if}
	</div>
	{#if entry}
		<DraftRules {draft} {forecast} />
		<DraftSuggestions
			title={item.title}
			description={item.description ?? ''}
			names={draft.tags.map(({ text }) => text)}
			unsuggested={forecast.decided}
			itemId={item.id}
			onpick={addSuggested}
		/>
	{/if}
	<ItemOptions {item} />
</div>
