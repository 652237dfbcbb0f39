<!-- @component A group in one line: the tags that would go, and the one that would stay. -->
<script lang="ts">
	import ArrowRight from '@lucide/svelte/icons/arrow-right';
	import type { Tag } from '$lib/contract/tag';
	import { tagHref } from '$lib/shared/navigation/links';
	import ExactName from '$lib/shared/tags/ExactName.svelte';
	import { formatNumber } from '$lib/ui/format';

	interface Props {
		tags: Tag[];
		/** By tag id, an item's title to show under its name. */
		titles?: Record<string, string>;
		isLinked?: boolean;
	}

	let { tags, titles, isLinked = false }: Props = $props();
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
		{#if titles?.[id]}
			<span title={titles[id]} class="line-clamp-2 text-xs text-muted sm:line-clamp-1">
				<bdi>{titles[id]}</bdi>
			</span>
		{/if}
	</span>
{/snippet}

<span
	class={[
		'min-w-0 flex-1 items-center gap-x-2.5',
		titles ? 'grid grid-cols-[auto_1fr] gap-y-1 sm:grid-cols-[1fr_auto_1fr]' : 'flex flex-wrap'
	]}
>
	<span class={titles ? 'flex min-w-0 flex-col gap-1 max-sm:col-span-2' : 'contents'}>
		{#each tags.slice(1) as tag (tag.id)}{@render name(tag, false)}{/each}
	</span>
	<ArrowRight class={['size-3.5 text-muted', titles && 'max-sm:mt-1.25 max-sm:self-start']} />
	<span class="sr-only">into</span>
	{#if tags[0]}{@render name(tags[0], true)}{/if}
</span>
