<script lang="ts">
	import X from '@lucide/svelte/icons/x';
	import IconButton from '$lib/ui/IconButton.svelte';
	import type { Inspection } from '../engine/entities';
	import EntityEvent from './EntityEvent.svelte';

	let { entity, onclose }: { entity?: Inspection; onclose: () => void } = $props();

	const fields = $derived(entity?.fields.toSorted((a, b) => Number(!a.change) - Number(!b.change)));

	const id = $derived(entity?.id);

	/** On a narrow screen the inspector opens below the table, out of sight. */
	function reveal(section: HTMLElement): void {
		if (id) section.scrollIntoView({ block: 'nearest' });
	}
</script>

<section
	{@attach reveal}
	aria-label="Inspector"
	class="min-h-0 flex-1 overflow-y-auto px-4 pb-3 max-lg:scroll-mb-40"
>
	<header class="sticky top-0 flex h-11 items-center gap-3 bg-surface">
		<h2 dir="auto" class="min-w-0 truncate font-semibold">{entity?.name ?? 'Not found'}</h2>
		{#if entity}<EntityEvent event={entity.event} time={entity.time} />{/if}
		<IconButton label="Close inspector" icon={X} class="-mr-2 ml-auto" onclick={onclose} />
	</header>
	{#if fields}
		<dl>
			{#each fields as { name, value, change } (name)}
				<div class="flex gap-3 border-t py-1.5 wrap-anywhere">
					<dt class={['w-28 shrink-0', change ? 'font-medium' : 'text-muted']}>
						{name}
					</dt>
					<dd class="flex min-w-0 flex-wrap items-start gap-1">
						{#if change?.removed}<del class="rounded bg-danger-soft px-1 text-danger">
								{change.removed}
							</del>{/if}
						{#if change?.added}<ins class="rounded bg-success-soft px-1 text-success no-underline">
								{change.added}
							</ins>{/if}
						<span>{value || (change ? '' : '—')}</span>
					</dd>
				</div>
			{/each}
		</dl>
	{:else}
		<p class="text-muted">This entity does not exist at this moment.</p>
	{/if}
</section>
