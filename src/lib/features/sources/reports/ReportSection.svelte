<!-- @component One list of a report, which says so if it is cut short. Absent when empty. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import { formatNumber } from '$lib/ui/format';

	interface Props {
		title: string;
		shown: number;
		total?: number;
		children: Snippet;
	}

	let { title, shown, total = 0, children }: Props = $props();
</script>

{#if shown > 0}
	<section aria-label={title} class="flex flex-col gap-1.5 wrap-anywhere">
		<h3 class="font-semibold">
			{title}
			{#if total > shown}
				<span class="font-normal text-muted">· the first {shown} of {formatNumber(total)}</span>
			{/if}
		</h3>
		{@render children()}
	</section>
{/if}
