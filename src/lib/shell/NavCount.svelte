<!-- @component A number beside a link in the navigation, and what it counts. Absent at zero. -->
<script lang="ts">
	import { formatNumber } from '$lib/ui/format';

	let { count, words }: { count: number; words: string } = $props();
</script>

{#if count > 0}
	<span
		aria-hidden="true"
		title={words}
		class="ml-auto min-w-5 rounded-full bg-accent px-1.5 text-center text-xs leading-5 text-on-accent tabular-nums"
	>
		{formatNumber(count)}
	</span>
	<span class="sr-only">({words})</span>
{/if}
