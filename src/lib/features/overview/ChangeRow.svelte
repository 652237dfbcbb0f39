<script lang="ts">
	import type { Snippet } from 'svelte';
	import type { Operation } from '$lib/contract/operation';
	import { operationHref } from '$lib/shared/navigation/links';
	import StatusBadge from '$lib/shared/operations/StatusBadge.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';

	let { operation, children }: { operation: Operation; children?: Snippet } = $props();
</script>

<li class="relative flex items-center gap-2 border-t px-4 py-2 hover:bg-canvas">
	<div class="min-w-0 flex-1">
		<a
			href={operationHref(operation.id)}
			class="line-clamp-2 font-medium wrap-anywhere after:absolute after:inset-0"
		>
			{operation.summary}
		</a>
		<p class="truncate text-xs text-muted">
			{operation.created_by_name} · <RelativeTime time={operation.created_at} />
		</p>
	</div>
	<StatusBadge {operation} />
	{@render children?.()}
</li>
