<!-- @component A short list of the closest things, headed by what they are measured in. -->
<script lang="ts" generics="Row extends { id: string }">
	import type { Snippet } from 'svelte';

	interface Props {
		title: string;
		level: 2 | 3;
		measure: string;
		rows: Row[] | undefined;
		children: Snippet<[Row]>;
	}

	let { title, level, measure, rows, children }: Props = $props();
</script>

{#if rows?.length}
	<section aria-label={title} class="border-t pt-2">
		<div class="flex h-8 items-center justify-between">
			<svelte:element this={`h${level}`} class="font-semibold">{title}</svelte:element>
			<span class="text-xs text-muted">{measure}</span>
		</div>
		<ol>
			{#each rows as row (row.id)}<li>{@render children(row)}</li>{/each}
		</ol>
	</section>
{/if}
