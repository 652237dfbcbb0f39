<!-- @component Selects this page of the queue, and then all of it: an import can leave thousands. -->
<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { readRows } from '$lib/shared/api/rows';
	import { failureOf, showFailure } from '$lib/shared/failures/failures';
	import Button from '$lib/ui/Button.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import { formatNumber } from '$lib/ui/format';
	import type { Selection } from '$lib/ui/selection.svelte';

	let { shown, total, selection }: { shown: Tag[]; total: number; selection: Selection<Tag> } =
		$props();

	const isPageSelected = $derived(shown.every((tag) => selection.has(tag)));

	async function selectAll(): Promise<void> {
		try {
			selection.set((await readRows('GET /api/tags', { params: { pending: true } })).rows, true);
		} catch (error) {
			showFailure(failureOf(error), selectAll);
		}
	}
</script>

<div class="flex min-h-7 items-center gap-4">
	<Checkbox
		checked={isPageSelected}
		onchange={() => (isPageSelected ? selection.clear() : selection.set(shown, true))}
	>
		<span class="pl-2.5">Select page</span>
	</Checkbox>
	{#if isPageSelected && selection.rows.length < total}
		<Button size="sm" onclick={selectAll}>Select all {formatNumber(total)}</Button>
	{/if}
</div>
