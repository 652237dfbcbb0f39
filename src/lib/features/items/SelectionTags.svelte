<!-- @component Which tags all of a selection have, and which only some. -->
<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import type { Facets } from '$lib/contract/item';
	import TagChip from '$lib/shared/tags/TagChip.svelte';
	import { formatNumber } from '$lib/ui/format';
	import { FACET_TAGS } from './queries';

	interface Props {
		facets: Facets;
		added: string[];
		removed: string[];
		onchoose: (part: 'add' | 'remove', name: string) => void;
	}

	let { facets, added, removed, onchoose }: Props = $props();

	const groups = $derived(
		Object.entries({
			'On all': facets.tags.filter(({ count }) => count === facets.total),
			'On some': facets.tags.filter(({ count }) => count < facets.total)
		}).filter(([, tags]) => tags.length > 0)
	);
</script>

<div class="flex flex-col gap-2 border-b pb-4">
	{#each groups as [heading, tags] (heading)}
		<div role="group" aria-label={heading} class="flex gap-2">
			<span class="w-14 shrink-0 text-xs leading-6 text-muted">{heading}</span>
			<div class="flex max-h-24 min-w-0 flex-wrap gap-1 overflow-y-auto">
				{#each tags as { id, text, count } (id)}
					<TagChip
						{text}
						tone={removed.includes(text) ? 'danger' : added.includes(text) ? 'success' : 'neutral'}
						onremove={() => onchoose('remove', text)}
					>
						{#if count < facets.total}
							<span class="font-normal text-muted tabular-nums">{formatNumber(count)}</span>
							<button
								type="button"
								aria-label="Add {text} to all"
								title="Add to all"
								class="grid size-6 shrink-0 place-items-center rounded-md opacity-70 hover:opacity-100"
								onclick={() => onchoose('add', text)}
							>
								<Plus class="size-3" />
							</button>
						{/if}
					</TagChip>
				{/each}
			</div>
		</div>
	{:else}
		<p class="text-muted">No tags yet.</p>
	{/each}
	{#if facets.tags.length === FACET_TAGS}
		<p class="text-xs text-muted">
			These are the {FACET_TAGS} most used tags. Type any other tag below.
		</p>
	{/if}
</div>
