<!-- @component A group in one line: the tags that would go, and the one that would stay. -->
<script lang="ts">
	import ArrowRight from '@lucide/svelte/icons/arrow-right';
	import type { Tag } from '$lib/contract/tag';
	import { tagHref } from '$lib/shared/navigation/links';
	import ExactName from '$lib/shared/tags/ExactName.svelte';
	import { formatNumber } from '$lib/ui/format';

	let { tags, isLinked = false }: { tags: Tag[]; isLinked?: boolean } = $props();
</script>

{#snippet name({ id, text, usage_count }: Tag, isKept: boolean)}
	<span class="min-w-0 wrap-anywhere">
		{#if isLinked}
			<a
				href={tagHref(id)}
				dir="auto"
				data-title={isKept || undefined}
				class={['scroll-my-20 rounded-xs leading-6 hover:underline', isKept && 'font-medium']}
			>
				<ExactName {text} />
			</a>
		{:else}
			<bdi class={[isKept && 'font-medium']}><ExactName {text} /></bdi>
		{/if}
		<span class="text-xs text-muted tabular-nums">({formatNumber(usage_count)})</span>
	</span>
{/snippet}

<span class="flex min-w-0 flex-1 flex-wrap items-center gap-x-2.5">
	{#each tags.slice(1) as tag (tag.id)}{@render name(tag, false)}{/each}
	<ArrowRight class="size-3.5 text-muted" />
	<span class="sr-only">into</span>
	{#if tags[0]}{@render name(tags[0], true)}{/if}
</span>
