<script lang="ts">
	import type { TagCount } from '$lib/contract/item';
	import { tagHref } from '$lib/shared/navigation/links';
	import { fullBar } from '$lib/ui/bars';
	import { formatNumber } from '$lib/ui/format';
	import Nothing from './Nothing.svelte';

	let { tags, empty, sign = '' }: { tags: TagCount[]; empty: string; sign?: string } = $props();

	const most = $derived(fullBar(tags.map(({ count }) => count)));
</script>

{#if tags.length > 0}
	<ol class="@container pb-2">
		{#each tags as { id, text, count } (id)}
			<li>
				<a
					href={tagHref(id)}
					class="flex h-8 items-center gap-3 px-4 -outline-offset-2 hover:bg-canvas"
				>
					<span class="min-w-0 flex-1 truncate font-medium" title={text}><bdi>{text}</bdi></span>
					{#if count > 0}
						<span class="h-1.5 w-1/4 rounded-full bg-subtle @lg:w-3/5">
							<span
								class="block h-full min-w-1.5 rounded-full bg-accent"
								style:width="{(count / most) * 100}%"
							></span>
						</span>
						<span
							class="text-right text-muted tabular-nums"
							style:width="{(sign + formatNumber(most)).length + 1}ch"
						>
							{sign}{formatNumber(count)}
						</span>
					{/if}
				</a>
			</li>
		{/each}
	</ol>
{:else}
	<Nothing text={empty} />
{/if}
