<!-- @component The tags that were merged into this one, each with its Unmerge. -->
<script lang="ts">
	import { createQuery } from '@tanstack/svelte-query';
	import type { Tag } from '$lib/contract/tag';
	import { readRows } from '$lib/shared/api/rows';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import type { TagActions } from '../tag-editing/actions.svelte';
	import FactSection from './FactSection.svelte';

	let { tag, actions }: { tag: Tag; actions: TagActions } = $props();

	const query = createQuery(() => ({
		queryKey: ['tags', 'merged', tag.id],
		queryFn: ({ signal }) =>
			readRows('GET /api/tags', {
				params: { status: 'merged', merged_into: tag.id, sort: 'text,asc' },
				signal
			})
	}));
	const merged = $derived(query.data?.rows ?? []);
</script>

{#if merged.length > 0}
	<FactSection title="Merged into this tag">
		<ul class="-mr-2.5 max-h-56 overflow-y-auto">
			{#each merged as source (source.id)}
				<li class="flex items-center justify-between gap-2">
					<span dir="auto" title={source.text} class="truncate">{source.text}</span>
					<ActionButton
						action={actions.unmerge(source)}
						aria-label="Unmerge {source.text}"
						variant="ghost"
						size="sm"
						class="-outline-offset-2"
					/>
				</li>
			{/each}
		</ul>
	</FactSection>
{/if}
