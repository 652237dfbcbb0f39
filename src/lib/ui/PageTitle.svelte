<script lang="ts">
	let { title }: { title: string } = $props();
</script>

<svelte:head><title>{title} · Tagwright</title></svelte:head>
