<!-- @component How many items a filter matches, and the first few, as it is typed. -->
<script lang="ts">
	import { keepPreviousData } from '@tanstack/svelte-query';
	import type { RuleFilter } from '$lib/contract/rule';
	import { counted } from '$lib/contract/wording';
	import { apiQuery } from '$lib/shared/api/query';
	import { Settled } from '$lib/ui/settled.svelte';

	const TITLES = 5;

	let { when }: { when: RuleFilter } = $props();

	const typed = new Settled(() => JSON.stringify(when));
	const items = apiQuery('GET /api/items', () => ({
		params: { ...JSON.parse(typed.value), size: TITLES },
		placeholderData: keepPreviousData,
		meta: { claim: () => true }
	}));
</script>

<section
	aria-label="Matches"
	aria-busy={typed.isChanging || items.isFetching}
	class="flex min-w-0 flex-col gap-1 border-l-2 border-line-strong pl-3"
>
	<p aria-live="polite" class={items.data ? 'font-medium tabular-nums' : 'text-muted'}>
		{#if items.data}
			Matches {counted(items.data.page.total_records, 'item')} today
		{:else}
			{items.error?.message ?? 'Looking for items…'}
		{/if}
	</p>
	<ul class="text-muted">
		{#each items.data?.data ?? [] as { id, title, ref } (id)}
			<li class="truncate" {title}><bdi>{title || ref}</bdi></li>
		{/each}
	</ul>
</section>
