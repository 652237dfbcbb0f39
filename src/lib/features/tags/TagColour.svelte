<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { quoted } from '$lib/contract/wording';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import ColourDot from '$lib/shared/tags/ColourDot.svelte';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import type { TagActions } from '../tag-editing/actions.svelte';
	import FactSection from './FactSection.svelte';

	let { tag, actions }: { tag: Tag; actions: TagActions } = $props();

	const setColour = $derived(actions.setColour(tag));
	offerActions(() => [setColour]);

	const giver = $derived(tagTree.forest.colourGiver(tag.id));
</script>

<FactSection
	title="Colour"
	action={setColour}
	whyEmpty={!giver && 'None. A colour marks this tag and those under it.'}
>
	{#if giver}
		<p class="flex items-center gap-2">
			<ColourDot name={tag.text} />
			<span class="capitalize">{giver.colour}</span>
			{#if giver.id !== tag.id}<span class="truncate text-muted">
					from {quoted(giver.text)}
				</span>{/if}
		</p>
	{/if}
</FactSection>
