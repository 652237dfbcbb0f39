<script lang="ts">
	import { untrack } from 'svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import { addressedItems, listHref } from './address';
	import { runNamed, type Run } from './run.svelte';
	import RunView from './RunView.svelte';

	let run = $state.raw<Run>();
	$effect.pre(() => {
		const [id, selection] = [urlState.get('run'), addressedItems()];
		run = selection && untrack(() => runNamed(id, selection));
	});
</script>

{#if run}
	{#key run}<RunView {run} />{/key}
{:else}
	<PageHeader title="Tag one by one" parent={{ label: 'Items', href: listHref() }} />
	<EmptyState
		title="These items were selected in another tab"
		description="A selection stays in the tab where it was made. Select the items again."
	>
		<Button href={listHref()}>Go to the items</Button>
	</EmptyState>
{/if}
