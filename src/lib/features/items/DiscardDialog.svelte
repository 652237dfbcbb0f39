<script lang="ts">
	import Button from '$lib/ui/Button.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';

	let { onkeep, ondiscard }: { onkeep: () => void; ondiscard: () => void } = $props();
</script>

<Dialog title="Discard your changes?" onclose={onkeep}>
	{#snippet footer()}
		<Button data-autofocus onclick={onkeep}>Keep editing</Button>
		<Button variant="danger" onclick={ondiscard}>Discard</Button>
	{/snippet}
</Dialog>
