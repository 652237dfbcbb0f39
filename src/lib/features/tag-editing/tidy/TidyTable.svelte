<script lang="ts">
	import type { SvelteMap } from 'svelte/reactivity';
	import type { TidyRow } from '$lib/contract/tidy';
	import { quoted } from '$lib/contract/wording';
	import ExactName from '$lib/shared/tags/ExactName.svelte';
	import BeforeAndAfter from '../BeforeAndAfter.svelte';

	let { rows, leftOut }: { rows: TidyRow[]; leftOut: SvelteMap<string, TidyRow> } = $props();
</script>

<BeforeAndAfter
	{rows}
	{leftOut}
	verb="Tidy"
	namesAfter={({ to }) => [to]}
	only={{ label: 'Only merges', keeps: ({ merges_into }) => !!merges_into }}
>
	{#snippet after({ to, merges_into })}
		{#if merges_into}
			<span class="text-accent-ink">Merges into {quoted(merges_into)}</span>
		{:else}
			<bdi class="font-medium"><ExactName text={to} /></bdi>
		{/if}
	{/snippet}
</BeforeAndAfter>
