<script lang="ts" generics="Row">
	import type { Snippet } from 'svelte';
	import Skeleton from '$lib/ui/Skeleton.svelte';
	import Nothing from './Nothing.svelte';

	interface Props {
		rows: Row[] | undefined;
		isError: boolean;
		empty: string;
		children: Snippet<[Row]>;
	}

	let { rows, isError, empty, children }: Props = $props();
</script>

{#if rows?.length}
	<ol>
		{#each rows as row, index (index)}{@render children(row)}{/each}
	</ol>
{:else if rows || isError}
	<Nothing text={rows ? empty : 'These changes could not be loaded.'} />
{:else}
	<Skeleton rows={3} />
{/if}
