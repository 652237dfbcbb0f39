<!-- @component What a preview found that calls for a decision, each with the way to make it. -->
<script lang="ts">
	import type { ImportReport } from '$lib/contract/import';
	import { counted, listed, quoted } from '$lib/contract/wording';
	import Button from '$lib/ui/Button.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import type { ImportDraft } from './draft.svelte';
	import Overwrites from './Overwrites.svelte';

	let { draft, report }: { draft: ImportDraft; report: ImportReport } = $props();

	const { destination } = $derived(draft);
	const { debris, joined, kept } = $derived(report);
	const overwritten = $derived(report.overwritten ?? destination.overwrittenByAdopting);
	const [keeper] = $derived(kept?.examples ?? []);
</script>

{#if debris}
	<Notice tone="warning">
		<p>
			<strong class="font-semibold">Most of the names don’t look like tags:</strong>
			{listed(debris.examples)}. Check the column and the separator.
		</p>
		<Checkbox bind:checked={draft.acceptsDebris}>These are the right names</Checkbox>
	</Notice>
{/if}
{#if joined}
	<Notice tone="warning">
		<h3 class="font-semibold">Rows with different titles become one item</h3>
		<p>
			They have the same id, and the item gets the first title. If they are different items, choose
			another column under <strong class="font-semibold">Id</strong>.
		</p>
		<ul class="flex flex-col gap-1 wrap-anywhere">
			{#each joined.examples as { of, titles }, at (at)}
				<li><bdi class="font-medium">{of}</bdi>: {listed(titles, Infinity)}</li>
			{/each}
		</ul>
		{#if joined.count > joined.examples.length}
			<p>And {counted(joined.count - joined.examples.length, 'more id')}.</p>
		{/if}
	</Notice>
{/if}
{#if overwritten}
	<Notice tone="warning">
		<h3 class="font-semibold">
			This file overwrites {counted(overwritten.count, 'value')} in the library
		</h3>
		<Overwrites {overwritten} />
		{#if destination.canBeNew}
			<div class="flex flex-wrap items-center gap-x-3 gap-y-1.5">
				<Button size="sm" onclick={() => destination.keepApart()}>Keep as a new source</Button>
				<p>Choose this if the file holds different items that happen to have the same ids.</p>
			</div>
		{/if}
	</Notice>
{/if}
{#if kept && keeper}
	<Notice>
		<p>
			<strong class="font-semibold">
				Tags that are not in the file will stay on {counted(kept.count, 'item')},
			</strong>
			such as {listed(keeper.tags)} on {quoted(keeper.of)}.
		</p>
		{#if draft.layout?.tags.length}
			<Button size="sm" class="self-start" onclick={() => (destination.mode = 'replace')}>
				Remove those tags
			</Button>
		{/if}
	</Notice>
{/if}
