<!-- @component Marks an operation that is not simply done. -->
<script lang="ts" module>
	const BADGES = {
		queued: { label: 'Waiting', tone: 'accent' },
		running: { label: 'Running', tone: 'accent' },
		failed: { label: 'Failed', tone: 'danger' },
		cancelled: { label: 'Cancelled', tone: 'warning' }
	} as const;
</script>

<script lang="ts">
	import type { Operation } from '$lib/contract/operation';
	import Badge from '$lib/ui/Badge.svelte';
	import { undoVerb } from './undo';

	let { operation }: { operation: Operation } = $props();
</script>

{#if operation.status !== 'done'}
	<Badge tone={BADGES[operation.status].tone}>{BADGES[operation.status].label}</Badge>
{:else if operation.is_undone}
	<Badge>{undoVerb(operation) === 'Redo' ? 'Redone' : 'Undone'}</Badge>
{/if}
