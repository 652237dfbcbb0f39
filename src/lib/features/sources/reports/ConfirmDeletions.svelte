<script lang="ts">
	import type { Source } from '$lib/contract/source';
	import type { PullReport } from '$lib/contract/sync-report';
	import { counted, quoted } from '$lib/contract/wording';
	import { isFile } from '$lib/shared/sources/kinds';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Notice from '$lib/ui/Notice.svelte';

	interface Props {
		source: Source;
		pull: PullReport;
		isConfirmed: boolean;
	}

	let { source, pull, isConfirmed = $bindable() }: Props = $props();
</script>

<Notice tone="warning">
	{#if pull.deletes_most}
		<p>
			<strong class="font-semibold">Most of the items of {quoted(source.name)} are missing.</strong>
			Check that this is the right {isFile(source) ? 'file' : 'source'}, and that it is complete.
		</p>
	{:else}
		<p>
			<strong class="font-semibold">Items or tags are missing from {quoted(source.name)}.</strong>
			The database limits which rows this account sees (row-level security), so they may only be hidden.
			Check that they were really deleted there.
		</p>
	{/if}
	<Checkbox bind:checked={isConfirmed}>
		{#if pull.items_deleted > 0}
			Delete {counted(pull.items_deleted, 'item')} from Tagwright{pull.deletes_most
				? ''
				: ', and take off any missing tags'}
		{:else}
			Take the missing tags off the items in Tagwright
		{/if}
	</Checkbox>
</Notice>
