<!-- @component How many items have changes that their sources lack. Absent with none. -->
<script lang="ts">
	import { sourcesQuery } from '$lib/shared/sources/queries';
	import { totalWaiting } from '$lib/shared/sources/waiting';
	import { formatNumber } from '$lib/ui/format';

	const sources = sourcesQuery();
	const waiting = $derived(totalWaiting(sources.data));
	const words = $derived(`${waiting.words} waiting`);
</script>

{#if waiting.count > 0}
	<span
		aria-hidden="true"
		title={words}
		class="ml-auto min-w-5 rounded-full bg-accent px-1.5 text-center text-xs leading-5 text-on-accent tabular-nums"
	>
		{formatNumber(waiting.count)}
	</span>
	<span class="sr-only">({words})</span>
{/if}
