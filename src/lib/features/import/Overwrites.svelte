<script lang="ts">
	import type { Examples, Overwrite } from '$lib/contract/import';
	import { formatNumber } from '$lib/ui/format';

	const SHOWN = 5;

	let { overwritten }: { overwritten: Examples<Overwrite> } = $props();
</script>

<table class="w-full table-fixed text-left">
	<thead class="text-xs">
		<tr class="*:pr-4 *:font-medium">
			<th>What</th>
			<th>Now</th>
			<th>In the file</th>
		</tr>
	</thead>
	<tbody>
		{#each overwritten.examples.slice(0, SHOWN) as { of, field, from, to }, at (at)}
			<tr class="align-top *:py-0.5 *:pr-4">
				<td>The {field} of <bdi class="font-medium">{of}</bdi></td>
				<td dir="auto">{from}</td>
				<td dir="auto">{to}</td>
			</tr>
		{/each}
	</tbody>
</table>
{#if overwritten.count > SHOWN}<p>And {formatNumber(overwritten.count - SHOWN)} more.</p>{/if}
