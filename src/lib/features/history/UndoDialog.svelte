<script lang="ts">
	import type { Operation } from '$lib/contract/operation';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import { undoVerb } from '$lib/shared/operations/undo';

	let { operation, onclose }: { operation: Operation; onclose: () => void } = $props();
</script>

<OperationDialog
	title="{undoVerb(operation)} this change?"
	description="Only what it changed is reversed. Later work is kept."
	submitLabel={undoVerb(operation)}
	request={{ kind: 'undo', operation_id: operation.id }}
	{onclose}
>
	<blockquote class="border-l-2 border-line-strong pl-3 font-medium wrap-anywhere">
		{operation.summary}
	</blockquote>
</OperationDialog>
