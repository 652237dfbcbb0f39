<script lang="ts">
	import type { MappingProposal } from '$lib/contract/source-mapping';
	import Chip from '$lib/ui/Chip.svelte';
	import SampleContent from '../SampleContent.svelte';

	const MOST_CHIPS = 6;

	let { sample }: { sample: MappingProposal['sample'] } = $props();
</script>

{#if sample.length > 0}
	<ul aria-label="Sample items" class="divide-y rounded-lg border bg-canvas">
		{#each sample as { ref, title, tags, ...item }, at (at)}
			<li class="grid gap-x-4 gap-y-1 px-3 py-1.5 sm:grid-cols-2">
				<div class="min-w-0">
					<p dir="auto" {title} class="truncate leading-6">{title || ref}</p>
					<SampleContent {item} />
				</div>
				<div class="flex min-w-0 flex-wrap content-start items-center gap-1">
					{#each tags.slice(0, MOST_CHIPS) as text, at (at)}
						<Chip {text} />
					{:else}
						<span class="text-muted">No tags</span>
					{/each}
					{#if tags.length > MOST_CHIPS}
						<span class="text-xs text-muted">and {tags.length - MOST_CHIPS} more</span>
					{/if}
				</div>
			</li>
		{/each}
	</ul>
{/if}
