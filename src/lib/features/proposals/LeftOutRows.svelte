<script lang="ts">
	import type { ProposalFile } from '$lib/contract/proposal';
	import { counted } from '$lib/contract/wording';
	import Pagination from '$lib/ui/Pagination.svelte';

	const PAGE_SIZE = 100;

	let { rows }: { rows: ProposalFile['left_out'] } = $props();

	const id = $props.id();
	let number = $state(1);
</script>

<div>
	<h3 {id} class="mb-1.5 font-medium">{counted(rows.length, 'row is', 'rows are')} left out</h3>
	<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
	<div tabindex="0" class="max-h-56 overflow-y-auto rounded-md border">
		<table aria-labelledby={id} class="w-full table-fixed text-left wrap-anywhere normal-nums">
			<thead class="sticky top-0 bg-surface text-xs text-muted shadow-[0_1px_var(--color-line)]">
				<tr class="h-7 *:px-2 *:font-medium">
					<th class="w-14 text-right">Line</th>
					<th class="w-2/5">From → to</th>
					<th>Why</th>
				</tr>
			</thead>
			<tbody>
				{#each rows.slice((number - 1) * PAGE_SIZE, number * PAGE_SIZE) as row (row)}
					<tr class="border-t align-top *:px-2 *:py-1 first:border-0">
						<td class="text-right text-muted tabular-nums">{row.line}</td>
						<td><p class="line-clamp-3"><bdi>{row.from}</bdi> → <bdi>{row.to}</bdi></p></td>
						<td class="text-muted">{row.problem}</td>
					</tr>
				{/each}
			</tbody>
		</table>
	</div>
	<Pagination
		label="Pages of rows"
		page={{ number, size: PAGE_SIZE, total_records: rows.length }}
		onchange={(next) => (number = next)}
	/>
</div>
