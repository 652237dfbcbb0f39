<!-- @component Spells out a selection, part of which may be off the screen. -->
<script lang="ts">
	import type { TreeTag } from '$lib/contract/tag';
	import TagChip from '$lib/shared/tags/TagChip.svelte';
	import { formatNumber } from '$lib/ui/format';

	let { tags }: { tags: TreeTag[] } = $props();
</script>

{#if tags.length > 1}
	<!-- A long list would push the preview's warnings out of sight. The keyboard must reach it to scroll. -->
	<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
	<ul aria-label="Tags" tabindex="0" class="flex max-h-39 shrink-0 flex-wrap gap-1 overflow-y-auto">
		{#each tags as { id, text, usage_count } (id)}
			<li class="flex max-w-full">
				<TagChip {text}>
					<span class="font-normal text-muted">{formatNumber(usage_count)}</span>
				</TagChip>
			</li>
		{/each}
	</ul>
{/if}
