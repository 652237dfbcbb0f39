<script lang="ts">
	import CircleAlert from '@lucide/svelte/icons/circle-alert';
	import type { WaitingChange } from '$lib/contract/sync-report';
	import { itemHref } from '$lib/shared/navigation/links';
	import Chip from '$lib/ui/Chip.svelte';

	let { changes }: { changes: WaitingChange[] } = $props();
</script>

<ul class="divide-y rounded-lg border bg-surface">
	{#each changes as { item, added, removed, renamed, refusal }, row (item.id)}
		<li class="grid items-start gap-x-4 gap-y-1 px-3.5 py-2 sm:grid-cols-2">
			<a
				href={itemHref(item.id)}
				dir="auto"
				class="line-clamp-2 w-fit leading-6 font-medium wrap-anywhere hover:underline"
			>
				{item.title || item.ref}
			</a>
			<div class="flex min-w-0 flex-wrap items-center gap-1">
				{#each removed as name, at (at)}<Chip tone="danger" text="− {name}" />{/each}
				{#each added as name, at (at)}<Chip tone="success" text="+ {name}" />{/each}
				{#each renamed as { from, to }, at (at)}<Chip tone="accent" text="{from} → {to}" />{/each}
			</div>
			{#if refusal && refusal === changes[row - 1]?.refusal}
				<p class="col-span-full text-xs text-warning">Refused for the same reason</p>
			{:else if refusal}
				<p class="col-span-full flex gap-1.5 wrap-anywhere text-warning">
					<CircleAlert class="mt-0.5" />
					Refused: {refusal}
				</p>
			{/if}
		</li>
	{/each}
</ul>
