<!-- @component What a step that tidies or splits does to each name, on request. -->
<script lang="ts">
	import type { SplitRow } from '$lib/contract/split';
	import type { TidyRow } from '$lib/contract/tidy';
	import { counted, listed, quoted } from '$lib/contract/wording';
	import Pagination from '$lib/ui/Pagination.svelte';

	const PAGE_SIZE = 20;

	let { rows }: { rows: (TidyRow | SplitRow)[] } = $props();

	let isOpen = $state(false);
	let number = $state(1);

	function outcome(row: TidyRow | SplitRow): string {
		if (row.problem) return `is not changed. ${row.problem}`;
		if ('to' in row)
			return row.merges_into
				? `merges into ${quoted(row.merges_into)}`
				: `becomes ${quoted(row.to)}`;
		const parts = row.parts.map(({ text }) => text);
		const dropped = row.dropped.length > 0 ? `, and drops ${listed(row.dropped, Infinity)}` : '';
		return `becomes ${listed(parts, Infinity)}${dropped}`;
	}
</script>

<details bind:open={isOpen}>
	<summary class="w-fit cursor-pointer rounded-xs text-accent-ink">
		What becomes of {counted(rows.length, 'name')}
	</summary>
	{#if isOpen}
		<ul class="mb-1 border-l-2 pl-2.5">
			{#each rows.slice((number - 1) * PAGE_SIZE, number * PAGE_SIZE) as row (row.id)}
				<li class={[row.problem && 'text-warning']}>
					“<bdi>{row.from}</bdi>” {outcome(row)}
					<span class="text-muted">· {counted(row.usage_count, 'item')}</span>
				</li>
			{/each}
		</ul>
		<Pagination
			label="Pages of names"
			page={{ number, size: PAGE_SIZE, total_records: rows.length }}
			onchange={(next) => (number = next)}
		/>
	{/if}
</details>
