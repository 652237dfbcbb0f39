<script lang="ts">
	import ChevronLeft from '@lucide/svelte/icons/chevron-left';
	import ChevronRight from '@lucide/svelte/icons/chevron-right';
	import { untrack } from 'svelte';
	import { formatNumber } from './format';
	import IconButton from './IconButton.svelte';

	interface Props {
		/** Pages count from 1. */
		page: { number: number; size: number; total_records: number };
		label?: string;
		/** `isCorrection` says that the page was past the end, and that the reader did not turn it. */
		onchange: (number: number, isCorrection?: boolean) => void;
	}

	let { page, label = 'Pages', onchange }: Props = $props();

	const last = $derived(Math.max(1, Math.ceil(page.total_records / page.size)));
	const from = $derived((page.number - 1) * page.size + 1);
	const to = $derived(Math.min(page.number * page.size, page.total_records));

	// A change, or an old link, can leave the reader beyond the end of the list.
	const pastTheEnd = $derived(page.number > last ? page.number : 0);
	$effect(() => {
		// Untracked: the old page stays on show until the new one comes, and must not ask again.
		if (pastTheEnd) untrack(() => onchange(last, true));
	});
</script>

{#if last > 1}
	<nav
		aria-label={label}
		data-repeatable
		class="flex items-center justify-end gap-1 py-2 text-muted tabular-nums"
	>
		<span class="mr-2">
			{formatNumber(from)}–{formatNumber(to)} of {formatNumber(page.total_records)}
		</span>
		<IconButton
			label="Previous page"
			icon={ChevronLeft}
			disabled={page.number <= 1}
			onclick={() => onchange(page.number - 1)}
		/>
		<IconButton
			label="Next page"
			icon={ChevronRight}
			disabled={page.number >= last}
			onclick={() => onchange(page.number + 1)}
		/>
	</nav>
{/if}
