<script lang="ts">
	import Rows3 from '@lucide/svelte/icons/rows-3';
	import { urlState } from '$lib/shared/navigation/url-state';
	import UrlPagination from '$lib/shared/navigation/UrlPagination.svelte';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import { formatNumber } from '$lib/ui/format';
	import type { Frame } from '../engine/engine';
	import { PAGE_SIZE, type Entities } from '../engine/entities';
	import { tableLabel } from '../engine/labels';
	import type { Player } from '../playback/player.svelte';
	import EntityMap from './EntityMap.svelte';
	import EntityTable from './EntityTable.svelte';
	import Inspector from './Inspector.svelte';

	let { player, frame, entities }: { player: Player; frame: Frame; entities: Entities } = $props();

	const selected = $derived(urlState.get('entity'));
	const select = (entity: string | null): Promise<void> =>
		urlState.set({ entity }, { replace: true });
</script>

<section aria-label="Entities" class="flex min-w-0 flex-1 flex-col">
	<div role="group" aria-label="Tables" class="gutter flex shrink-0 gap-1 overflow-x-auto py-2">
		{#each frame.tables as { name, count } (name)}
			<Button
				variant="ghost"
				size="sm"
				aria-pressed={name === entities.table}
				class="aria-pressed:bg-accent-soft aria-pressed:text-accent-ink"
				onclick={() => urlState.set({ table: name, page: null, entity: null })}
			>
				{tableLabel(name)}
				<span class="font-normal tabular-nums">{formatNumber(count)}</span>
			</Button>
		{/each}
	</div>
	{#if entities.total > 0}
		<div class="min-h-0 flex-1 overflow-auto max-lg:max-h-96">
			<EntityTable {entities} latest={frame.last} {selected} onselect={select} />
		</div>
		<UrlPagination
			label="Pages of entities"
			page={{ number: urlState.pageNumber, size: PAGE_SIZE, total_records: entities.total }}
		/>
	{:else if urlState.get('q')}
		<EmptyState icon={Rows3} title="No entity matches at this moment">
			<Button onclick={() => urlState.set({ q: null })}>Clear search</Button>
		</EmptyState>
	{:else}
		<EmptyState
			icon={Rows3}
			title="No entities at this moment"
			description="Keep playing, or choose another window."
		/>
	{/if}
</section>

{#if entities.hasShapes || selected}
	<aside
		aria-label="Details"
		class={[
			'flex shrink-0 flex-col divide-y max-lg:border-t lg:border-l',
			entities.hasShapes ? 'lg:w-1/2' : 'lg:w-96'
		]}
	>
		{#if entities.hasShapes}
			{#key entities.table}<EntityMap
					{player}
					{frame}
					table={entities.table}
					{selected}
					onselect={select}
				/>{/key}
		{/if}
		{#if selected}<Inspector entity={entities.inspected} onclose={() => select(null)} />{/if}
	</aside>
{/if}
