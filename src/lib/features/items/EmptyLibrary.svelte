<script lang="ts">
	import Library from '@lucide/svelte/icons/library';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
</script>

<EmptyState
	icon={Library}
	title="Nothing here yet"
	description="Bring in a library to get started."
>
	<Button variant="primary" href="/aoh/import">Import a file</Button>
</EmptyState>
