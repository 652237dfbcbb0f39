<script lang="ts">
	import type { PullReport, Source } from '$lib/contract/source';
	import { counted, quoted } from '$lib/contract/wording';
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
	<p>
		<strong class="font-semibold">Most of the items of {quoted(source.name)} are missing.</strong>
		Check that this is the right {source.kind === 'file' ? 'file' : 'source'}, and that it is
		complete.
	</p>
	<Checkbox bind:checked={isConfirmed}>
		Delete {counted(pull.items_deleted, 'item')} from Tagwright
	</Checkbox>
</Notice>
