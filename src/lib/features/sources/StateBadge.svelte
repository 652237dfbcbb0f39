<script lang="ts">
	import type { Source } from '$lib/contract/source';
	import { isOneWay, waitingInWords } from '$lib/shared/sources/waiting';
	import Badge from '$lib/ui/Badge.svelte';

	let { source }: { source: Source } = $props();
</script>

{#if source.running}
	<Badge tone="accent">{source.running.kind === 'push_source' ? 'Pushing…' : 'Pulling…'}</Badge>
{:else}
	{#if source.error}<Badge tone="danger">Needs attention</Badge>{/if}
	{#if isOneWay(source)}<Badge>Import only</Badge>{:else if source.items_waiting > 0}
		<Badge tone="accent">{waitingInWords([source])}</Badge>
	{:else if !source.checked_at}
		<Badge tone="warning">Not pulled yet</Badge>
	{:else if !source.error}
		<Badge tone="success">Nothing waiting</Badge>
	{/if}
{/if}
