<script lang="ts">
	import Copyable from '$lib/ui/Copyable.svelte';

	let { id }: { id: string } = $props();
</script>

<div class="text-xs text-muted">
	<p>If you contact support, give this correlation ID:</p>
	<Copyable label="Copy correlation ID" text={id} />
</div>
