<script lang="ts">
	import { untrack } from 'svelte';
	import { TAG_COLOURS, type Tag } from '$lib/contract/tag';
	import { quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import Chip from '$lib/ui/Chip.svelte';
	import { isStale, type DialogProps } from './dialog';
	import StaleNotice from './StaleNotice.svelte';

	let { tag: opened, ...dialog }: DialogProps & { tag: Tag } = $props();

	let tag = $derived(opened);
	let colour = $state(untrack(() => opened.colour));

	const inherited = $derived(tagTree.forest.colourGiver(tag.parent_id)?.colour);
</script>

<OperationDialog
	title="Set the colour of {quoted(tag.text)}"
	description="Its child tags get this colour too, unless they have their own."
	submitLabel="Save"
	request={colour === tag.colour
		? null
		: { kind: 'update_tag', tag_id: tag.id, colour, occ_lock: tag.occ_lock }}
	claim={isStale}
	{...dialog}
>
	{#snippet children({ failure })}
		<div role="radiogroup" aria-label="Colour" class="grid grid-cols-3 gap-2">
			{#each [null, ...TAG_COLOURS] as option (option)}
				<label
					data-hue={option ?? inherited}
					class="flex h-9 cursor-pointer items-center gap-2 rounded-md border bg-(--hue-soft) px-2.5 font-medium text-(--hue) capitalize has-checked:border-current"
				>
					<input
						type="radio"
						name="colour"
						class="size-3.5 shrink-0"
						data-autofocus={option === tag.colour || undefined}
						checked={option === colour}
						onchange={() => (colour = option)}
					/>
					{option ?? (inherited ? 'Inherited' : 'None')}
				</label>
			{/each}
		</div>
		<StaleNotice {failure} what="choice" onaccept={(current) => (tag = current)} />
	{/snippet}

	{#snippet preview()}
		<p class="flex items-center gap-2">
			<span class="shrink-0">On items it will look like this:</span>
			<Chip text={tag.text} hue={colour ?? inherited} />
		</p>
	{/snippet}
</OperationDialog>
